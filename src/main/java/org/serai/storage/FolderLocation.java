package org.serai.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.serai.finding.Fault;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Space;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;

/**
 * A location that is a folder. A package is written under a hidden name, synced, checked and
 * renamed.
 */
record FolderLocation(Path folder) implements Location {
  private static final String INCOMING = ".incoming-";

  static StoredPackage packageAt(Path path) {
    return Files.isDirectory(path) ? new FolderPackage(path) : new ArchivePackage(path);
  }

  @Override
  public List<StoredPackage> list() throws IOException {
    return Files.isDirectory(folder)
        ? Trees.children(folder).stream().map(FolderLocation::packageAt).toList()
        : List.of();
  }

  @Override
  public StoredPackage get(String name) {
    return packageAt(folder.resolve(name));
  }

  @Override
  public Location below(String name) {
    return new FolderLocation(folder.resolve(name));
  }

  @Override
  public void putFolder(String name, Path built, Check check) throws IOException {
    Path incoming = incoming(name);
    try {
      // If the built folder is gone, an earlier try renamed it and was cut short.
      if (Files.exists(built)) {
        Trees.delete(incoming);
        if (!Trees.rename(built, incoming)) {
          Space.require(incoming, TreeState.of(built).bytes());
          Trees.copy(built, incoming);
        }
      }
      Durable.syncTree(incoming);
      check.run(new FolderPackage(incoming));
    } catch (IOException | RuntimeException e) {
      if (Files.exists(built)) {
        Trees.delete(incoming);
      } else if (Files.exists(incoming)) {
        Trees.rename(incoming, built);
      }
      throw e;
    }
    Durable.publish(incoming, folder.resolve(name));
  }

  @Override
  public void putArchive(String name, Packer packer, Check check) throws IOException {
    Path incoming = incoming(name);
    Files.deleteIfExists(incoming);
    try {
      packer.pack(incoming);
      Durable.sync(incoming);
      check.run(new ArchivePackage(incoming));
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(incoming);
      throw e;
    }
    Durable.publish(incoming, folder.resolve(name));
  }

  /** Only the last folder is made, so that a disk that is not mounted is noticed. */
  private Path incoming(String name) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectory(folder);
      }
    } catch (IOException e) {
      if (!Files.isDirectory(folder)) {
        throw new Fault("cannot write to the store: " + Fault.describe(e), e);
      }
    }
    return folder.resolve(INCOMING + name);
  }
}
