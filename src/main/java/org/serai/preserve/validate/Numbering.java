package org.serai.preserve.validate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.support.disk.Names;

/** Finds the gaps among files of one folder whose names differ only in their last number. */
final class Numbering {
  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*?)(\\d{1,15})(\\D*)");

  private final Map<Series, NavigableSet<Long>> series = new LinkedHashMap<>();
  private final Map<Series, Integer> widths = new HashMap<>();

  private record Series(String before, String after) {}

  /** The names of the first and the last file that are missing in a row. */
  record Gap(String first, String last) {}

  void add(String path) {
    Matcher parts = NUMBERED.matcher(Names.stem(path));
    if (parts.matches()) {
      Series key =
          new Series(
              Names.folder(path) + "/" + parts.group(1),
              parts.group(3) + Names.suffix(path).toLowerCase(Locale.ROOT));
      series.computeIfAbsent(key, unused -> new TreeSet<>()).add(Long.parseLong(parts.group(2)));
      widths.merge(key, parts.group(2).length(), Math::min);
    }
  }

  List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    series.forEach(
        (key, numbers) -> {
          long previous = numbers.first();
          for (long number : numbers) {
            if (number > previous + 1) {
              gaps.add(new Gap(name(key, previous + 1), name(key, number - 1)));
            }
            previous = number;
          }
        });
    return gaps;
  }

  private String name(Series key, long number) {
    return key.before()
        + String.format(Locale.ROOT, "%0" + widths.get(key) + "d", number)
        + key.after();
  }
}
