package org.serai.web.login;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.home.SignOn;
import org.serai.support.disk.Names;
import org.serai.web.account.Account;

/** Someone whom the institution's provider has vouched for, with the groups that it named. */
record Person(String issuer, String name, List<String> groups, Instant since) {
  /** A change of groups at the provider shows only at the next sign-in. */
  private static final Duration LONGEST_STAY = Duration.ofHours(12);

  private static final int LONGEST_PART = 100;

  /** The brackets keep the name apart from that of any local account. */
  static Person of(SignOn signOn, Map<String, Object> claims, Instant now) {
    String user = text(claims, "preferred_username", "email", "sub");
    String full = text(claims, "name");
    String issuer = signOn.client().url();
    return new Person(
        issuer,
        full.isEmpty() || full.equals(user)
            ? user + " (" + URI.create(issuer).getAuthority() + ")"
            : full + " (" + user + ")",
        groups(claims, signOn.rolesClaim()),
        now);
  }

  private static String text(Map<String, Object> claims, String... names) {
    return Stream.of(names)
        .map(
            name ->
                claims.get(name) instanceof String text
                    ? text.replaceAll("[\\p{C}\\p{Z}]+", " ").strip()
                    : "")
        .filter(text -> !text.isEmpty())
        .map(text -> Names.fit(text, LONGEST_PART))
        .findFirst()
        .orElse("");
  }

  /** A claim's own name may hold dots too, as an address does. */
  private static List<String> groups(Map<?, ?> claims, String path) {
    Object value = claims.get(path);
    if (value instanceof Collection<?> list) {
      return list.stream().map(String::valueOf).toList();
    } else if (value instanceof String one) {
      return List.of(one);
    }
    return claims.entrySet().stream()
        .flatMap(
            claim ->
                claim.getValue() instanceof Map<?, ?> inner && path.startsWith(claim.getKey() + ".")
                    ? groups(inner, path.substring((claim.getKey() + ".").length())).stream()
                    : Stream.empty())
        .toList();
  }

  /** With the highest role that these settings give, if they give any. */
  Optional<Account> account(SignOn signOn, Instant now) {
    SignOn.Groups mapped = signOn.groups();
    return Stream.of(
            Map.entry(Account.Role.ADMINISTRATOR, mapped.administrators()),
            Map.entry(Account.Role.ARCHIVIST, mapped.archivists()),
            Map.entry(Account.Role.READER, mapped.readers()))
        .filter(role -> !Collections.disjoint(role.getValue(), groups))
        .findFirst()
        .filter(
            unused ->
                issuer.equals(signOn.client().url()) && now.isBefore(since.plus(LONGEST_STAY)))
        .map(role -> new Account(name, role.getKey(), "", ""));
  }
}
