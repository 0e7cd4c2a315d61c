package org.serai.reingest;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.finding.Topic;
import org.serai.intake.Intake;
import org.serai.intake.MetadataPause;
import org.serai.intake.control.ControlFiles;
import org.serai.job.Batch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.job.WorkArea;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.mets.MetsWriter;
import org.serai.rights.Hold;
import org.serai.rights.Receipt;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.rights.UnstoredRights;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Described;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Reingest;
import org.serai.transfer.Superseded;
import org.serai.transfer.SuppliedXml;

/**
 * Reads the files that came with a reingest as intake does, and lets what they say supersede what
 * was said.
 */
@RouteBean("newMetadata")
public record NewMetadata(Journal journal) {
  /** On the transfer: what changed, in a few words. */
  static final FactType<String> CHANGE = new FactType<>("reingest-change", String.class);

  private static final int MAX_NAMED = 20;
  static final String REPLACED_UNSTORED = "rights-not-stored-replaced";

  private static final FactType<RightsStatement> RIGHTS_BEFORE =
      new FactType<>("rights-before", RightsStatement.class);
  private static final FactType<Description> DESCRIPTION_BEFORE =
      new FactType<>("description-before", Description.class);
  private static final FactType<SuppliedXml> XML_BEFORE =
      new FactType<>("source-metadata-before", SuppliedXml.class);

  /** One kind of statement: the files that bring it, its type in each state, and its parts. */
  private record Kind<T>(
      String words, List<String> files, States<T> states, Function<T, List<T>> parts) {
    FactType<T> current() {
      return states.current();
    }

    FactType<T> before() {
      return states.before();
    }

    List<T> split(List<T> statements) {
      return statements.stream().flatMap(each -> parts.apply(each).stream()).distinct().toList();
    }
  }

  private record States<T>(FactType<T> current, FactType<T> before, FactType<T> superseded) {}

  private static final List<Kind<?>> KINDS =
      List.of(
          new Kind<>(
              "rights",
              List.of("rights.csv"),
              new States<>(RightsStatement.FACT, RIGHTS_BEFORE, RightsStatement.SUPERSEDED),
              List::of),
          new Kind<>(
              "description",
              List.of("metadata.csv", "metadata.json"),
              new States<>(Description.FACT, DESCRIPTION_BEFORE, Superseded.DESCRIPTION),
              Description::parts),
          new Kind<>(
              "source metadata",
              List.of("source-metadata.csv"),
              new States<>(SuppliedXml.DESCRIPTION, XML_BEFORE, Superseded.XML),
              SuppliedXml::parts));

  @Step("Reads the control files of a reingest, which supersede the earlier ones.")
  public void replace(TransferWork job) throws IOException {
    Reingest request = job.reingest().orElseThrow();
    if (request.metadata() != Reingest.Metadata.NONE
        && !(request.asArchivematica() && Trees.children(job.area().newMetadata()).isEmpty())) {
      replaceFrom(job, request, job.area().newMetadata());
    }
  }

