package org.serai.web.login;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.serai.home.Home;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.serai.web.api.Replies;
import org.serai.web.api.contract.Dialect;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Recognises a caller of the API by its key, and prepares its request for Camel. */
final class KeyFilter extends OncePerRequestFilter {
  private static final Pattern HEADER = Pattern.compile("(?i)ApiKey +([^:]+):(\\S+)");

  private final Home home;
  private final Logins logins;

  KeyFilter(Home home, Logins logins) {
    this.home = home;
    this.logins = logins;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    Matcher header =
        HEADER.matcher(
            new String(
                requireNonNullElse(request.getHeader("Authorization"), "").getBytes(ISO_8859_1),
                UTF_8));
    Optional<Account> account =
        header.matches()
            ? logins.withKey(header.group(1), header.group(2), request.getRemoteAddr())
            : Optional.empty();
    if (Dialect.of(request.getRequestURI()) == Dialect.ARCHIVEMATICA) {
      Replies.markAsArchivematica(response, home);
      Map<String, List<String>> query =
          ApiCall.parseForm(requireNonNullElse(request.getQueryString(), ""));
      if (account.isEmpty() && query.containsKey("api_key")) {
        account =
            logins.withKey(
                query.getOrDefault("username", List.of("")).get(0),
                query.get("api_key").get(0),
                request.getRemoteAddr());
      }
    }
    account.ifPresent(
        caller -> {
          SecurityContextHolder.getContext().setAuthentication(Logins.of(caller));
          request.setAttribute(ApiCall.ACCOUNT, caller);
        });
    request.setAttribute(ApiCall.RAW, request);
    chain.doFilter(new PathOnlyRequest(request), response);
  }

  /**
   * Method and path alone, without a closing slash. Camel would turn headers and parameters into
   * message headers that steer routes, and read an upload into memory.
   */
  private static final class PathOnlyRequest extends HttpServletRequestWrapper {
    PathOnlyRequest(HttpServletRequest request) {
      super(request);
    }

    @Override
    public String getRequestURI() {
      return super.getRequestURI().replaceFirst("(?<=.)/$", "");
    }

    @Override
    public String getServletPath() {
      return super.getServletPath().replaceFirst("(?<=.)/$", "");
    }

    @Override
    public @Nullable String getQueryString() {
      return null;
    }

    @Override
    public @Nullable String getContentType() {
      return null;
    }

    @Override
    public long getContentLengthLong() {
      return 0;
    }

    @Override
    public int getContentLength() {
      return 0;
    }

    @Override
    public @Nullable String getHeader(String name) {
      return null;
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
      return Collections.emptyEnumeration();
    }

    @Override
    public Enumeration<String> getHeaderNames() {
      return Collections.emptyEnumeration();
    }

    @Override
    public @Nullable String getParameter(String name) {
      return null;
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
      return null;
    }

    @Override
    public Enumeration<String> getParameterNames() {
      return Collections.emptyEnumeration();
    }

    @Override
    public Map<String, String[]> getParameterMap() {
      return Map.of();
    }

    @Override
    public ServletInputStream getInputStream() {
      return new ServletInputStream() {
        @Override
        public int read() {
          return -1;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
          return -1;
        }

        @Override
        public boolean isFinished() {
          return true;
        }

        @Override
        public boolean isReady() {
          return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {}
      };
    }
  }
}
