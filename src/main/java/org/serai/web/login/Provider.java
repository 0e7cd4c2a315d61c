package org.serai.web.login;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Secrets;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.home.SignOn;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenDecoderFactory;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderFactory;

/**
 * The institution's provider, as the settings name it now. It is asked to describe itself only when
 * someone signs in, so Serai starts without it.
 */
final class Provider
    implements ClientRegistrationRepository, JwtDecoderFactory<ClientRegistration> {
  static final String ID = "oidc";

  private final SettingsFile settings;
  private volatile @Nullable Described described;

  private record Described(SignOn by, ClientRegistration registration) {}

  Provider(SettingsFile settings) {
    this.settings = settings;
  }

  SignOn signOn() {
    return settings.current().deployment().signOn();
  }

  @Override
  public @Nullable ClientRegistration findByRegistrationId(String id) {
    SignOn now = signOn();
    Described known = described;
    if (!id.equals(ID) || !now.isSet()) {
      return null;
    } else if (known == null || !known.by().equals(now)) {
      known = new Described(now, discover(now));
      described = known;
    }
    return known.registration();
  }

  private static ClientRegistration discover(SignOn signOn) {
    Settings.Login client = signOn.client();
    ClientRegistration.Builder registration =
        ClientRegistrations.fromOidcIssuerLocation(client.url())
            .registrationId(ID)
            .clientId(client.user())
            .scope(
                Stream.concat(Stream.of("openid"), signOn.scopes().stream()).distinct().toList());
    return (client.password().isEmpty()
            ? registration.clientAuthenticationMethod(ClientAuthenticationMethod.NONE)
            : registration.clientSecret(Secrets.hide(client.password())))
        .build();
  }

  /** RS256 is the standard's default, but some providers sign only with elliptic curves. */
  @Override
  public JwtDecoder createDecoder(ClientRegistration registration) {
    List<?> offered =
        registration
                    .getProviderDetails()
                    .getConfigurationMetadata()
                    .get("id_token_signing_alg_values_supported")
                instanceof List<?> names
            ? names
            : List.of();
    OidcIdTokenDecoderFactory decoders = new OidcIdTokenDecoderFactory();
    decoders.setJwsAlgorithmResolver(
        unused ->
            Stream.of(SignatureAlgorithm.values())
                .filter(each -> offered.contains(each.getName()))
                .findFirst()
                .orElse(SignatureAlgorithm.RS256));
    return decoders.createDecoder(registration);
  }
}
