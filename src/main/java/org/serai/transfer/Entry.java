package org.serai.transfer;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.Digests;
import org.serai.support.disk.FileStamp;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;

/**
 * A file or folder of a transfer.
 *
 * @param path where it is stored, relative to the AIP's {@code data/}; access copies that leave
 *     with the DIP are under {@code DIP/}
 * @param name its true path in the standard layout, such as {@code objects/a b.tif}
 * @param originalName the same as PREMIS records it
 * @param parent the original that it is a copy of, or the package that it came from, or the main
 *     file of its item
 * @param removed it is on record but no longer in the package
 * @param nature null for an ordinary file
 */
public record Entry(
    UUID uuid,
    Use use,
    String path,
    String name,
    String originalName,
    @Nullable UUID parent,
    @Nullable Source source,
    Content content,
    @Nullable Identification format,
    boolean removed,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Nature nature) {
  public static final String DIP = "DIP/";
  public static final String IN_TRANSFER = "%transferDirectory%";
  public static final String IN_SIP = "%SIPDirectory%";

  private static final Set<String> CLUTTER =
      Set.of("Thumbs.db", ".DS_Store", "Icon\r", "desktop.ini");

  /** Where a file was copied from, and how it looked then. */
  public record Source(String location, FileStamp stamp) {
    /** For a file in a stored package that Serai did not make, or cannot tell that it did. */
    public static final Source UNKNOWN = new Source("", new FileStamp(0, 0, 0));

    public Path path() {
      return TrueNames.restore(location);
    }
  }

  public record Content(long size, String sha256, Instant modified) {
    public static final Content NONE = new Content(0, "", Instant.EPOCH);

    public static Content of(Path file) throws IOException {
      return new Content(
          Files.size(file), Digests.sha256(file), Files.getLastModifiedTime(file).toInstant());
    }
  }

  public Entry(
      UUID uuid,
      Use use,
      String path,
      String name,
      String originalName,
      @Nullable UUID parent,
      @Nullable Source source,
      Content content,
      @Nullable Identification format,
      boolean removed) {
    this(uuid, use, path, name, originalName, parent, source, content, format, removed, null);
  }

  /** A file that Serai made from an original. */
  public static Entry derivative(
      UUID uuid,
      Use use,
      String path,
      Entry original,
      Content content,
      @Nullable Identification format) {
    return new Entry(
        uuid, use, path, path, IN_SIP + path, original.uuid, null, content, format, false);
  }

  public static boolean isClutter(String path) {
    return CLUTTER.contains(Names.base(path));
  }

  public long size() {
    return content.size();
  }

  public String formatId() {
    return format == null ? "" : format.id();
  }

  /** A file that is still in the package. */
  public boolean isPresent() {
    return use.isFile() && !removed;
  }

  public Entry withFormat(@Nullable Identification identified) {
    return new Entry(
        uuid, use, path, name, originalName, parent, source, content, identified, removed, nature);
  }

  public Entry withContent(@Nullable Source from, Content copied) {
    return new Entry(
        uuid, use, path, name, originalName, parent, from, copied, format, removed, nature);
  }

  public Entry withRole(Use role, @Nullable UUID original, String storedPath) {
    return new Entry(
        uuid,
        role,
        storedPath,
        name,
        originalName,
        original,
        source,
        content,
        format,
        removed,
        nature);
  }

  public Entry asRemoved() {
    return new Entry(
        uuid, use, path, name, originalName, parent, source, content, format, true, nature);
  }

  public Entry withNature(@Nullable Nature found) {
    return new Entry(
        uuid, use, path, name, originalName, parent, source, content, format, removed, found);
  }

  /** Whether an original gets a digital object and an access copy of its own. */
  public boolean isRecord() {
    return (nature == null || nature == Nature.ITEM) && !MacFiles.isSidecar(this);
  }

  /**
   * The name that it came with, which differs from its name once it has been moved in appraisal.
   */
  public String formerName() {
    return nameOf(originalName);
  }

  /** The true name in the standard layout of what PREMIS calls so. */
  public static String nameOf(String originalName) {
    String path = originalName.replaceFirst("^%\\w+%(data/)?", "").replaceFirst("/$", "");
    return path.matches("(?s)(objects|metadata)(/.*)?") ? path : "objects/" + path;
  }

  /** A folder has no history of its own, so it takes the new name as its first. */
  public Entry movedTo(String newName, String storedPath) {
    return new Entry(
        uuid,
        use,
        storedPath,
        newName,
        use == Use.DIRECTORY ? IN_SIP + newName + "/" : originalName,
        parent,
        source,
        content,
        format,
        removed,
        nature);
  }

  /** Whether it came with the transfer under another name than it has now. */
  public boolean wasMoved() {
    return use == Use.ORIGINAL
        && originalName.startsWith(IN_TRANSFER)
        && !originalName.equals(IN_TRANSFER + name)
        && !formerName().equals(name);
  }
}
