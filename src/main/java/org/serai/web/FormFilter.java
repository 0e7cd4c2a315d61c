package org.serai.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.serai.support.disk.Digests;
import org.serai.web.login.AccessRules;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Carries out a form once, however often it arrives from one page. It also tells the page's script
 * where to go on, since a script that followed the redirection would use up that page's notice.
 */
final class FormFilter extends OncePerRequestFilter {
  private static final int MOST_REMEMBERED = 1000;

  /** Where each form led, or an empty string if it was refused. */
  private final Map<String, CompletableFuture<String>> outcomes =
      Collections.synchronizedMap(
          new LinkedHashMap<>() {
            @Override
            protected boolean removeEldestEntry(
                Map.Entry<String, CompletableFuture<String>> eldest) {
              return size() > MOST_REMEMBERED;
            }
          });

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return !request.getMethod().equals("POST") || request.getRequestURI().startsWith("/api/");
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    String key = keyOf(request);
    CompletableFuture<String> outcome = new CompletableFuture<>();
    CompletableFuture<String> earlier = outcomes.putIfAbsent(key, outcome);
    if (earlier != null && !earlier.join().isEmpty()) {
      goOn(request, response, earlier.join());
      return;
    }
    try {
      chain.doFilter(
          request,
          new HttpServletResponseWrapper(response) {
            @Override
            public void sendRedirect(String address) throws IOException {
              outcome.complete(address);
              goOn(request, response, address);
            }
          });
    } finally {
      if (outcome.complete("")) {
        outcomes.remove(key, outcome);
      }
    }
  }

  /** The token against forgery is among the fields, and is another on each page that is sent. */
  private static String keyOf(HttpServletRequest request) throws IOException, ServletException {
    StringBuilder form =
        new StringBuilder(request.getRequestURI() + request.getRequestedSessionId());
    request.getParameterMap().forEach((name, values) -> form.append(name).append(List.of(values)));
    if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
      request
          .getParts()
          .forEach(
              part -> form.append(part.getHeader("Content-Disposition")).append(part.getSize()));
    }
    return Digests.sha256(form.toString());
  }

  private static void goOn(HttpServletRequest request, HttpServletResponse response, String address)
      throws IOException {
    if (AccessRules.isByScript(request)) {
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
      response.setHeader("Location", address);
    } else {
      response.sendRedirect(address);
    }
  }
}
