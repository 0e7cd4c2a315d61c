package org.serai.preserve.normalize;

import java.util.Optional;
import java.util.Set;
import org.serai.finding.Finding;
import org.serai.job.FileJob;
import org.serai.policy.Format;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.Rule;
import org.serai.preserve.item.Purposes;
import org.serai.transfer.Entry;

/** Says so when a file should have a copy, and no command even tried to make one. */
public final class MissingCopies {
  public static final String CODE = "copy-missing";

  /** Those whose formats need a program to be seen or heard, unless they are fit to be kept. */
  private static final Set<String> GROUPS =
      Set.of(
          "Audio",
          "Desktop Publishing",
          "Flash",
          "Image (Raster)",
          "Image (Vector)",
          "Portable Document Format",
          "Presentation",
          "Spreadsheet",
          "Video",
          "Word Processing");

  /** It may be any office program's file. */
  private static final String OLE2 = "fmt/111";

  private MissingCopies() {}

  /** For a file that has no rule of its own for this copy. */
  static void report(FileJob file, Entry source, Purpose purpose) {
    if (purpose == Purpose.THUMBNAIL
        || source.size() == 0
        || !Purposes.of(file.entry()).contains(purpose)) {
      return;
    }
    Policy policy = file.setup().policy();
    Format format = policy.formats().get(source.formatId());
    Optional<Rule> idle = policy.idleRule(format.id(), purpose);
    if (idle.isPresent()) {
      add(
          file,
          purpose,
          Finding.Severity.WARNING,
          "the rule "
              + idle.get().id()
              + " made no "
              + purpose
              + " copy, because its command or tool is disabled. Enable that and reingest, or disable the rule");
    } else if (purpose == Purpose.PRESERVATION
        && !format.treatment().preservation()
        && (GROUPS.contains(format.group()) || format.id().equals(OLE2))) {
      add(
          file,
          purpose,
          Finding.Severity.INFO,
          "it has no preservation copy, because no rule converts " + format.name());
    }
  }

  /** The transfer has a warning that names the tool. */
  static void reportMissingTool(FileJob file, Purpose purpose) {
    if (purpose != Purpose.THUMBNAIL) {
      add(
          file,
          purpose,
          Finding.Severity.INFO,
          "its rule made no " + purpose + " copy, because a tool is not installed");
    }
  }

  private static void add(
      FileJob file, Purpose purpose, Finding.Severity severity, String message) {
    file.changes()
        .addFinding(
            new Finding(severity, CODE, file.entry().name(), message).about(purpose.topics()));
  }
}
