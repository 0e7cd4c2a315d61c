package org.serai.service;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.archivesspace.delivery.DeliverySteps;
import org.serai.home.SettingsFile;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.RightsCalendar;
import org.serai.journal.UnguardedDips;
import org.serai.rights.RightsChange;
import org.serai.support.text.Values;

/**
 * Which records wait to open, which will open or close, which have, and which should have closed.
 */
public record RightsOverview(Journal journal, SettingsFile settings, Clock clock) {
  public static final int DAYS = 90;

  public enum Part {
    WAITING,
    UPCOMING,
    RECENT;

    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /** One file's opening or closing. The day is ISO 8601. */
  public record Change(
      UUID uuid,
      String transfer,
      UUID file,
      String name,
      RightsChange.Kind change,
      String day,
      String reason) {}

  /** The files of one transfer that change on one day for one reason, and the name of one. */
  public record Lot(
      UUID uuid,
      String transfer,
      long files,
      String example,
      RightsChange.Kind change,
      String day,
      String reason) {}

  /** Records or copies of one transfer that have closed and may still be public, and why. */
  public record StillPublic(UUID uuid, String transfer, long records, long copies, String why) {
    public String line() {
      return (records > 0
              ? DeliverySteps.stillPublic(records)
              : new UnguardedDips.Dip(uuid, copies, why).alert())
          + (why.isEmpty() ? "" : ": " + why);
    }
  }

  public LocalDate today() {
    return LocalDate.now(clock);
  }

  public RightsCalendar.Filter filter(Part part, int days) {
    return switch (part) {
      case WAITING -> RightsCalendar.Filter.due(RightsChange.Kind.WILL_OPEN, today());
      case UPCOMING -> RightsCalendar.Filter.toCome(today(), days);
      case RECENT -> RightsCalendar.Filter.past(today(), days);
    };
  }

  public long countWaiting() {
    return journal.rightsCalendar().count(filter(Part.WAITING, 0));
  }

  public List<Change> list(RightsCalendar.Filter filter, Page page) {
    return journal.rightsCalendar().list(filter, page).stream().map(this::change).toList();
  }

  public Iterable<Change> all(RightsCalendar.Filter filter) {
    return () ->
        StreamSupport.stream(journal.rightsCalendar().all(filter).spliterator(), false)
            .map(this::change)
            .iterator();
  }

  private Change change(RightsCalendar.Item item) {
    RightsChange change = item.change();
    return new Change(
        item.transfer(),
        nameOf(item.transfer()),
        item.file(),
        item.name(),
        change.kind(),
        change.day().toString(),
        change.reason());
  }

  public List<Lot> lots(RightsCalendar.Filter filter, Page page) {
    return journal.rightsCalendar().lots(filter, page).stream()
        .map(
            lot ->
                new Lot(
                    lot.transfer(),
                    nameOf(lot.transfer()),
                    lot.files(),
                    lot.example(),
                    lot.change().kind(),
                    lot.change().day().toString(),
                    lot.change().reason()))
        .toList();
  }

  public boolean hasServer() {
    return settings.current().archivesSpace().login().isSet();
  }

  public List<StillPublic> stillPublic() {
    return Stream.concat(
            records().stream(),
            journal.unguardedDips().all().stream()
                .filter(dip -> dip.copies() > 0)
                .map(
                    dip ->
                        new StillPublic(
                            dip.transfer(), nameOf(dip.transfer()), 0, dip.copies(), dip.why())))
        .toList();
  }

  /** None without a server, where nobody knows what has been imported. */
  private List<StillPublic> records() {
    return !hasServer()
        ? List.of()
        : journal.sentRecords().allToClose().stream()
            .map(
                each ->
                    new StillPublic(
                        each.transfer(),
                        nameOf(each.transfer()),
                        each.records(),
                        0,
                        journal
                            .deliveries()
                            .find(each.transfer())
                            .map(Deliveries.Delivery::message)
                            .orElse("")))
            .toList();
  }

  private String nameOf(UUID transfer) {
    return journal.transfers().get(transfer).transfer().name();
  }
}
