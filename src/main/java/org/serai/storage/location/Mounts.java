package org.serai.storage.location;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.serai.home.Home;
import org.serai.journal.Replicas;
import org.slf4j.LoggerFactory;

/** Notices a disk that is not mounted: a folder that has held AIPs is never empty. */
public record Mounts(Replicas replicas, Home home) {
  /** Keeps a folder from looking unmounted when its last package is lost. */
  public static final String MARK = ".serai-location";

  /** Throws {@link LocationUnreachable} in place of filling the mount point. */
  public void require(Location location) throws IOException {
    if (location instanceof FolderLocation folder
        && !folder.top().equals(home.dips())
        && replicas.wasUsed(folder.top())
        && isEmpty(folder.top())) {
      throw new LocationUnreachable(
          folder.top()
              + " has held AIPs and is now empty or gone; is its disk mounted? If it is a new disk, make an empty file "
              + MARK
              + " in it");
    }
  }

  /**
   * For a DIP that is not in its place: throws {@link LocationUnreachable} unless it can only have
   * been taken away. A site may empty the home's own folder, so that counts as there while it is
   * the same folder.
   */
  public void requireForDip(Location location) throws IOException {
    if (location instanceof FolderLocation folder
        && isEmpty(folder.top())
        && !isOwnAsBefore(folder.top())) {
      throw new LocationUnreachable(
          folder.top()
              + " has held DIPs and is now empty or gone; is its disk mounted? If they were moved away for good, make an empty file "
              + MARK
              + " in it");
    }
  }

  private boolean isOwnAsBefore(Path folder) throws IOException {
    return folder.equals(home.dips())
        && Files.isDirectory(folder)
        && (!replicas.wasUsed(folder) || replicas.wasUsed(identity(folder)));
  }

  /** After a DIP was stored there. */
  public void rememberDip(Location location) throws IOException {
    if (location instanceof FolderLocation folder && folder.top().equals(home.dips())) {
      replicas.markUsed(identity(folder.top()));
      replicas.markUsed(folder.top());
    }
  }

  /** A mount point is another folder than the top of the disk that is mounted on it. */
  private static Path identity(Path folder) throws IOException {
    return folder.resolve("inode " + Files.getAttribute(folder, "unix:ino"));
  }

  private static boolean isEmpty(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return true;
    }
    try (Stream<Path> content = Files.list(folder)) {
      return content.findAny().isEmpty();
    }
  }

  /** After an AIP was stored or found there. The home's own store is where the journal is. */
  public void remember(Location location) {
    if (location instanceof FolderLocation folder && !folder.top().equals(home.aips())) {
      replicas.markUsed(folder.top());
    }
  }

  /** For a folder that a repair may have to fill again. */
  public void mark(Location location) {
    remember(location);
    if (location instanceof FolderLocation folder
        && replicas.wasUsed(folder.top())
        && !Files.exists(folder.top().resolve(MARK))) {
      try {
        Files.writeString(
            folder.top().resolve(MARK), "Serai takes this folder for unmounted if it is empty.\n");
      } catch (IOException e) {
        LoggerFactory.getLogger(Mounts.class)
            .debug("A folder that cannot be written needs no mark", e);
      }
    }
  }
}
