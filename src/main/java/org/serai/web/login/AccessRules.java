package org.serai.web.login;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.serai.web.api.ApiBeans;
import org.serai.web.api.Replies;
import org.serai.web.api.contract.Caller;
import org.serai.web.api.contract.Declaration;
import org.serai.web.api.contract.Dialect;
import org.serai.web.api.contract.Operation;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** Who may do what. Programs use a key and never a cookie; people use a login and never a key. */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
public class AccessRules {
  /** Where anyone may fetch open files. */
  public static final String OPEN_FILES = "/open/**";

  private static final String ADMINISTRATOR = Account.Role.ADMINISTRATOR.name();
  private static final String[] STAFF = {Account.Role.ARCHIVIST.name(), ADMINISTRATOR};
  private static final String CONTENT_POLICY =
      "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  /**
   * The public has no account, and gets no cookie. A catalogue may show an open file in a frame.
   */
  @Bean
  @Order(0)
  SecurityFilterChain readers(HttpSecurity http) {
    return http.securityMatcher(OPEN_FILES)
        .csrf(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .headers(headers -> headers.frameOptions(frames -> frames.disable()))
        .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
        .build();
  }

  @Bean
  @Order(1)
  SecurityFilterChain programs(HttpSecurity http, Home home, Accounts accounts, Clock clock) {
    return http.securityMatcher("/api/**", "/health", "/metrics")
        .csrf(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .addFilterBefore(
            new KeyFilter(home, new Logins(accounts, new LoginThrottle(clock))),
            AnonymousAuthenticationFilter.class)
        .authorizeHttpRequests(
            requests ->
                requests
                    .dispatcherTypeMatchers(DispatcherType.ASYNC, DispatcherType.ERROR)
                    .permitAll()
                    .requestMatchers("/health")
                    .permitAll()
                    .requestMatchers("/api/v1/admin/**")
                    .hasRole(ADMINISTRATOR)
                    .requestMatchers(operationsFor(Caller.ADMINISTRATOR))
                    .hasRole(ADMINISTRATOR)
                    .requestMatchers(operationsFor(Caller.ARCHIVIST))
                    .hasAnyRole(STAFF)
                    .requestMatchers(operationsFor(Caller.READER))
                    .authenticated()
                    .requestMatchers(operationsFor(Caller.ANYONE))
                    .permitAll()
                    // The rest is for a site's own routes, which declare no caller.
                    .requestMatchers(HttpMethod.GET)
                    .hasAnyRole(STAFF)
                    .requestMatchers(
                        "/api/v1/transfers/**",
                        "/api/transfer/**",
                        "/api/ingest/**",
                        "/api/v2beta/**",
                        "/api/v2/file/*/reingest/**")
                    .hasAnyRole(STAFF)
                    .anyRequest()
                    .hasRole(ADMINISTRATOR))
        .exceptionHandling(
            failures ->
                failures
                    .authenticationEntryPoint(
                        (request, response, cause) -> {
                          boolean archivematica =
                              Dialect.of(request.getRequestURI()) == Dialect.ARCHIVEMATICA;
                          response.setHeader("WWW-Authenticate", "ApiKey");
                          Replies.problem(
                              request.getRequestURI(),
                              response,
                              archivematica ? 403 : 401,
                              archivematica
                                  ? "API key not valid."
                                  : "Send the header \"Authorization: ApiKey USER:KEY\" with a valid key.");
                        })
                    .accessDeniedHandler(
                        (request, response, cause) ->
                            Replies.problem(
                                request.getRequestURI(),
                                response,
                                403,
                                request.isUserInRole(Account.Role.READER.name())
                                    ? "A reader may only search, and fetch open access copies."
                                    : "Only an administrator may do this.")))
        .build();
  }

  /** With a closing slash too, since {@link KeyFilter} leads that to the same operation. */
  private static RequestMatcher operationsFor(Caller caller) {
    List<RequestMatcher> matchers = new ArrayList<>();
    for (Declaration declaration : ApiBeans.declarations()) {
      Operation operation = declaration.operation();
      if (operation.caller() == caller) {
        HttpMethod verb = HttpMethod.valueOf(operation.verb().name());
        matchers.add(PathPatternRequestMatcher.pathPattern(verb, operation.path()));
        matchers.add(PathPatternRequestMatcher.pathPattern(verb, operation.path() + "/"));
      }
    }
    return new OrRequestMatcher(matchers);
  }

  @Bean("serai.provider")
  Provider provider(SettingsFile settings) {
    return new Provider(settings);
  }

  @Bean
  @Order(2)
  SecurityFilterChain people(HttpSecurity http, Accounts accounts, Provider provider, Clock clock) {
    InstitutionLogins institution = new InstitutionLogins(provider, accounts.activity(), clock);
    Logins logins = new Logins(accounts, new LoginThrottle(clock));
    return http.authenticationProvider(logins)
        .oauth2Login(institution::configure)
        .addFilterBefore(new LoginFilter(accounts, institution), CsrfFilter.class)
        .authorizeHttpRequests(
            requests ->
                requests
                    .dispatcherTypeMatchers(DispatcherType.ERROR)
                    .permitAll()
                    .requestMatchers("/login", "/assets/**")
                    .permitAll()
                    .requestMatchers("/admin/**")
                    .hasRole(ADMINISTRATOR)
                    .requestMatchers(HttpMethod.GET, "/", "/reading-room/**")
                    .authenticated()
                    .requestMatchers("/account/**")
                    .authenticated()
                    .requestMatchers(HttpMethod.GET)
                    .hasAnyRole(STAFF)
                    .requestMatchers("/transfers/**")
                    .hasAnyRole(STAFF)
                    .anyRequest()
                    .hasRole(ADMINISTRATOR))
        .exceptionHandling(
            failures ->
                failures.authenticationEntryPoint(
                    (request, response, cause) -> askToLogIn(request, response, "/login")))
        .formLogin(
            form ->
                form.loginPage("/login")
                    .failureHandler(
                        (request, response, cause) ->
                            response.sendRedirect(
                                cause instanceof LockedException ? "/login?slow" : "/login?error")))
        .headers(
            headers ->
                headers
                    .contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
                    .referrerPolicy(
                        referrer ->
                            referrer.policy(ReferrerPolicyHeaderWriter.ReferrerPolicy.SAME_ORIGIN)))
        .build();
  }

  /** Whether a page's own script sent it. */
  public static boolean isByScript(HttpServletRequest request) {
    return "XMLHttpRequest".equals(request.getHeader("X-Requested-With"));
  }

  static void askToLogIn(HttpServletRequest request, HttpServletResponse response, String page)
      throws IOException {
    if (isByScript(request)) {
      response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
    } else {
      response.sendRedirect(page);
    }
  }
}
