package org.serai.web;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.serai.web.api.Replies;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;

/** Errors that no page or operation answered itself. */
@Controller
class ErrorPages implements ErrorController {

  @RequestMapping("/error")
  @Nullable ModelAndView error(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
            ? code
            : 404;
    String path = String.valueOf(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI));
    String detail =
        switch (status) {
          case 403 ->
              "Your account may not do this, or the form has expired. Go back and load it again.";
          case 404 -> "There is nothing at this address.";
          case 405 -> "This address does not take that method.";
          case 413 -> "The upload is over the limit. Use a zip file or a source folder.";
          default ->
              status < 500
                  ? "The request was not understood."
                  : "Something went wrong. The log in the home's logs/ has the details.";
        };
    if (path.startsWith("/api/")) {
      Replies.problem(path, response, status, detail);
      return null;
    }
    return page(request, status, detail);
  }

  static ModelAndView page(HttpServletRequest request, int status, String detail) {
    HttpStatus known = HttpStatus.valueOf(status);
    return new ModelAndView("error", PageSupport.common(request), known)
        .addObject(
            "title",
            status == 400 || status == 409 ? "That cannot be done" : known.getReasonPhrase())
        .addObject("detail", detail);
  }
}
