package org.serai.rights;

import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date from rights.csv, and the span of days that it can mean.
 *
 * @param text ISO 8601 or OPEN if it was understood, else as typed; empty if there is none
 * @param earliest null, as is latest, if there is no date or it could not be read
 */
public record RightsDate(String text, @Nullable String earliest, @Nullable String latest) {
  public static final RightsDate NONE = new RightsDate("", null, null);
  public static final RightsDate OPEN = new RightsDate("OPEN", null, null);

  /** As it stands in a METS. One that could be read in two ways is read in the stricter sense. */
  public static RightsDate of(String text) {
    return new TypedDates(Stream.empty(), DateOrder.UNKNOWN).read(text).date();
  }

  static RightsDate between(String text, LocalDate earliest, LocalDate latest) {
    return new RightsDate(text, earliest.toString(), latest.toString());
  }

  public boolean isUnreadable() {
    return earliest == null && !equals(NONE) && !equals(OPEN);
  }

  public boolean mayBeAfter(LocalDate day) {
    return isUnreadable() || (latest != null && LocalDate.parse(latest).isAfter(day));
  }

  public boolean mayBeBefore(LocalDate day) {
    return isUnreadable() || (earliest != null && LocalDate.parse(earliest).isBefore(day));
  }

  public boolean isSurelyAfter(RightsDate other) {
    return earliest != null && other.latest != null && earliest.compareTo(other.latest) >= 0;
  }

  public boolean isSurelyBefore(LocalDate day) {
    return latest != null && LocalDate.parse(latest).isBefore(day);
  }

  /** As it would be read alone in a rights.csv. */
  public static RightsDate typed(String text, DateOrder order) {
    return new TypedDates(Stream.of(text), order).read(text).date();
  }

  public boolean endsBefore(RightsDate start) {
    return latest != null && start.earliest != null && latest.compareTo(start.earliest) < 0;
  }
}
