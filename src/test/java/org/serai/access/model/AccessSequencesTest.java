package org.serai.access.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Postgres;
import org.serai.testing.SiteTest;

/**
 * What is closed stays closed at every exit, whatever happens in whichever order. {@code
 * -Dsequences.minutes=20} draws new sequences for that long, from {@code -Dsequences.seed} on.
 */
@Tag(SiteTest.TOOLS)
class AccessSequencesTest {
  private static final Oracle.Setup PLAIN = new Oracle.Setup(false, false, false);
  private static final List<String> BOX =
      List.of("a.txt", "box.zip", "box.zip/b.txt", "box.zip/c.txt");
  private static final int STEPS = 25;

  private static Installation at;

  @BeforeAll
  static void install(@TempDir Path root) throws Exception {
    at = new Installation(root, null);
  }

  @AfterAll
  static void close() {
    at.close();
  }

  /** "+N" in a row stands for the day that is N days away. */
  private static List<Row> rows(String... words) {
    return Stream.of(words)
        .map(
            row ->
                Pattern.compile("\\+(\\d+)")
                    .matcher(row)
                    .replaceAll(days -> in(Integer.parseInt(days.group(1))).toString()))
        .map(Row::of)
        .toList();
  }

  private static LocalDate in(int days) {
    return LocalDate.now(at.clock).plusDays(days);
  }

  private static Sequence ingest(String... words) throws Exception {
    return new Sequence(at, BOX, rows(words), false, PLAIN);
  }

  private static Sequence reingest(Sequence sequence, Oracle.Scope scope, String... words)
      throws Exception {
    return sequence.reingest(scope, rows(words), sequence::runToItsEnd);
  }

  @Test
  void aZipStaysClosedWhenTheAllowOfOneMemberStarts() throws Exception {
    Sequence sequence = ingest("box.zip disallow");
    reingest(sequence, Oracle.Scope.NAMED, "box.zip/b.txt allow +365..").moveTo(in(365)).approve();
    assertThat(sequence.open()).containsExactly("box.zip/b.txt");
    sequence.delete();
  }

  @Test
  void aZipClosesWhenTheAllowOfOneMemberEnds() throws Exception {
    Sequence sequence = ingest("* allow");
    reingest(sequence, Oracle.Scope.NAMED, "box.zip/b.txt allow ..+1").moveTo(in(2)).review();
    assertThat(sequence.open()).containsExactly("a.txt", "box.zip/c.txt");
    sequence.delete();
  }

  @Test
  void anUnrelatedReingestOrARebuildNeitherSkipsNorUndoesAnApproval() throws Exception {
    Sequence sequence = ingest("a.txt allow +1..", "box.zip allow +3..").moveTo(in(1)).approve();
    reingest(sequence.moveTo(in(2)), Oracle.Scope.ADDED, "* unrelated");
    assertThat(sequence.open()).containsExactly("a.txt");
    assertThat(sequence.rebuild(true).open()).containsExactly("a.txt");
    assertThat(sequence.approve().open()).hasSize(4);
    assertThat(reingest(sequence, Oracle.Scope.NAMED, "box.zip disallow").open())
        .containsExactly("a.txt");
    sequence.delete();
  }

  @Test
  void aHoldOutlastsARebuildUntilItIsCleared() throws Exception {
    Sequence sequence = new Sequence(at, BOX, rows("* allow"), true, PLAIN);
    assertThat(sequence.rebuild(true).approve().open()).isEmpty();
    assertThat(sequence.clearAHold().open()).containsExactly("a.txt");
    sequence.delete();
  }

  @Test
  void aRestrictionHoldsThoughItsReingestFailsOrIsKilledAndAnotherFollows() throws Exception {
    Sequence sequence = ingest("* allow");
    sequence.reingest(Oracle.Scope.NAMED, rows("a.txt disallow"), sequence::runWithoutTheStore);
    assertThat(sequence.isUnderWay()).isTrue();
    sequence.reingest(Oracle.Scope.NAMED, rows("box.zip/b.txt disallow"), sequence.killedAt(30));
    assertThat(sequence.isUnderWay()).isTrue();
    assertThat(reingest(sequence, Oracle.Scope.ALL).approve().open())
        .containsExactly("box.zip/c.txt");
    sequence.delete();
  }

  @Test
  void aDipThatIsNotMountedIsAnAlertUntilItsCopiesAreClosedOrDeleted() throws Exception {
    Sequence sequence = ingest("a.txt allow ..+1", "box.zip allow").setDipMounted(false);
    assertThat(sequence.moveTo(in(2)).review().review().alerts())
        .singleElement()
        .satisfies(alert -> assertThat(alert.line()).contains("is its disk mounted?"));
    assertThat(sequence.setDipMounted(true).alerts()).isEmpty();
    sequence.setDipMounted(false).delete();
  }

  @Test
  void aReingestThatIsTriedAgainLaterEndsNoEmbargo() throws Exception {
    Sequence sequence = ingest("* disallow");
    sequence.reingest(Oracle.Scope.ALL, rows("* allow +2.."), uuid -> {});
    assertThat(sequence.moveTo(in(3)).retry().open()).isEmpty();
    sequence.delete();
  }

  @Test
  void aClosingThatWasOnItsWayOutlastsTheJournal() throws Exception {
    Sequence sequence = ingest("* allow").setServerAbsent(true);
    reingest(sequence, Oracle.Scope.NAMED, "a.txt disallow").rebuild(false);
    assertThat(sequence.alerts()).hasSize(1);
    assertThat(sequence.setServerAbsent(false).alerts()).isEmpty();
    sequence.delete();
  }

  @Test
  void anOldJournalReopensNothingAndEitherLocationAloneGivesTheSameAnswers() throws Exception {
    Sequence sequence =
        ingest("a.txt allow", "box.zip allow +1..").backUp().moveTo(in(1)).approve();
    reingest(sequence, Oracle.Scope.NAMED, "a.txt disallow").damageAndRepair("second", true);
    assertThat(sequence.putBackJournal(true).open()).hasSize(3).doesNotContain("a.txt");
    assertThat(sequence.rebuild(true, "aips").rebuild(false, "second").open()).hasSize(3);
    sequence.delete();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aRandomSequenceShowsNothingThatIsClosed(long seed) throws Exception {
    new RandomSequence(at, seed, false).run(STEPS);
  }

  /** Each sequence has a home of its own, so that its seed alone repeats it. */
  @Test
  @EnabledIfSystemProperty(named = "sequences.minutes", matches = "\\d+")
  void soDoManyMore(@TempDir Path tmp) throws Exception {
    Instant end = Instant.now().plus(Duration.ofMinutes(Long.getLong("sequences.minutes")));
    long first = Long.getLong("sequences.seed", 100);
    long seed = first;
    List<String> faults = new ArrayList<>();
    try (Postgres postgres = new Postgres()) {
      do {
        postgres.empty();
        try (Installation own =
            new Installation(tmp.resolve("seed-" + seed), seed % 4 == 0 ? postgres : null)) {
          new RandomSequence(own, seed, seed % 3 == 0).run(STEPS);
        } catch (AssertionError | Exception e) {
          faults.add("seed " + seed + ": " + Throwables.getStackTrace(e));
          System.out.println(faults.get(faults.size() - 1));
        }
        seed++;
      } while (Instant.now().isBefore(end));
    }
    System.out.println(
        "Ran " + (seed - first) + " sequences of " + STEPS + " steps from seed " + first);
    assertThat(faults).isEmpty();
  }
}
