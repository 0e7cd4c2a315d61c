package org.serai.reingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.stream.StreamSupport;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.job.FileJob;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferContents;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.policy.PolicyStore;
import org.serai.preserve.hidden.Screening;
import org.serai.preserve.normalize.MissingCopies;
import org.serai.storage.PresentVersion;
import org.serai.support.disk.Names;
import org.serai.tool.command.Commands;
import org.serai.transfer.Changes;
import org.serai.transfer.Decision;
import org.serai.transfer.Derivation;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Reingest;
import org.serai.transfer.RemadeCopy;
import org.serai.transfer.Use;

/**
 * Has the usual route for normalization make copies again. An earlier copy is set aside for that,
 * and comes back unless a new one is made.
 */
@RouteBean("copyRenewal")
public final class CopyRenewal {
  static final FactType<SetAside> SET_ASIDE = new FactType<>("set-aside", SetAside.class);

  private static final int BATCH = 200;
  private static final Set<String> WITHOUT_A_COPY =
      Set.of("normalization-failed", MissingCopies.CODE);
  private static final Set<String> ABOUT_A_COPY =
      Set.of(
          "copy-partial", "copy-remark", "derivative-imperfect", Screening.HELD, Screening.CLEANED);

  private final Journal journal;
  private final PolicyStore policies;
  private final PresentVersion present;
  private final Commands commands;
  private final Map<TransferContents, OutdatedCopies> judges =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * On an original that is normalized again.
   *
   * @param kept the UUIDs of its copies that stay as they are
   */
  record SetAside(List<Entry> copies, List<UUID> kept) {}

  public CopyRenewal(
      Journal journal, PolicyStore policies, PresentVersion present, Commands commands) {
    this.commands = commands;
    this.journal = journal;
    this.policies = policies;
    this.present = present;
  }

  @Step("Tells whether the reingest makes copies.")
  public boolean isWanted(TransferWork job) {
    return job.reingest().orElseThrow().remake() != Reingest.Remake.NONE;
  }

  /** Makes every original need the pass review, if copies are to be made. */
  @Step(value = "Marks every original for review, if the reingest makes copies.", anywhere = true)
  public void begin(TransferWork job) throws IOException {
    if (!isWanted(job)) {
      return;
    }
    String hiddenContent = job.config().get(Option.HIDDEN_CONTENT);
    // The access copies that stay are screened if they are at hand.
    if (!job.config().get(Option.POLICY_CHECK_ACCESS).equals("no")
        || job.reingest().orElseThrow().remake() == Reingest.Remake.ALL
        || !hiddenContent.equals(job.configOfIngest().get(Option.HIDDEN_CONTENT))
        || StreamSupport.stream(job.entries().of(Use.ACCESS).spliterator(), false)
            .anyMatch(CopyRenewal::isSupplied)) {
      present.fetchAccessCopies(job);
    }
    job.findings()
        .dropIf(
            finding ->
                Set.of("not-identified", "extension-mismatch").contains(finding.code())
                    && job.entries().named(String.valueOf(finding.file())).stream()
                        .anyMatch(entry -> entry.use() == Use.ORIGINAL));
    job.findings()
        .dropIf(
            finding ->
                finding.code().equals(Screening.HELD)
                    && (hiddenContent.equals("allow")
                        || job.entries().named(String.valueOf(finding.file())).stream()
                            .anyMatch(entry -> suppliedCopy(job, entry).isPresent())));
    job.entries().setPassed(Pass.EXAMINE, true);
  }

  private static boolean isSupplied(Entry copy) {
    return copy.source() != null;
  }

  /** The original's supplied access copy, unless the DIP has lost it. */
  private static Optional<Entry> suppliedCopy(TransferContents job, Entry original) {
    return job.entries()
        .copyOf(original.uuid(), Use.ACCESS)
        .filter(copy -> isSupplied(copy) && Files.exists(job.area().file(copy)));
  }

  /** After the file was identified again. */
  @Step("Decides which copies of the file to make again.")
  public void review(FileJob file) throws IOException {
    Reingest request = file.contents().reingest().orElseThrow();
    Entry original = file.entry();
    List<OutdatedCopies.Wanted> wanted =
        judges
            .computeIfAbsent(
                file.contents(),
                unused ->
                    new OutdatedCopies(
                        journal,
                        file.contents().uuid(),
                        policies,
                        file.setup().policy(),
                        file.setup().config(),
                        file.setup().configOfIngest()))
            .of(
                original,
                file.contents().entries().find(original.uuid()).orElseThrow().formatId(),
                request.remake(),
                request.rule());
    boolean thumbnails = file.setup().wants(Option.THUMBNAILS);
    List<Entry> copies = file.contents().entries().copies(original.uuid());
    if (wanted.isEmpty() && !(thumbnails && request.remake() == Reingest.Remake.ALL)) {
      // The normalizer does this for the other files.
      new Screening(commands, file).finish(copies);
      return;
    }
    List<Entry> aside =
        copies.stream()
            .filter(
                copy ->
                    copy.use() == Use.THUMBNAIL
                        ? thumbnails
                        : wanted.stream().anyMatch(each -> each.copy().equals(Optional.of(copy))))
            .toList();
    aside.forEach(
        copy -> file.changes().update(copy.withRole(copy.use(), null, copy.path()).asRemoved()));
    file.changes()
        .state(
            original.uuid(),
            SET_ASIDE,
            new SetAside(
                aside,
                copies.stream().filter(copy -> !aside.contains(copy)).map(Entry::uuid).toList()));
  }

