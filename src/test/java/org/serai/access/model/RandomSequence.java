package org.serai.access.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws a transfer, its rights and what happens to it from one seed. */
final class RandomSequence {
  private static final List<String> FILES =
      List.of(
          "a.txt",
          "folder/b.txt",
          "box.zip",
          "box.zip/c.txt",
          "box.zip/inner.zip",
          "box.zip/inner.zip/d.txt",
          "box.zip/inner.zip/e.txt");

  /** About as many as a reingest and its delivery take. */
  private static final int LOOKS_AT_THE_CLOCK = 100;

  private final Installation at;
  private final SplittableRandom random;
  private final List<String> files;
  private final boolean kills;
  private final List<Row> drawn = new ArrayList<>();

  RandomSequence(Installation at, long seed, boolean kills) {
    this.at = at;
    this.random = new SplittableRandom(seed);
    this.files = FILES.subList(random.nextInt(3), FILES.size() - random.nextInt(2));
    this.kills = kills;
  }

  void run(int steps) throws Exception {
    List<Row> rows = rows(true);
    if (random.nextInt(4) > 0) {
      rows.add(Row.of("* allow"));
    }
    Sequence sequence = new Sequence(at, files, rows, random.nextInt(6) == 0, setup()).backUp();
    for (int i = 0; i < steps; i++) {
      step(sequence);
    }
    sequence.delete();
  }

  private void step(Sequence sequence) throws Exception {
    switch (random.nextInt(27)) {
      case 0, 1, 2, 3 -> sequence.moveTo(sequence.today().plusDays(1 + random.nextInt(6))).review();
      case 4 -> sequence.moveTo(sequence.today().plusDays(1 + random.nextInt(6)));
      case 5, 6, 7 -> sequence.approve();
      case 8, 9, 10, 11 -> reingest(sequence, sequence::runToItsEnd);
      case 12 -> reingest(sequence, sequence::runWithoutTheStore);
      case 13 ->
          reingest(
              sequence,
              kills ? sequence.killedAt(1 + random.nextInt(LOOKS_AT_THE_CLOCK)) : uuid -> {});
      case 14 -> sequence.retry();
      case 15 -> sequence.callOff().clearAHold();
      case 16, 17 -> sequence.configure(setup());
      case 18 -> sequence.setServerAbsent(!at.isServerAbsent());
      case 19 -> sequence.setDipMounted(!at.isMounted("dips"));
      case 20 -> sequence.setServerAbsent(false).setDipMounted(true).retry();
      case 21 -> sequence.backUp();
      case 22, 23 -> sequence.putBackJournal(random.nextBoolean());
      case 24 -> sequence.damageAndRepair(pick(List.of("aips", "second")), random.nextBoolean());
      default -> sequence.rebuild(random.nextBoolean(), pick(List.of("", "aips", "second")));
    }
  }

  private void reingest(Sequence sequence, Sequence.Run run) throws Exception {
    sequence.reingest(
        pick(List.of(Oracle.Scope.values())),
        random.nextInt(6) == 0 ? List.of() : rows(false),
        run);
  }

  private Oracle.Setup setup() {
    return new Oracle.Setup(random.nextInt(4) == 0, random.nextInt(4) == 0, random.nextInt(8) == 0);
  }

  /** At intake, the files in a ZIP cannot be named yet. */
  private List<Row> rows(boolean atIntake) {
    List<String> targets = new ArrayList<>(List.of("", ""));
    files.stream().filter(name -> !atIntake || !name.contains(".zip/")).forEach(targets::add);
    List<Row> rows = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      rows.add(
          !drawn.isEmpty() && !atIntake && random.nextInt(4) == 0
              ? pick(drawn)
              : row(pick(targets)));
    }
    drawn.addAll(rows);
    return rows;
  }

  private Row row(String file) {
    LocalDate day = LocalDate.now(at.clock).plusDays(random.nextInt(-4, 12));
    return switch (random.nextInt(10)) {
      case 0, 1 -> new Row(file, Row.Kind.ALLOW, null, null);
      case 2, 3 -> new Row(file, Row.Kind.ALLOW, day, null);
      case 4 -> new Row(file, Row.Kind.ALLOW, null, day.plusDays(6));
      case 5 -> new Row(file, Row.Kind.ALLOW, day, day.plusDays(random.nextInt(12)));
      case 6 -> new Row(file, Row.Kind.DISALLOW, null, random.nextBoolean() ? null : day);
      case 7 -> new Row(file, Row.Kind.DISALLOW, null, day);
      case 8 -> new Row(file, Row.Kind.CONDITIONAL, null, day);
      default -> new Row(file, Row.Kind.UNRELATED, null, null);
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
