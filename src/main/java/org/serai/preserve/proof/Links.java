package org.serai.preserve.proof;

import java.util.Locale;
import java.util.regex.Pattern;

/** Compares addresses that programs spell in different ways. */
final class Links {
  private static final Pattern SPELLING = Pattern.compile("%\\p{XDigit}{2}|[#\"].*|[^a-z0-9]");

  private Links() {}

  static String identity(String address) {
    return "to " + SPELLING.matcher(address.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
