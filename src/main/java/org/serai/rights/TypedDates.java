package org.serai.rights;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Values;

/** Reads the dates of one file as people type them. The unambiguous ones tell its order. */
final class TypedDates {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)[ T]\\d{1,2}:\\d\\d(:\\d\\d(\\.\\d+)?)?\\s*([ap]m)?\\s*(Z|UTC|[+-]\\d\\d:?\\d\\d)?$");
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(\\d{4})(?:[-/. ]+(\\d\\d?)(?:[-/. ]+(\\d\\d?))?)?\\.?|(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)[-/. ]+(\\d\\d?)[-/. ]+(\\d{4}|\\d\\d)");
  private static final Pattern MONTH_YEAR = Pattern.compile("(\\d\\d?)[-/. ]+(\\d{4})");
  private static final Pattern WORD = Pattern.compile("[a-z]+");

  private final DateOrder order;

  /** A date, and what to tell the archivist if it is doubtful. */
  record Reading(RightsDate date, String doubt) {}

  TypedDates(Stream<String> all, DateOrder setting) {
    Set<DateOrder> shown = EnumSet.noneOf(DateOrder.class);
    all.map(text -> YEAR_LAST.matcher(withoutTime(text)))
        .filter(Matcher::matches)
        .map(date -> readings(date, 2000))
        .filter(both -> both.size() == 1)
        .forEach(one -> shown.addAll(one.keySet()));
    // A file that shows both orders is no guide to either, and neither is the setting.
    order =
        shown.isEmpty() ? setting : shown.size() == 1 ? shown.iterator().next() : DateOrder.UNKNOWN;
  }

  Reading read(String typed) {
    String text = withoutTime(typed).toLowerCase(Locale.ROOT);
    if (text.isEmpty() || text.equals("open")) {
      return new Reading(text.isEmpty() ? RightsDate.NONE : RightsDate.OPEN, "");
    }
    try {
      Matcher iso = YEAR_FIRST.matcher(text);
      Matcher monthYear = MONTH_YEAR.matcher(text);
      Matcher yearLast = YEAR_LAST.matcher(text);
      if (iso.matches()) {
        int first = iso.group(1) != null ? 1 : 4;
        return exact(iso.group(first), iso.group(first + 1), iso.group(first + 2));
      }
      if (monthYear.matches()) {
        return exact(monthYear.group(2), monthYear.group(1), null);
      }
      return yearLast.matches() ? numeric(typed, yearLast) : named(text);
    } catch (DateTimeException e) {
      return new Reading(
          new RightsDate(typed, null, null),
          "\"" + typed + "\" is no date; it was kept as typed and is read in the stricter sense");
    }
  }

  private static String withoutTime(String text) {
    return TIME.matcher(text.replaceAll("\\h+", " ")).replaceFirst("").strip();
  }

  private static Reading exact(String year, @Nullable String month, @Nullable String day) {
    Year whole = Year.of(Integer.parseInt(year));
    if (month == null) {
      return new Reading(RightsDate.between(year, whole.atDay(1), whole.atDay(whole.length())), "");
    }
    YearMonth part = whole.atMonth(Integer.parseInt(month));
    return day == null
        ? new Reading(RightsDate.between(part.toString(), part.atDay(1), part.atEndOfMonth()), "")
        : certain(part.atDay(Integer.parseInt(day)));
  }

  private static Reading certain(LocalDate date) {
    return new Reading(RightsDate.between(date.toString(), date, date), "");
  }

  private Reading numeric(String typed, Matcher date) {
    boolean shortYear = date.group(3).length() == 2;
    SortedSet<LocalDate> possible = new TreeSet<>();
    for (int year : shortYear ? List.of(1900, 2000) : List.of(0)) {
      Map<DateOrder, LocalDate> readings = readings(date, year + Integer.parseInt(date.group(3)));
      possible.addAll(
          readings.containsKey(order) ? List.of(readings.get(order)) : readings.values());
    }
    if (possible.isEmpty()) {
      throw new DateTimeException(typed);
    }
    return possible.size() == 1
        ? certain(possible.first())
        : new Reading(
            RightsDate.between(typed, possible.first(), possible.last()),
            "\""
                + typed
                + "\" could be "
                + possible.first()
                + " or "
                + possible.last()
                + "; it was kept as typed and is read in the stricter sense. Write YYYY-MM-DD"
                + (shortYear ? "" : ", or set rights.date-order"));
  }

  private static Map<DateOrder, LocalDate> readings(Matcher date, int year) {
    int first = Integer.parseInt(date.group(1));
    int second = Integer.parseInt(date.group(2));
    Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
    dateOf(year, second, first).ifPresent(day -> readings.put(DateOrder.DAY_MONTH, day));
    dateOf(year, first, second).ifPresent(day -> readings.put(DateOrder.MONTH_DAY, day));
    return readings;
  }

  private static Optional<LocalDate> dateOf(int year, int month, int day) {
    return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? Optional.of(LocalDate.of(year, month, day))
        : Optional.empty();
  }

  /** "3 March 2020", "Tuesday, Mar. 3rd, 2020", "03-Mar-2020" or "March 2020". */
  private static Reading named(String text) {
    List<String> words =
        WORD.matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(
                word ->
                    !word.matches("st|nd|rd|th|of|the")
                        && !isNameOf(word, DayOfWeek.values()).isPresent())
            .toList();
    List<String> numbers =
        Pattern.compile("\\d+")
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
    Optional<Month> month =
        words.size() == 1 ? isNameOf(words.get(0), Month.values()) : Optional.empty();
    if (month.isEmpty()
        || numbers.isEmpty()
        || numbers.size() > 2
        || numbers.get(0).length() != 4) {
      throw new DateTimeException(text);
    }
    return exact(
        numbers.get(0),
        Integer.toString(month.get().getValue()),
        numbers.size() == 2 ? numbers.get(1) : null);
  }

  private static <E extends Enum<E>> Optional<E> isNameOf(String word, E[] constants) {
    return Stream.of(constants)
        .filter(constant -> word.length() >= 3 && Values.label(constant).startsWith(word))
        .findFirst();
  }
}
