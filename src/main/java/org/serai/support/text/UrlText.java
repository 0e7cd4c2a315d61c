package org.serai.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** Text as a part of an address. */
public final class UrlText {
  private UrlText() {}

  /** Fit for a segment of a path and for a query alike. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** A plus is a space, and a percent sign that starts no escape stands for itself. */
  public static String fromQuery(String encoded) {
    return URLDecoder.decode(encoded.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  /** The same, but a plus stays a plus. */
  public static String fromPath(String encoded) {
    return fromQuery(encoded.replace("+", "%2B"));
  }
}
