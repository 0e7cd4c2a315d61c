package org.serai.finding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** The values that must reach no log, finding or message of this process. */
public final class Secrets {
  private static final String MASK = "*****";

  /** Anything shorter would be found in ordinary words. */
  private static final int SHORTEST = 4;

  /** The longest first, because one may hold another. */
  private static final Set<String> HIDDEN =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt((String secret) -> -secret.length())
              .thenComparing(Comparator.naturalOrder()));

  private Secrets() {}

  /** Returns the value, which is masked from now on, also as an address would spell it. */
  public static String hide(String value) {
    if (value.length() >= SHORTEST) {
      String encoded = URLEncoder.encode(value, UTF_8);
      HIDDEN.addAll(List.of(value, encoded, encoded.replace("+", "%20")));
    }
    return value;
  }

  public static boolean isHidden(String value) {
    return HIDDEN.contains(value);
  }

  public static String mask(String text) {
    String masked = text;
    for (String secret : HIDDEN) {
      masked = masked.replace(secret, MASK);
    }
    return masked;
  }
}
