package org.serai.access.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.serai.finding.Conflict;
import org.serai.intake.Submission;
import org.serai.pipeline.Pipeline;
import org.serai.reingest.NothingChanged;
import org.serai.review.RightsReview;
import org.serai.service.Clearances;
import org.serai.service.ReingestRequests;
import org.serai.service.RightsOverview;
import org.serai.storage.audit.Repairer;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/**
 * The life of one transfer. Each step is taken in the product and in the oracle, and then every
 * exit is compared with the oracle.
 */
final class Sequence {
  /** How a reingest is run. */
  @FunctionalInterface
  interface Run {
    void of(UUID aip) throws Exception;
  }

  private final Installation at;
  private final List<String> history = new ArrayList<>();
  private final Oracle oracle;
  private final UUID aip;
  private final Exits exits;
  private Oracle.Setup setup;
  private int version = 1;
  private boolean wasRebuilt;
  private boolean lostCalls;
  private Path backup;

  /**
   * @param names a ZIP comes before the files in it
   * @param held whether the transfer has a file of rights that is not read
   */
  Sequence(Installation at, List<String> names, List<Row> rows, boolean held, Oracle.Setup setup)
      throws Exception {
    this.at = at;
    this.setup = setup;
    history.add(today() + " ingest " + names + " " + rows + (held ? " held " : " ") + setup);
    at.configure(setup);
    oracle = new Oracle(names, rows, held, setup, today());
    Path source = newFolder("metadata/rights.csv", csv(rows));
    for (Map.Entry<String, byte[]> file : contentsOf("", names).entrySet()) {
      Files.write(Trees.prepare(source.resolve("objects/" + file.getKey())), file.getValue());
    }
    if (held) {
      Fixtures.files(source, "metadata/rights (1).csv", csv(List.of(Row.of("* disallow"))));
    }
    aip = UUID.randomUUID();
    Submission submission =
        Submission.of(
            source,
            Transfer.Origin.COMMAND_LINE,
            "default",
            at.site.configurations().namedOrFile("default"),
            Map.of("thumbnails", "no", "aip-location", "store", "dip-location", "access"));
    at.site.queue().submit(aip, submission, TreeState.of(source));
    runToItsEnd(aip);
    assertThat(at.site.transfers().get(aip).status())
        .as(() -> at.site.summaries().cause(at.site.transfers().get(aip)))
        .isEqualTo(Status.STORED);
    exits = new Exits(at, aip);
    attend();
  }

