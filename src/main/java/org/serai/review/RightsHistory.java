package org.serai.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.job.HookQueue;
import org.serai.job.Rulings;
import org.serai.job.TransferWork;
import org.serai.journal.RightsCalendar;
import org.serai.rights.Publication;
import org.serai.rights.RightsChange;
import org.serai.support.Shipped;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.HookMessage;

/**
 * Notes in the journal what each file's record says, when that changed, and when it next will. A
 * change calls its hook.
 */
public final class RightsHistory implements AutoCloseable {
  private static final int ITEMS_PER_TRANSACTION = 500;

  private final TransferWork job;
  private final HookQueue hooks;
  private final RightsCalendar calendar;
  private final Rulings rulings;
  private Changes changes = new Changes();
  private final List<RightsCalendar.Item> items = new ArrayList<>();
  private final List<Entry> opened = new ArrayList<>();
  private final List<Entry> closed = new ArrayList<>();

  public RightsHistory(TransferWork job, HookQueue hooks, Rulings rulings) {
    this.job = job;
    this.hooks = hooks;
    this.calendar = hooks.journal().rightsCalendar();
    this.rulings = rulings;

    calendar.clear(job.uuid());
  }

  /** All in the settings that a review goes by. A new release may decide differently too. */
  static String basisOf(Settings settings) {
    return Shipped.VERSION
        + " "
        + settings.publicationRules()
        + " "
        + settings.rights().openByItself()
        + " "
        + settings.archivesSpace().extras().withholdsRestricted();
  }

  public static void markReviewed(RightsCalendar calendar, TransferWork job) {
    calendar.reviewed(job.uuid(), new RightsCalendar.Review(job.today(), basisOf(job.settings())));
  }

  public void addFinding(Finding finding) {
    changes.addFinding(finding);
  }

  /** With the flags that the record really got, which a site's route may have changed. */
  public void written(Rulings.Decided decided, boolean published, boolean restricted) {
    UUID file = decided.original().uuid();
    Publication flags = decided.now().as(published, restricted);
    if (flags.isChangedByRoute()
        && (!decided.before().equals(Optional.of(decided.now()))
            || !decided.written().equals(Optional.of(flags)))) {
      changes.state(file, Publication.RULED, decided.now());
    }
    if (!decided.written().equals(Optional.of(flags))) {
      if (rulings.occasion() != Rulings.Occasion.FIRST) {
        noteChange(
            decided, decided.written().orElseGet(() -> rulings.assumedBefore(decided)), flags);
      }
      changes.state(file, Publication.FACT, flags);
    }
    lookAhead(decided);
  }

  private void noteChange(Rulings.Decided decided, Publication before, Publication flags) {
    RightsChange.between(before, flags, job.today()).ifPresent(change -> add(decided, change));
    // A record that is neither published nor restricted does not tell whether its file was open.
    boolean isOpen =
        flags.isChangedByRoute()
            ? flags.publish() && !flags.restricted()
            : decided.ruling().isOpen() || (flags.publish() && !flags.restricted());
    if (isOpen && (before.restricted() || !before.publish())) {
      opened.add(decided.original());
    } else if (!isOpen && !before.restricted()) {
      closed.add(decided.original());
    }
  }

  void lookAhead(Rulings.Decided decided) {
    rulings.outlook(decided).forEach(change -> add(decided, change));
    if (items.size() + changes.size() >= ITEMS_PER_TRANSACTION) {
      flush();
    }
  }

  private void add(Rulings.Decided decided, RightsChange change) {
    items.add(
        new RightsCalendar.Item(
            job.uuid(), decided.original().uuid(), decided.original().name(), change));
  }

  /** Together, since a change is noticed only once. */
  private void flush() {

    job.atomically(
        () -> {
          calendar.add(items);
          hooks.accessChanged(job, HookMessage.OPENED, opened);
          hooks.accessChanged(job, HookMessage.CLOSED, closed);
          job.commit(Publication.WRITTEN, changes);
        });
    List.of(items, opened, closed).forEach(List::clear);
    changes = new Changes();
  }

  @Override
  public void close() {
    flush();
  }
}
