package org.serai.preserve.scan;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What clamscan said of each file, by stored path. A stored path holds no colon or space. */
record ScanReport(Map<String, String> verdicts) {
  private static final Pattern NOT_SCANNED =
      Pattern.compile("Heuristics\\.(Limits\\.Exceeded|Encrypted).*");
  private static final String FOUND = " FOUND";

  enum Outcome {
    CLEAN,
    INFECTED,
    NOT_SCANNED,
    NO_VERDICT
  }

  /**
   * Some releases print a path as it was given, and some resolve its links.
   *
   * @param folders each way in which the folder of the files may be printed
   */
  static ScanReport read(String printed, List<Path> folders) {
    String text = "\n" + printed;
    for (Path folder : folders) {
      text = text.replace("\n" + folder + "/", "\n");
    }
    Map<String, String> verdicts = new HashMap<>();
    text.lines()
        .filter(line -> line.contains(": "))
        .forEach(
            line -> {
              // The name of a signature holds no ": ", but a path that was not recognised may.
              int colon = line.endsWith(FOUND) ? line.lastIndexOf(": ") : line.indexOf(": ");
              verdicts.merge(
                  line.substring(0, colon),
                  line.substring(colon + 2),
                  (first, second) -> gravity(first) >= gravity(second) ? first : second);
            });
    return new ScanReport(verdicts);
  }

  private static int gravity(String verdict) {
    return List.of(Outcome.CLEAN, Outcome.NOT_SCANNED, Outcome.INFECTED).indexOf(outcome(verdict));
  }

  private static Outcome outcome(String verdict) {
    if (verdict.equals("OK") || verdict.equals("Empty file")) {
      return Outcome.CLEAN;
    }
    return verdict.endsWith(FOUND) && !NOT_SCANNED.matcher(verdict).matches()
        ? Outcome.INFECTED
        : Outcome.NOT_SCANNED;
  }

  Outcome on(String path) {
    String verdict = verdicts.get(path);
    return verdict == null ? Outcome.NO_VERDICT : outcome(verdict);
  }

  String saidOf(String path) {
    return verdicts.getOrDefault(path, "ClamAV gave no verdict").replace(FOUND, "");
  }

  /** The paths with a virus, whether or not they are those that were asked about. */
  List<String> infected() {
    return verdicts.keySet().stream()
        .filter(path -> on(path) == Outcome.INFECTED)
        .sorted()
        .toList();
  }

  boolean namesAnAlert() {
    return verdicts.values().stream().anyMatch(verdict -> verdict.endsWith(FOUND));
  }
}
