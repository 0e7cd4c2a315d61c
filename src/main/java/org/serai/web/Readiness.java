package org.serai.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.serai.web.api.Replies;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.filter.OncePerRequestFilter;

/** Answers 503 until the routes run. Clients take a 404 for an answer, but try again after this. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class Readiness extends OncePerRequestFilter {
  private volatile boolean ready;

  public void open() {
    ready = true;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    if (ready) {
      chain.doFilter(request, response);
    } else {
      response.setHeader("Retry-After", "2");
      Replies.problem(request.getRequestURI(), response, 503, "Serai is starting.");
    }
  }
}
