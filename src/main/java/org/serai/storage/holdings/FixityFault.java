package org.serai.storage.holdings;

import java.util.Optional;

/**
 * One thing that is wrong with a stored bag. Code decides on its {@link Code}; the message is made
 * from the fields, for people.
 *
 * @param path in the bag; empty if the fault is of the bag as a whole
 * @param expected a digest, or empty
 * @param actual what was found instead: a digest, a version, a line or a cause; or empty
 */
public record FixityFault(Code code, String path, String expected, String actual) {
  /** The word that a message starts with. Those of {@code verify --json} are released. */
  public enum Kind {
    MISSING("missing: "),
    CHANGED("changed: "),
    EXTRA("extra: "),
    OTHER("");

    private final String prefix;

    Kind(String prefix) {
      this.prefix = prefix;
    }
  }

  public enum Code {
    LOCATION_UNREACHABLE(Kind.OTHER),
    /** The replica has an earlier version in the place of the newest. */
    BEHIND(Kind.OTHER),
    /** The replica is to lie where the primary one does. */
    SHARED_PLACE(Kind.MISSING),
    AIP_MISSING(Kind.MISSING),
    FILE_MISSING(Kind.MISSING),
    FILE_CHANGED(Kind.CHANGED),
    FILE_EXTRA(Kind.EXTRA),
    FILE_TWICE(Kind.OTHER),
    /** The journal lists a file that neither the bag nor its manifest has. */
    FILE_MISSING_WITH_MANIFEST(Kind.MISSING),
    /** A file and its line in the manifest were both changed. */
    FILE_CHANGED_WITH_MANIFEST(Kind.CHANGED),
    MANIFEST_LINE_UNREADABLE(Kind.OTHER),
    /** The bag is whole in itself, but its manifests are not the recorded ones. */
    MANIFESTS_CHANGED(Kind.CHANGED),
    MANIFEST_OF_ANOTHER_TRANSFER(Kind.OTHER),
    UNKNOWN_VERSION(Kind.CHANGED),
    ARCHIVE_DIFFERS_FROM_JOURNAL(Kind.CHANGED),
    ARCHIVE_DIFFERS_FROM_POINTER_FILE(Kind.CHANGED),
    POINTER_FILE_UNREADABLE(Kind.OTHER),
    BAG_UNREADABLE(Kind.OTHER),
    READINGS_DIFFER(Kind.OTHER);

    private final Kind kind;

    Code(Kind kind) {
      this.kind = kind;
    }

    public Kind kind() {
      return kind;
    }
  }

  public static FixityFault of(Code code) {
    return ofBag(code, "");
  }

  public static FixityFault ofBag(Code code, String actual) {
    return new FixityFault(code, "", "", actual);
  }

  public static FixityFault ofFile(Code code, String path) {
    return new FixityFault(code, path, "", "");
  }

  /**
   * Nothing if the digest that was found is the expected one. With none found, the file is missing.
   */
  public static Optional<FixityFault> between(
      String path, String expected, Optional<String> found) {
    return found.isEmpty()
        ? Optional.of(ofFile(Code.FILE_MISSING, path))
        : found
            .filter(digest -> !digest.equals(expected))
            .map(digest -> new FixityFault(Code.FILE_CHANGED, path, expected, digest));
  }

  public String message() {
    return code.kind.prefix + subject() + evidence();
  }

  /** What is missing, changed or extra: a path, or words for more than one file. */
  public String subject() {
    return switch (code) {
      case FILE_MISSING,
          FILE_CHANGED,
          FILE_EXTRA,
          FILE_MISSING_WITH_MANIFEST,
          FILE_CHANGED_WITH_MANIFEST ->
          path;
      case LOCATION_UNREACHABLE -> "away: " + actual;
      case BEHIND -> "behind: it still has version " + actual;
      case AIP_MISSING -> "the whole AIP";
      case SHARED_PLACE -> actual;
      case FILE_TWICE -> "listed or stored twice: " + path;
      case MANIFEST_LINE_UNREADABLE -> "unreadable: a line of " + path + ": " + actual;
      case MANIFESTS_CHANGED -> "its manifests are not those that the journal has on record";
      case MANIFEST_OF_ANOTHER_TRANSFER -> "its manifest is not the one that this transfer wrote";
      case UNKNOWN_VERSION -> "it is no version that the journal has on record";
      case ARCHIVE_DIFFERS_FROM_JOURNAL, ARCHIVE_DIFFERS_FROM_POINTER_FILE -> "the archive itself";
      case POINTER_FILE_UNREADABLE -> "its pointer file cannot be read: " + actual;
      case BAG_UNREADABLE -> "cannot be read: " + actual;
      case READINGS_DIFFER -> "it read differently the first and the second time";
    };
  }

  private String evidence() {
    return switch (code) {
      case FILE_CHANGED -> " (expected " + expected + ", found " + actual + ")";
      case FILE_MISSING_WITH_MANIFEST -> " (from its manifest too)";
      case FILE_CHANGED_WITH_MANIFEST ->
          " (it agrees with its manifest, but the journal gives " + expected + ")";
      case ARCHIVE_DIFFERS_FROM_JOURNAL ->
          " (the journal gives " + expected + ", found " + actual + ")";
      case ARCHIVE_DIFFERS_FROM_POINTER_FILE ->
          " (its pointer file gives " + expected + ", found " + actual + ")";
      default -> "";
    };
  }
}