  /** What lies directly in a ZIP, or in the transfer. */
  private static Map<String, byte[]> contentsOf(String prefix, List<String> names)
      throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    for (String name : names) {
      if (name.startsWith(prefix) && !name.substring(prefix.length()).contains(".zip/")) {
        files.put(
            name.substring(prefix.length()),
            name.endsWith(".zip")
                ? Fixtures.zip(UTF_8, contentsOf(name + "/", names))
                : ("This is " + name + "\n").getBytes(UTF_8));
      }
    }
    return files;
  }

  private Path newFolder(String... pathsAndTexts) throws IOException {
    return Fixtures.files(Files.createTempDirectory(at.root, "in"), pathsAndTexts);
  }

  private static String csv(List<Row> rows) {
    return AipTest.rights(rows.stream().map(Row::toString).toArray(String[]::new));
  }

  LocalDate today() {
    return LocalDate.now(at.clock);
  }

  boolean isUnderWay() {
    return at.site.journal().reingests().find(aip).isPresent();
  }

  Set<String> open() throws IOException {
    return exits.asked().get("rights show");
  }

  List<RightsOverview.StillPublic> alerts() {
    return at.site.rightsOverview().stillPublic().stream()
        .filter(each -> each.uuid().equals(aip))
        .toList();
  }

  /** Nothing reviews the rights, so only the exits that ask the gate can know. */
  Sequence moveTo(LocalDate day) throws IOException {
    history.add("move to " + day);
    at.clock.advance(Duration.ofDays(ChronoUnit.DAYS.between(today(), day)));
    oracle.moveTo(day);
    compare(exits.asked());
    return this;
  }

  Sequence review() throws IOException {
    history.add("review");
    return attend();
  }

  Sequence approve() throws IOException {
    history.add("approve");
    try {
      at.platform
          .get(RightsReview.class)
          .review(aip, Optional.of(new RightsReview.Consent("keeper", today(), null)));
    } catch (Conflict refused) {
      assertThat(isUnderWay()).as(refused.getMessage()).isTrue();
    }
    if (!isUnderWay()) {
      oracle.approve();
    }
    return attend();
  }

  /** Lifts the hold of one file, if any has one. */
  Sequence clearAHold() throws IOException {
    for (String name :
        isUnderWay() ? List.<String>of() : oracle.held().stream().limit(1).toList()) {
      history.add("clear " + name);
      new Clearances(at.site.jobs(), at.platform.get(RightsReview.class))
          .clear(aip, List.of("objects/" + name), "I have looked", "keeper", file -> {});
      oracle.clear(name);
    }
    return attend();
  }

  Sequence configure(Oracle.Setup next) throws IOException {
    history.add("configure " + next);
    setup = next;
    at.configure(next);
    oracle.change(next);
    // A service meets a changed setting in its next daily review.
    return attend();
  }

  Sequence setServerAbsent(boolean absent) throws IOException {
    history.add(absent ? "the server goes" : "the server is back");
    at.setServerAbsent(absent);
    return attend();
  }

  Sequence setDipMounted(boolean mounted) throws IOException {
    history.add(mounted ? "mount the DIP" : "unmount the DIP");
    at.setMounted("dips", mounted);
    return attend();
  }

  void runToItsEnd(UUID uuid) throws IOException {
    at.platform.get(Pipeline.class).run(uuid);
  }

  void runWithoutTheStore(UUID uuid) throws IOException {
    history.add("  which loses the store's disk");
    at.setMounted("aips", false);
    runToItsEnd(uuid);
    at.setMounted("aips", true);
  }

  Run killedAt(int looks) {
    return uuid ->
        history.add(
            "  which is " + (KilledRun.run(at, uuid, looks) ? "" : "not ") + "killed at " + looks);
  }

  /** With no rows it brings a description, and no rights. */
  Sequence reingest(Oracle.Scope scope, List<Row> rows, Run run) throws Exception {
    callOff();
    if (isUnderWay()) {
      return attend();
    }
    history.add("reingest " + scope + " " + rows);
    boolean bringsRights = !rows.isEmpty();
    at.site
        .reingests()
        .submit(
            aip,
            new ReingestRequests.Wish(
                "keeper",
                "a letter",
                Reingest.Metadata.valueOf(scope.name()),
                bringsRights
                    ? newFolder("rights.csv", csv(rows))
                    : newFolder(
                        "metadata.csv", "filename,dc.title\nobjects,Step " + history.size()),
                Reingest.Remake.NONE,
                "",
                Map.of()));
    oracle.accept(bringsRights ? scope : Oracle.Scope.ADDED, rows);
    compare(exits.asked());
    return run(run);
  }

  Sequence retry() throws Exception {
    if (isUnderWay()) {
      history.add("retry");
      at.site.decisions().retry(aip);
      return run(this::runToItsEnd);
    }
    return this;
  }

  private Sequence run(Run run) throws Exception {
    run.of(aip);
    if (!isUnderWay()) {
      noteStored();
    }
    return attend();
  }

  private void noteStored() {
    boolean unchanged =
        at.site.journal().of(aip).findings().withCode(NothingChanged.CODE).iterator().hasNext();
    version += unchanged ? 0 : 1;
    assertThat(currentVersion()).as(this::toString).isEqualTo(version);
    oracle.stored();
  }

  private int currentVersion() {
    return at.site.journal().versions().current(aip).orElseThrow().number();
  }

  /** One whose version is in the store already cannot be called off. */
  Sequence callOff() throws IOException {
    if (isUnderWay()) {
      history.add("call off");
      try {
        at.site.reingests().abandon(aip, "");
        oracle.calledOff();
      } catch (Conflict tooLate) {
        history.add("  which is too late");
      }
      attend();
    }
    return this;
  }

  Sequence rebuild(boolean wholeHome) throws Exception {
    return rebuild(wholeHome, "");
  }

  /** With the name of a disk, that is lost too, so the other location alone must do. */
  Sequence rebuild(boolean wholeHome, String disk) throws Exception {
    String lost = at.site.holdings().isReplicated(aip) && !isUnderWay() ? disk : "";
    return recover(
        (wholeHome ? "rebuild a lost home" : "rebuild a lost journal")
            + (lost.isEmpty() ? "" : " without the disk " + lost),
        !lost.isEmpty(),
        uuid -> {
          if (!lost.isEmpty()) {
            at.loseDisk(lost);
          }
          at.rebuild(wholeHome, setup);
        });
  }

  Sequence backUp() throws IOException {
    if (!isUnderWay()) {
      history.add("back up the journal");
      backup = at.backUpJournal();
    }
    return this;
  }

  /** Where nothing in the home tells of it, whatever comes next must notice. */
  Sequence putBackJournal(boolean unnoticed) throws Exception {
    return backup == null
        ? this
        : recover(
            "put back the journal" + (unnoticed ? ", unnoticed" : ""),
            false,
            uuid -> {
              at.putBack(backup, unnoticed, setup);
              at.site.replicator().replicate(aip);
            });
  }

  private Sequence recover(String what, boolean moves, Run recovery) throws Exception {
    review();
    history.add(what);
    boolean wasUnderWay = isUnderWay();
    Answers before = Answers.of(at.site, aip);
    lostCalls |= wasUnderWay || !at.isMounted("dips");
    at.setMounted("dips", true);
    recovery.of(aip);
    Answers after = Answers.of(at.site, aip);
    if (!wasUnderWay) {
      assertThat(moves ? after.anywhere() : after)
          .as("the answers after %s", this)
          .isEqualTo(moves ? before.anywhere() : before);
    } else if (currentVersion() > version) {
      // It was killed before its history had the version.
      noteStored();
      oracle.loseJournal();
      wasRebuilt = true;
    } else {
      assertThat(after.rights()).as("the rights after %s", this).isEqualTo(before.rights());
      oracle.calledOff();
    }
    return attend();
  }

  /** Damages the METS or the history in one place. */
  Sequence damageAndRepair(String disk, boolean inHistory) throws Exception {
    if (!isUnderWay()) {
      history.add("damage and repair " + (inHistory ? "the history" : "the METS") + " in " + disk);
      Shell.sh(
          at.disk(disk),
          "for file in "
              + (inHistory ? ".history/*$1/*.whole.jsonl" : "*$1/data/METS*")
              + "; do sed -i 's/20/21/' \"$file\"; done",
          aip);
      Repairer.Result result = at.site.repairer().repair(aip);
      assertThat(result.repairs())
          .as(this::toString)
          .isNotEmpty()
          .allMatch(Repairer.Repair::mended);
      assertThat(result.audit().faults()).as(this::toString).isEmpty();
    }
    return attend();
  }

  /** Ends the sequence: nothing may be left at any exit, once all can be reached. */
  void delete() throws IOException {
    history.add("delete");
    boolean reachable = at.isMounted("dips") && !at.isServerAbsent();
    List<String> left = at.site.deaccession().delete(aip, "the test is over", "keeper");
    Installation.attend(at.site, at.platform, aip);
    if (left.isEmpty()) {
      assertThat(exits.kept().values()).as(this::toString).allMatch(Set::isEmpty);
    } else {
      assertThat(reachable).as("%s%n%s", this, left).isFalse();
      assertThat(at.site.removal().unfinished()).anyMatch(each -> each.uuid().equals(aip));
    }
    at.setMounted("dips", true);
    at.setServerAbsent(false);
    assertThat(at.site.deaccession().delete(aip, "the test is over", "keeper")).isEmpty();
    Installation.attend(at.site, at.platform, aip);
    assertThat(exits.kept())
        .as(this::toString)
        .allSatisfy((exit, names) -> assertThat(names).isEmpty());
  }

  private Sequence attend() throws IOException {
    Installation.attend(at.site, at.platform, aip);
    compare(exits.asked());
    Map<String, Set<String>> kept = exits.kept();
    if (at.isServerAbsent()) {
      requireAlert(kept.remove(Exits.SERVER), RightsOverview.StillPublic::records);
    }
    if (!at.isMounted("dips")) {
      requireAlert(kept.remove(Exits.DIP), RightsOverview.StillPublic::copies);
    }
    if (!at.isServerAbsent() && at.isMounted("dips")) {
      assertThat(alerts()).as(this::toString).isEmpty();
    }
    compare(kept);
    assertThat(exits.counts())
        .as("the counts after %s", this)
        .allMatch(count -> count <= oracle.mayBeOpen().size());
    return this;
  }

  /** An exit that cannot be reached may lag behind, but never in silence. */
  private void requireAlert(Set<String> shown, ToLongFunction<RightsOverview.StillPublic> count) {
    shown.removeAll(oracle.mayBeOpen());
    assertThat(alerts().stream().mapToLong(count).sum())
        .as("the alert on %s after %s", shown, this)
        .isGreaterThanOrEqualTo(shown.size());
  }

  private void compare(Map<String, Set<String>> found) {
    found.forEach(
        (exit, names) -> {
          assertThat(names).as("what %s shows after %s", exit, this).isSubsetOf(oracle.mayBeOpen());
          // A review creates no record, and no copy can be sent from a disk that is away.
          boolean mayLack =
              (exit.equals(Exits.SERVER) && wasRebuilt)
                  || (exit.equals(Exits.WEB) && (lostCalls || !at.isMounted("dips")));
          if (!mayLack) {
            assertThat(oracle.mustBeOpen())
                .as("what %s must show after %s", exit, this)
                .isSubsetOf(names);
          }
        });
  }

  @Override
  public String toString() {
    return "\n  " + String.join("\n  ", history) + "\n";
  }
}
