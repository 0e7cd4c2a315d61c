package org.serai.service;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.support.text.SavedText;

/** Some days, with the first and the last. Either end may be open. */
public record Period(@Nullable LocalDate from, @Nullable LocalDate to) {
  public static final Period ALWAYS = new Period(null, null);

  /** Each end is a day, a month, a year, or empty. */
  public static Period of(String from, String to) {
    Period period = new Period(day(from, false), day(to, true));
    if (period.from != null && period.to != null && period.to.isBefore(period.from)) {
      throw new BadRequest(
          "the period ends on " + period.to + ", before it begins on " + period.from);
    }
    return period;
  }

  private static @Nullable LocalDate day(String typed, boolean last) {
    String text = SavedText.trim(typed);
    try {
      if (text.isEmpty()) {
        return null;
      } else if (text.matches("\\d{4}(-\\d\\d)?")) {
        YearMonth month = YearMonth.parse(text.length() > 4 ? text : text + (last ? "-12" : "-01"));
        return last ? month.atEndOfMonth() : month.atDay(1);
      }
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new BadRequest("\"" + typed + "\" is no date; write it as 2024-12-31, 2024-12 or 2024");
    }
  }

  public boolean has(Instant time, ZoneId zone) {
    LocalDate day = LocalDate.ofInstant(time, zone);
    return (from == null || !day.isBefore(from)) && (to == null || !day.isAfter(to));
  }

  public String words() {
    return from == null
        ? to == null ? "at any time" : "up to " + to
        : "from " + from + (to == null ? " on" : " to " + to);
  }
}