  /**
   * Returns what changed.
   *
   * @throws Rejection for all that intake would refuse
   */
  public List<String> replaceFrom(TransferWork job, Reingest request, Path folder)
      throws IOException {
    TransferJournal record = journal.of(job.uuid());
    Set<String> names = namesIn(folder);
    List<Kind<?>> kinds =
        KINDS.stream().filter(kind -> kind.files().stream().anyMatch(names::contains)).toList();
    if (request.metadata() == Reingest.Metadata.ALL) {
      forgetDoubts(record, kinds);
    }
    if (names.contains("source-metadata.csv")) {
      // Its rows are about to be tried anew.
      record.findings().dropIf(finding -> finding.code().equals("metadata-not-embedded"));
    }
    kinds.forEach(kind -> setAside(record, kind));
    MetadataPause.read(
        job,
        folder,
        request.asArchivematica()
            ? WorkArea.METADATA
            : WorkArea.ADDED_METADATA + "/version-" + request.version());
    if (!request.asArchivematica()
        && names.stream().noneMatch(ControlFiles::isKnown)
        && job.findings().errors().isEmpty()) {
      throw new Rejection(
          "metadata-invalid",
          null,
          "There is no control file, such as rights.csv or metadata.csv, among the new metadata.");
    }
    Intake.rejectOnErrors(job);
    // Not today: a run that is tried again must not end an embargo that the preview showed as
    // running.
    LocalDate accepted = job.dayOf(request.time());
    List<String> changes = new ArrayList<>();
    try (Batch batch = job.batch("metadata-" + request.version())) {
      for (Kind<?> kind : kinds) {
        long changed = 0;
        Map<String, Long> superseded = new TreeMap<>();
        for (Entry entry : job.entries().all()) {
          if (kind.current().equals(RightsStatement.FACT)) {
            receive(record, entry, request.metadata(), accepted, batch);
          }
          changed += settle(record, kind, entry, request, batch, superseded) ? 1 : 0;
        }
        record.dropFacts(kind.before());
        changes.add(
            "the "
                + kind.words()
                + " of "
                + changed
                + (changed == 1 ? " file or folder" : " files or folders")
                + " changed");
        if (kind.current().equals(SuppliedXml.DESCRIPTION) && !superseded.isEmpty()) {
          changes.add(
              "superseded the XML records "
                  + superseded.entrySet().stream()
                      .limit(MAX_NAMED)
                      .map(each -> each.getKey() + " (" + each.getValue() + ")")
                      .collect(joining(", "))
                  + (superseded.size() > MAX_NAMED
                      ? " and those of " + (superseded.size() - MAX_NAMED) + " more types"
                      : ""));
        }
      }
      record.dropFacts(SuppliedXml.WITHDRAWAL);
      changes.add(
          "added "
              + names.stream().sorted().limit(10).collect(joining(", "))
              + (names.size() > 10 ? " and " + (names.size() - 10) + " more" : ""));
      changes.forEach(change -> batch.changes().state(job.uuid(), CHANGE, change));
    }
    return changes;
  }

  public static boolean bringsRights(Path folder) throws IOException {
    return namesIn(folder).contains(Names.base(RightsCsv.FILE));
  }

  private static Set<String> namesIn(Path folder) throws IOException {
    return Trees.children(folder).stream()
        .map(file -> TrueNames.of(file).toLowerCase(Locale.ROOT))
        .collect(toSet());
  }

  /** What was said of the files that are replaced holds no more. */
  private static void forgetDoubts(TransferJournal record, List<Kind<?>> kinds) {
    List<String> files =
        kinds.stream()
            .flatMap(kind -> kind.files().stream())
            .map(name -> "metadata/" + name)
            .toList();
    boolean rights = files.contains(RightsCsv.FILE);
    record
        .findings()
        .dropIf(
            finding ->
                files.contains(String.valueOf(finding.file()).toLowerCase(Locale.ROOT))
                    || (rights
                        && (finding.code().equals("rights-in-doubt")
                            || (finding.code().equals("control-file-ignored")
                                && finding.isAbout(Topic.RIGHTS)))));
    if (rights) {
      Stream.of(Hold.UNREAD_RIGHTS, Hold.GARBLED_ROW)
          .forEach(hold -> record.dropFact(Hold.FACT.of(hold)));
      Stream.of(Hold.UNREAD_RIGHTS, Hold.GARBLED_ROW, Hold.STRAY_COPY)
          .forEach(hold -> record.dropFact(Hold.LIFTED.of(hold)));
    }
  }

  private static <T> void setAside(TransferJournal record, Kind<T> kind) {
    record.retypeFacts(kind.current(), kind.before());
  }

