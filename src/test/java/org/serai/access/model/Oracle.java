package org.serai.access.model;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says which files may be public, by the manual's rules. It uses nothing of the product. */
final class Oracle {
  enum Scope {
    ALL,
    NAMED,
    ADDED
  }

  /** With {@code shut}, the settings overrule the rights and close everything. */
  record Setup(boolean lapse, boolean byItself, boolean shut) {}

  private record Since(LocalDate received, LocalDate approved) {}

  private record Change(Scope scope, List<Row> rows, LocalDate accepted) {}

  private static final class File {
    Map<Row, Since> terms = new HashMap<>();
    boolean held;
    boolean lapseAccepted;
    boolean wasShut;

    /** What a reingest brought that was never stored. */
    final Set<Row> unstored = new HashSet<>();

    boolean stripped;

    /** Something has been lost that may keep it closed until the next approval. */
    boolean unsure;
  }

  private final Map<String, File> files = new TreeMap<>();
  private Setup setup;
  private LocalDate today;
  private Change underWay;

  Oracle(List<String> names, List<Row> rows, boolean held, Setup setup, LocalDate today) {
    this.setup = setup;
    this.today = today;
    for (String name : names) {
      File file = new File();
      files.put(name, file);
      file.terms = termsAfter(new Change(Scope.ALL, rows, today), name);
      file.held = held;
      file.lapseAccepted = setup.lapse();
      file.wasShut = setup.shut();
    }
  }

  Set<String> mayBeOpen() {
    return where(file -> isOpen(file, setup.byItself()));
  }

  Set<String> mustBeOpen() {
    return where(
        file ->
            isOpen(file, setup.byItself())
                && !file.unsure
                && file.unstored.isEmpty()
                && underWay == null);
  }

  /** The files of which this is true, and of all in them. */
  private Set<String> where(Predicate<File> test) {
    return files.keySet().stream()
        .filter(
            name ->
                files.entrySet().stream()
                    .filter(each -> (each.getKey() + "/").startsWith(name + "/"))
                    .allMatch(each -> test.test(each.getValue())))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private boolean isOpen(File file, boolean approved) {
    List<Row> terms = file.terms.keySet().stream().filter(Oracle::bearsOnAccess).toList();
    return !setup.shut()
        && (approved || !file.wasShut)
        && !file.held
        && !file.stripped
        && file.unstored.stream().allMatch(this::permitsToday)
        && !terms.isEmpty()
        && terms.stream()
            .allMatch(row -> permitsToday(row) && (approved || needsNoApproval(file, row)));
  }

  private static boolean bearsOnAccess(Row row) {
    return row.kind() != Row.Kind.UNRELATED;
  }

  private boolean permitsToday(Row row) {
    return isOver(row, today)
        && (row.kind() != Row.Kind.ALLOW || row.end() == null || !today.isAfter(row.end()));
  }

  /** Whether its embargo was over on that day. */
  private static boolean isOver(Row row, LocalDate day) {
    return row.kind() == Row.Kind.ALLOW
        ? row.start() == null || !day.isBefore(row.start())
        : row.end() != null && day.isAfter(row.end());
  }

  private boolean needsNoApproval(File file, Row row) {
    Since since = file.terms.get(row);
    return (since.approved() != null && isOver(row, since.approved()))
        || (isOver(row, since.received())
            && (row.kind() == Row.Kind.ALLOW || (setup.lapse() && file.lapseAccepted)));
  }

  void moveTo(LocalDate day) {
    today = day;
  }

  void change(Setup next) {
    setup = next;
    for (File file : files.values()) {
      file.wasShut |= next.shut();
      file.lapseAccepted &= next.lapse();
    }
  }

  void approve() {
    if (underWay != null) {
      return;
    }
    Set<String> waiting = where(file -> isOpen(file, true));
    waiting.removeAll(mustBeOpen());
    // A restriction that was never stored may hold beyond its end.
    Set<String> allStored = where(file -> file.unstored.isEmpty());
    for (String name : waiting) {
      File file = files.get(name);
      file.terms.replaceAll((row, since) -> new Since(since.received(), today));
      file.wasShut = false;
      file.lapseAccepted = setup.lapse();
      // A file that a setting has opened already gets no approval.
      file.unsure &= setup.lapse() || setup.byItself();
      file.unsure |= !allStored.contains(name);
    }
  }

  Set<String> held() {
    return files.keySet().stream()
        .filter(name -> files.get(name).held)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  void clear(String name) {
    File file = files.get(name);
    file.held = false;
    dropUnstored(file);
  }

  private static void dropUnstored(File file) {
    file.unstored.clear();
    file.stripped = false;
  }

  /** What the rows restrict holds from now on. What they open waits until they are stored. */
  void accept(Scope scope, List<Row> rows) {
    underWay = new Change(scope, rows, today);
    files.forEach(
        (name, file) -> {
          List<Row> next =
              termsAfter(underWay, name).keySet().stream().filter(Oracle::bearsOnAccess).toList();
          next.stream().filter(row -> !file.terms.containsKey(row)).forEach(file.unstored::add);
          file.stripped |=
              next.isEmpty() && file.terms.keySet().stream().anyMatch(Oracle::bearsOnAccess);
        });
  }

  void stored() {
    Change change = underWay;
    files.forEach(
        (name, file) -> {
          List<Row> given = change.rows().stream().filter(row -> row.covers(name)).toList();
          file.terms = termsAfter(change, name);
          if (change.scope() == Scope.ALL || (change.scope() == Scope.NAMED && !given.isEmpty())) {
            dropUnstored(file);
          }
          file.unstored.removeIf(file.terms::containsKey);
          file.held &=
              change.scope() != Scope.ALL
                  && given.stream().noneMatch(row -> row.kind() == Row.Kind.ALLOW);
        });
    underWay = null;
  }

  void calledOff() {
    underWay = null;
  }

  private Map<Row, Since> termsAfter(Change change, String name) {
    Map<Row, Since> before = files.get(name).terms;
    List<Row> given =
        change.rows().stream().filter(row -> row.covers(name)).map(Row::terms).toList();
    Map<Row, Since> after = new HashMap<>();
    if (change.scope() == Scope.ADDED || (change.scope() == Scope.NAMED && given.isEmpty())) {
      after.putAll(before);
    }
    given.forEach(
        row -> after.put(row, before.getOrDefault(row, new Since(change.accepted(), null))));
    return after;
  }

  /** For a version that only its package tells of, which does not know all that the journal did. */
  void loseJournal() {
    underWay = null;
    for (File file : files.values()) {
      file.wasShut = setup.shut();
      file.lapseAccepted = true;
      file.unsure = true;
    }
  }
}
