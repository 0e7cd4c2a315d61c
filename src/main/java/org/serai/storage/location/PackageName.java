package org.serai.storage.location;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.aip.Compression;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;

/** The two parts of a stored package's name. */
public record PackageName(String transfer, UUID uuid) {
  public static final String HISTORIES = ".history";

  private static final String SUPPLIED = ".supplied";
  private static final String OTHER_DRAFT = ".other";

  private static final Pattern UUID_IN_PATH =
      Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private static final Pattern NAME =
      Pattern.compile(
          "(?s)([^.].*)-(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})(\\.7z|\\.tar(?:\\.gz|\\.bz2)?)?");

  public static Optional<PackageName> of(StoredPackage stored) {
    return of(stored.name());
  }

  public static Optional<PackageName> of(String fileName) {
    return Optional.of(NAME.matcher(fileName))
        .filter(Matcher::matches)
        .map(name -> new PackageName(name.group(1), UUID.fromString(name.group(2))));
  }

  /** The UUID that a text is, if it is one. */
  public static Optional<UUID> uuidIn(String text) {
    return of("x-" + text)
        .map(PackageName::uuid)
        .filter(uuid -> text.equalsIgnoreCase(uuid.toString()));
  }

  public static Stream<UUID> uuidsIn(String path) {
    return UUID_IN_PATH.matcher(path).results().map(found -> UUID.fromString(found.group()));
  }

  public static boolean isArchive(String fileName) {
    return Stream.of(Compression.values()).anyMatch(method -> fileName.endsWith(method.suffix));
  }

  /** A path from a package is someone else's word, and must not lead out of it. */
  public static String inside(String path) {
    if (path.startsWith("/") || (path.contains("..") && Names.segments(path).contains(".."))) {
      throw new InvalidInput("the path \"" + path + "\" leads out of the package");
    }
    return path;
  }

  /** The names that the package may have: as a folder, and as each kind of archive. */
  public List<String> spellings() {
    return Stream.concat(
            Stream.of(""), Stream.of(Compression.values()).map(method -> method.suffix))
        .distinct()
        .map(suffix -> this + suffix)
        .toList();
  }

  /** The folder, beside the package, with its earlier versions. */
  public String versions() {
    return ".versions/" + this;
  }

  public String version(int number) {
    return versions() + "/v" + number;
  }

  /** Where a package that is not to be kept lies while another takes its place. */
  public String replaced() {
    return ".replaced-" + this;
  }

  /**
   * The name under which a single file is written. It is the same for all of one kind in one AIP,
   * so the next takes the place of what a kill has left.
   */
  static String draftOf(String path) {
    return uuidsIn(path)
        .findFirst()
        .map(aip -> aip + (path.startsWith(HISTORIES) ? HISTORIES : OTHER_DRAFT))
        .orElseGet(() -> Digests.sha256(path));
  }

  /** What a kill may have left of single files, apart from those of its history. */
  public List<String> drafts() {
    return List.of(mending(), ".incoming-" + uuid + OTHER_DRAFT);
  }

  public String historyDraft() {
    return ".incoming-" + uuid + HISTORIES;
  }

  /** Where a repair writes a file before it takes its place. */
  public String mending() {
    return ".incoming-" + this + ".file";
  }

  /** The folder, beside the package, with the bytes that repairs have replaced. */
  public String damaged() {
    return ".damaged/" + this;
  }

  /** The folder, beside the package, with what has happened to it since it was stored. */
  public String history() {
    return HISTORIES + "/" + this;
  }

  /** The folder, beside a replica, with the access copies that were supplied. */
  public String supplied() {
    return SUPPLIED + "/" + this;
  }

  @Override
  public String toString() {
    return transfer + "-" + uuid;
  }
}
