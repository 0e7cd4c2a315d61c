package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Hands out safe names within one folder. No two collide, even on a disk that ignores case. */
public final class StoredNames {
  /** Leaves room under the usual 255 bytes for the UUID and extension of a derivative. */
  public static final int MAX_BYTES = 180;

  private static final int MAX_SUFFIX_BYTES = 20;
  private static final Pattern UNSAFE = Pattern.compile("^[-\\p{M}]|[^\\p{L}\\p{M}\\p{Nd}._-]");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumber = new HashMap<>();

  /** A leading hyphen is replaced too, because tools read it as an option. */
  public static String clean(String name) {
    String safe = UNSAFE.matcher(TrueNames.nfc(name)).replaceAll("_");
    return safe.isEmpty() || safe.equals(".") || safe.equals("..") ? "_" : shorten(safe, "");
  }

  public String claim(String name) {
    String clean = clean(name);
    String candidate = clean;
    while (!taken.add(fold(candidate))) {
      candidate = shorten(clean, "_" + lastNumber.merge(fold(clean), 1, Integer::sum));
    }
    return candidate;
  }

  private static String shorten(String name, String mark) {
    String suffix = Names.suffix(name);
    if (suffix.getBytes(UTF_8).length > MAX_SUFFIX_BYTES) {
      suffix = "";
    }
    String stem = name.substring(0, name.length() - suffix.length());
    return Names.fit(stem, MAX_BYTES - (mark + suffix).getBytes(UTF_8).length) + mark + suffix;
  }

  private static String fold(String name) {
    return TrueNames.nfc(name.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT));
  }
}
