package org.serai.web;

import jakarta.servlet.DispatcherType;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.serai.home.Home;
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
class AccessRules {
  private static final String ADMINISTRATOR = Account.Role.ADMINISTRATOR.name();
  private static final String CONTENT_POLICY =
      "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  /** Readers have no account, and get no cookie. A catalogue may show an open file in a frame. */
  @Bean
  @Order(0)
  SecurityFilterChain readers(HttpSecurity http) {
    return http.securityMatcher(OpenFiles.PATH)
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
  SecurityFilterChain programs(HttpSecurity http, Home home, Accounts accounts) {
    return http.securityMatcher("/api/**", "/health", "/metrics")
        .csrf(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .addFilterBefore(new KeyFilter(home, accounts), AnonymousAuthenticationFilter.class)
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
                    .authenticated()
                    .requestMatchers(operationsFor(Caller.ANYONE))
                    .permitAll()
                    // The rest is for a site's own routes, which declare no caller.
                    .requestMatchers(HttpMethod.GET)
                    .authenticated()
                    .requestMatchers(
                        "/api/v1/transfers/**",
                        "/api/transfer/**",
                        "/api/ingest/**",
                        "/api/v2beta/**",
                        "/api/v2/file/*/reingest/**")
                    .authenticated()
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
                                "Only an administrator may do this.")))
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

  @Bean
  @Order(2)
  SecurityFilterChain people(HttpSecurity http, Accounts accounts, Clock clock) {
    Logins logins = new Logins(accounts, new LoginThrottle(clock));
    return http.authenticationManager(logins)
        .addFilterBefore(new LoginFilter(accounts), CsrfFilter.class)
        .authorizeHttpRequests(
            requests ->
                requests
                    .dispatcherTypeMatchers(DispatcherType.ERROR)
                    .permitAll()
                    .requestMatchers("/login", "/assets/**")
                    .permitAll()
                    .requestMatchers("/admin/**")
                    .hasRole(ADMINISTRATOR)
                    .requestMatchers(HttpMethod.GET)
                    .authenticated()
                    .requestMatchers("/transfers/**", "/account/**")
                    .authenticated()
                    .anyRequest()
                    .hasRole(ADMINISTRATOR))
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
}
