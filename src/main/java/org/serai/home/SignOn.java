package org.serai.home;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;

/**
 * The institution's OpenID Connect provider, and which of its groups have which role.
 *
 * @param rolesClaim the claim that lists a person's groups
 */
public record SignOn(Settings.Login client, List<String> scopes, String rolesClaim, Groups groups) {
  public record Groups(
      List<String> readers, List<String> archivists, List<String> administrators) {}

  public boolean isSet() {
    return client.isSet();
  }

  static SignOn read(SettingValues values) {
    String in = "login.oidc.";
    Groups groups =
        new Groups(
            values.names(in + "roles.reader"),
            values.names(in + "roles.archivist"),
            values.names(in + "roles.administrator"));
    String id = values.text(in + "client-id");
    boolean hasGroups =
        Stream.of(groups.readers(), groups.archivists(), groups.administrators())
            .anyMatch(names -> !names.isEmpty());
    String issuer =
        values.get(in + "issuer", text -> issuer(text.strip(), !id.isEmpty() && hasGroups));
    return new SignOn(
        new Settings.Login(issuer, id, values.text(in + "client-secret")),
        values.list(in + "scopes", Function.identity()),
        values.text(in + "roles-claim"),
        groups);
  }

  /** It keeps a closing slash, since it must equal what the provider calls itself. */
  private static String issuer(String address, boolean isComplete) {
    if (SettingValues.webAddress(address)
        .matches("http://(?!(localhost|127\\.0\\.0\\.1|\\[::1])([:/]|$)).*")) {
      throw new InvalidInput("the issuer's address must start with https://");
    } else if (!address.isEmpty() && !isComplete) {
      throw new InvalidInput("login.oidc needs a client-id, and at least one group under roles");
    }
    return address.replaceFirst("/\\.well-known/openid-configuration$", "");
  }
}