  /**
   * Only a statement on access that the file did not have counts as newly received. So any other
   * change neither ends an embargo nor undoes an approval.
   */
  private static void receive(
      TransferJournal record,
      Entry entry,
      Reingest.Metadata scope,
      LocalDate accepted,
      Batch batch) {
    Facts facts =
        record.facts(
            entry.uuid(),
            List.of(RightsStatement.FACT, RIGHTS_BEFORE, UnstoredRights.FACT, Hold.LIFTED));
    List<RightsStatement> given = facts.all(RightsStatement.FACT);
    Set<String> known = effects(facts.all(RIGHTS_BEFORE));
    given.stream()
        .filter(each -> each.bearsOnAccess() && !known.contains(each.effect()))
        .map(each -> Receipt.of(each, accepted))
        .distinct()
        .forEach(receipt -> batch.changes().state(entry.uuid(), Receipt.FACT, receipt));
    List<UnstoredRights> unstored = UnstoredRights.inForce(facts);
    if (!unstored.isEmpty()
        && (scope == Reingest.Metadata.ALL || (scope.reachesOnlyNamed() && !given.isEmpty()))) {
      batch.changes().state(entry.uuid(), Hold.LIFTED, Hold.UNSTORED_RIGHTS);
      Set<String> now = effects(given);
      if (unstored.stream()
          .anyMatch(
              each ->
                  !now.containsAll(effects(each.added()))
                      || (each.closes() && !now.isEmpty() && known.containsAll(now)))) {
        batch.addFinding(
            Finding.warning(
                REPLACED_UNSTORED,
                entry.name(),
                "an earlier reingest that was not stored had brought stricter rights for it; these new rights take their place"));
      }
    }
  }

  private static Set<String> effects(List<RightsStatement> statements) {
    return statements.stream()
        .filter(RightsStatement::bearsOnAccess)
        .map(RightsStatement::effect)
        .collect(toSet());
  }

  private static <T> boolean settle(
      TransferJournal record,
      Kind<T> kind,
      Entry entry,
      Reingest request,
      Batch batch,
      Map<String, Long> superseded) {
    Facts facts =
        record.facts(entry.uuid(), List.of(kind.current(), kind.before(), SuppliedXml.WITHDRAWAL));
    List<T> before = facts.all(kind.before()).stream().distinct().toList();
    List<T> given = facts.all(kind.current()).stream().distinct().toList();
    Replacement<T> change =
        Replacement.of(
            kind.split(before),
            kind.split(given),
            kind.current().equals(SuppliedXml.DESCRIPTION)
                ? facts.all(SuppliedXml.WITHDRAWAL)
                : List.of(),
            request.metadata());
    change
        .notThere()
        .forEach(
            type ->
                batch.addFinding(
                    Finding.warning(
                        "metadata-unmatched",
                        entry.name(),
                        "a row withdraws its XML of the type " + type + ", but it has none")));
    List<T> now =
        change.isNone()
            ? before
            : Stream.concat(
                    change.kept().size() == kind.split(before).size()
                        ? before.stream()
                        : change.kept().stream(),
                    given.stream())
                .distinct()
                .toList();
    if (!now.equals(given)) {
      record.dropFacts(entry.uuid(), kind.current());
      now.forEach(statement -> batch.changes().state(entry.uuid(), kind.current(), statement));
    }
    for (T statement : change.superseded()) {
      batch.changes().state(entry.uuid(), kind.states().superseded(), statement);
      if (statement instanceof SuppliedXml xml
          && facts.all(SuppliedXml.WITHDRAWAL).contains(xml.type())) {
        batch.changes().state(entry.uuid(), Superseded.WITHDRAWN, xml.digest());
      }
      superseded.merge(Replacement.typeOf(statement), 1L, Long::sum);
    }
    for (T statement : change.arrived()) {
      if (statement instanceof Described part) {
        batch
            .changes()
            .state(
                entry.uuid(),
                Described.ARRIVAL,
                new Described.Arrival(part.digest(), MetsWriter.timestamp(request.time())));
      }
    }
    if (!change.lost().isEmpty()
        && !entry.removed()
        && (now.isEmpty() || kind.current().equals(SuppliedXml.DESCRIPTION))) {
      batch.addFinding(
          Finding.warning(
              "metadata-dropped",
              entry.name(),
              (now.isEmpty()
                      ? "the new files do not name it, so it has no " + kind.words() + " now"
                      : "the new rows give it no XML of the type "
                          + String.join(", ", change.lost())
                          + ", so it has none now")
                  + "; what it had stays on record as superseded"));
    }
    return !change.isNone();
  }
}
