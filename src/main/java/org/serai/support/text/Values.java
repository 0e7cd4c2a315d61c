package org.serai.support.text;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.finding.InvalidInput;

/** Typed values as people write them in settings and policies. Each refusal is a InvalidInput. */
public final class Values {
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,15}(?:\\.\\d+)?)\\s*([a-z]*)");

  private Values() {}

  /** Lower case, with every spelling of yes and no reduced to those two words. */
  public static String word(String text) {
    String word = SavedText.trim(text).toLowerCase(Locale.ROOT);
    return switch (word) {
      case "true", "on", "y" -> "yes";
      case "false", "off", "n" -> "no";
      default -> word;
    };
  }

  public static boolean flag(String text) {
    return oneOf(text, List.of("yes", "no")).equals("yes");
  }

  public static String oneOf(String text, Collection<String> choices) {
    return choices.stream()
        .filter(choice -> choice.equalsIgnoreCase(word(text)))
        .findFirst()
        .orElseThrow(
            () -> new InvalidInput("\"" + text + "\" is not one of " + String.join(", ", choices)));
  }

  /** The constant whose {@code toString} matches, ignoring case, hyphens and underscores. */
  public static <E extends Enum<E>> E constant(String text, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    String wanted = squeeze(word(text));
    return all.stream()
        .filter(e -> squeeze(e.toString()).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInput(
                    "\""
                        + text
                        + "\" is not one of "
                        + all.stream().map(Object::toString).collect(joining(", "))));
  }

  /** {@code POLICY_CHECK} as users write it: {@code policy-check}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String squeeze(String text) {
    return text.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }

  public static int number(String text) {
    if (!text.strip().matches("\\d{1,9}")) {
      throw new InvalidInput("\"" + text + "\" is not a whole number");
    }
    return Integer.parseInt(text.strip());
  }

  /** A bare number is seconds. */
  public static Duration duration(String text) {
    return Duration.ofMillis(
        amount(
            text,
            Map.of(
                "",
                1000L,
                "ms",
                1L,
                "s",
                1000L,
                "m",
                60_000L,
                "min",
                60_000L,
                "h",
                3_600_000L,
                "d",
                86_400_000L),
            "a duration such as 500ms, 5s, 10m, 2h or 30d"));
  }

  public static long size(String text) {
    return amount(
        text,
        Map.of(
            "",
            1L,
            "b",
            1L,
            "kb",
            1000L,
            "mb",
            1_000_000L,
            "gb",
            1_000_000_000L,
            "tb",
            1_000_000_000_000L),
        "a size such as 500MB or 2GB");
  }

  private static long amount(String text, Map<String, Long> units, String expected) {
    Matcher parts = AMOUNT.matcher(word(text));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null) {
      throw new InvalidInput("\"" + text + "\" is not " + expected);
    }
    return Math.round(Double.parseDouble(parts.group(1)) * unit);
  }
}