  /** Spares the other files the normalization. Failures will be told again, if they recur. */
  @Step("Spares the other files the normalization.")
  public void select(TransferWork job) {
    job.entries().finishAllWithout(SET_ASIDE);
    job.findings()
        .dropIf(
            finding ->
                finding.file() == null
                    ? finding.code().equals("tool-missing") && finding.isAbout(Topic.NORMALIZATION)
                    : (WITHOUT_A_COPY.contains(finding.code())
                            || ABOUT_A_COPY.contains(finding.code()))
                        && job.entries().named(finding.file()).stream()
                            .flatMap(entry -> job.facts(entry.uuid(), SET_ASIDE).stream())
                            .anyMatch(aside -> isRedone(finding, aside, job)));
  }

  private static boolean isRedone(Finding finding, SetAside aside, TransferWork job) {
    Use use = finding.isAbout(Topic.ACCESS_COPY) ? Use.ACCESS : Use.PRESERVATION;
    return aside.copies().stream().anyMatch(copy -> copy.use() == use)
        || (WITHOUT_A_COPY.contains(finding.code())
            && aside.kept().stream()
                .flatMap(uuid -> job.entries().find(uuid).stream())
                .noneMatch(copy -> copy.use() == use));
  }

  /** Lets each new copy supersede the one that was set aside. */
  @Step("Lets each new copy supersede the earlier one.")
  public void settle(TransferWork job) throws IOException {
    if (job.facts(job.uuid(), Decision.FACT).stream()
            .anyMatch(decision -> decision.choice().equals("redo"))
        && journal.of(job.uuid()).tally(RemadeCopy.FACT, List.of(NextVersion.tag(job))).isEmpty()) {
      // A redo clears the work area of all copies, also of those that are to stay.
      present.fetch(job, true);
    }

    Iterator<Entry> originals = job.entries().of(Use.ORIGINAL).iterator();
    while (originals.hasNext()) {
      List<Entry> some = new ArrayList<>();
      while (some.size() < BATCH && originals.hasNext()) {
        some.add(originals.next());
      }
      job.atomically(
          () ->
              some.forEach(
                  original ->
                      job.facts(original.uuid(), SET_ASIDE)
                          .forEach(aside -> settle(job, original, aside))));
    }
  }

  private void settle(TransferWork job, Entry original, SetAside aside) {
    TransferJournal record = journal.of(job.uuid());
    Changes changes = new Changes();
    List<Entry> made =
        job.entries().copies(original.uuid()).stream()
            .filter(copy -> !aside.kept().contains(copy.uuid()))
            .toList();
    made.forEach(
        copy ->
            changes.state(
                copy.uuid(), RemadeCopy.FACT, new RemadeCopy(copy.use(), job.policyRevision())));
    for (Entry earlier : aside.copies()) {
      Optional<Entry> successor =
          made.stream().filter(copy -> copy.use() == earlier.use()).findFirst();
      if (successor.isEmpty()) {
        changes.update(earlier);
        if (earlier.use() != Use.THUMBNAIL) {
          changes.addFinding(
              Finding.warning(
                  "copy-kept",
                  original.name(),
                  "no new "
                      + earlier.use().label()
                      + " copy could be made, so the earlier one stays"));
        }
      } else if (earlier.use() == Use.PRESERVATION) {
        // The link stays on the earlier copy alone, since a reader follows it to a file.
        job.facts(original.uuid(), Derivation.FACT).stream()
            .filter(link -> link.other().equals(earlier.uuid()))
            .forEach(link -> record.dropFact(original.uuid(), Derivation.FACT.of(link)));
        changes.event(
            earlier,
            deletion(
                job,
                "Superseded by "
                    + successor.get().uuid()
                    + ". Version "
                    + (job.reingest().orElseThrow().version() - 1)
                    + " holds it as "
                    + earlier.path()));
      } else {
        if (earlier.use() == Use.ACCESS) {
          changes.event(
              original,
              deletion(
                  job,
                  "Its access copy "
                      + Names.base(earlier.path())
                      + ", with the SHA-256 "
                      + earlier.content().sha256()
                      + ", was superseded"));
        }
        job.entries().drop(earlier.uuid());
        if (!earlier.path().equals(successor.get().path())) {
          delete(job.area().file(earlier));
        }
      }
    }
    record.dropFacts(original.uuid(), SET_ASIDE);
    job.commit(NextVersion.tag(job), changes);
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Event deletion(TransferWork job, String note) {
    return Event.at(
        job.now(),
        "deletion",
        Event.BY_SERAI + "; aip-version=\"" + job.reingest().orElseThrow().version() + "\"",
        "",
        note);
  }
}
