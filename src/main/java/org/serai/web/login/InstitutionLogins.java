package org.serai.web.login;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.finding.Secrets;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.web.account.Account;
import org.slf4j.LoggerFactory;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OAuth2LoginConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserRequest;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserService;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;

/** Lets in those whom the institution's provider puts in a group that has a role. */
record InstitutionLogins(Provider provider, ActivityLog activity, Clock clock) {
  /** The principal of such a login. */
  static final class User extends DefaultOidcUser {
    private static final long serialVersionUID = 1;

    final transient Person person;
    final transient Account account;

    private User(OidcUser user, Person person, Account account) {
      super(Logins.of(account).getAuthorities(), user.getIdToken(), user.getUserInfo());
      this.person = person;
      this.account = account;
    }
  }

  private static final class NoRole extends OAuth2AuthenticationException {
    private static final long serialVersionUID = 1;

    private final transient Person person;

    NoRole(Person person) {
      super("access_denied");
      this.person = person;
    }
  }

  void configure(OAuth2LoginConfigurer<HttpSecurity> login) {
    login
        .loginPage("/login")
        .clientRegistrationRepository(provider)
        .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
        .userInfoEndpoint(info -> info.oidcUserService(this::admit))
        .successHandler(this::succeeded)
        .failureHandler(this::failed)
        .withObjectPostProcessor(
            new ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter>() {
              @Override
              public <F extends OAuth2AuthorizationRequestRedirectFilter> F postProcess(F filter) {
                filter.setAuthenticationFailureHandler(
                    (request, response, cause) -> providerFailed(response, cause));
                return filter;
              }
            });
  }

  private OidcUser admit(OidcUserRequest request) {
    OidcUser user = new OidcUserService().loadUser(request);
    Person person = Person.of(provider.signOn(), user.getClaims(), clock.instant());
    return new User(user, person, accountOf(person).orElseThrow(() -> new NoRole(person)));
  }

  Optional<Account> accountOf(Person person) {
    return person.account(provider.signOn(), clock.instant());
  }

  private void succeeded(
      HttpServletRequest request, HttpServletResponse response, Authentication login)
      throws IOException, ServletException {
    if (login.getPrincipal() instanceof User user) {
      activity.add(
          user.account.name(),
          Act.Action.SIGN_IN,
          "through "
              + user.person.issuer()
              + " as "
              + user.account.role()
              + ", from "
              + request.getRemoteAddr());
    }
    new SavedRequestAwareAuthenticationSuccessHandler()
        .onAuthenticationSuccess(request, response, login);
  }

  private void failed(
      HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
      throws IOException {
    if (cause instanceof NoRole refusal) {
      List<String> groups = refusal.person.groups();
      activity.add(
          refusal.person.name(),
          Act.Action.SIGN_IN_FAILED,
          "from "
              + request.getRemoteAddr()
              + "; "
              + (groups.isEmpty()
                  ? "the claim \"" + provider.signOn().rolesClaim() + "\" names no group"
                  : "no role is given to " + String.join("; ", groups)));
      response.sendRedirect("/login?no-role");
      return;
    }
    // An answer that nobody asked for is no attempt, and must not let a stranger fill the log.
    if (!(cause instanceof OAuth2AuthenticationException known
        && known
            .getError()
            .getErrorCode()
            .matches("authorization_request_not_found|invalid_request"))) {
      activity.add(
          "",
          Act.Action.SIGN_IN_FAILED,
          "through the provider, from " + request.getRemoteAddr() + ": " + describe(cause));
    }
    providerFailed(response, cause);
  }

  private static void providerFailed(HttpServletResponse response, AuthenticationException cause)
      throws IOException {
    LoggerFactory.getLogger(InstitutionLogins.class)
        .warn("A sign-in through login.oidc failed: {}", describe(cause));
    response.sendRedirect("/login?provider");
  }

  private static String describe(Throwable cause) {
    return Finding.printable(
        Secrets.mask(
            Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
                .limit(5)
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .reduce((outer, inner) -> outer.contains(inner) ? outer : outer + ": " + inner)
                .orElse("")));
  }
}
