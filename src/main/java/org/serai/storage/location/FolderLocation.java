package org.serai.storage.location;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.serai.finding.Fault;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Space;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.slf4j.LoggerFactory;

/**
 * A location that is a folder. A package is written under a hidden name, synced, checked and
 * renamed.
 *
 * @param top the folder itself, or the one that it was reached from
 */
public record FolderLocation(Path folder, Path top) implements Location {
  private static final String INCOMING = ".incoming-";

  /** A checked package that is about to replace another. */
  private static final String NEXT = ".next-";

  public FolderLocation(Path folder) {
    this(folder, folder);
  }

  @Override
  public String address() {
    return folder.toString();
  }

  @Override
  public List<StoredPackage> list() throws IOException {
    return !Files.isDirectory(folder)
        ? List.of()
        : Trees.children(folder).stream()
            .map(
                path ->
                    TrueNames.of(path).startsWith(NEXT)
                        ? get(TrueNames.of(path).substring(NEXT.length()))
                        : packageAt(path))
            .distinct()
            .toList();
  }

  /** A replacement takes two renames. Whoever comes between them, after a kill, does the second. */
  @Override
  public StoredPackage get(String name) {
    Path place = folder.resolve(name);
    if (!Files.exists(place) && Files.exists(folder.resolve(NEXT + name))) {
      try {
        Files.move(folder.resolve(NEXT + name), place, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        LoggerFactory.getLogger(FolderLocation.class).debug("Another process was quicker", e);
      }
    }
    return packageAt(place);
  }

  private static StoredPackage packageAt(Path path) {
    boolean isFolder =
        Files.exists(path) ? Files.isDirectory(path) : !PackageName.isArchive(path.toString());
    return isFolder ? new FolderPackage(path) : new ArchivePackage(path);
  }

  @Override
  public Location below(String name) {
    return new FolderLocation(folder.resolve(name), top);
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
  public void putArchive(String name, Path packed, Check check) throws IOException {
    Path incoming = incoming(name);
    put(
        name,
        draft -> {
          if (!Trees.rename(packed, incoming)) {
            Trees.copy(packed, incoming);
          }
        },
        check);
  }

  @Override
  public void put(String name, Filler filler, Check check) throws IOException {
    Durable.publish(checked(name, filler, check), folder.resolve(name));
  }

  @Override
  public void replace(String name, Filler filler, Check check, String keepIn) throws IOException {
    Path kept = folder.resolve(keepIn).resolve(name);
    if (Files.exists(kept)) {
      throw new FileAlreadyExistsException(kept.toString());
    }
    Path checked = checked(name, filler, check);
    Trees.prepare(kept);
    Durable.publish(checked, folder.resolve(NEXT + name));
    Files.move(folder.resolve(name), kept, StandardCopyOption.ATOMIC_MOVE);
    if (!get(name).exists()) {
      throw new IOException("cannot rename " + folder.resolve(NEXT + name));
    }
    Durable.sync(Trees.parent(kept));
    Durable.sync(folder);
  }

  private Path checked(String name, Filler filler, Check check) throws IOException {
    Path incoming = incoming(name);
    discard(name);
    try {
      filler.fill(new FolderDraft(incoming));
      Durable.syncTree(incoming);
      check.run(packageAt(incoming));
      return incoming;
    } catch (IOException | RuntimeException e) {
      Trees.delete(incoming);
      Space.blameIfSaid(folder, e);
      throw e;
    }
  }

  private record FolderDraft(Path root) implements Draft {
    @Override
    public void write(String path, InputStream content) throws IOException {
      Files.copy(content, Trees.prepare(root.resolve(PackageName.inside(path))));
    }

    @Override
    public void share(String path, StoredPackage from) throws IOException {
      Path file =
          from.localFile(PackageName.inside(path))
              .orElseThrow(() -> new NoSuchFileException(from.address() + "/" + path));
      try {
        Files.createLink(Trees.prepare(root.resolve(path)), file);
      } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
        Trees.copy(file, root.resolve(path));
      }
    }
  }

  @Override
  public void discard(String name) throws IOException {
    Trees.delete(folder.resolve(INCOMING + name));
    if (get(name).exists()) {
      Trees.delete(folder.resolve(NEXT + name));
    }
  }

  @Override
  public Optional<InputStream> open(String path) throws IOException {
    Path file = folder.resolve(path);
    return Files.isRegularFile(file) ? Optional.of(Files.newInputStream(file)) : Optional.empty();
  }

  @Override
  public void write(String path, InputStream content) throws IOException {
    Path draft = incoming(PackageName.draftOf(path));
    try {
      Files.copy(content, draft, StandardCopyOption.REPLACE_EXISTING);
      Durable.publish(draft, Trees.prepare(folder.resolve(path)));
    } catch (IOException e) {
      Space.blameIfSaid(folder, e);
      throw e;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public void move(String from, String to) throws IOException {
    Trees.move(folder.resolve(from), folder.resolve(to));
  }

  @Override
  public void remove(String path) throws IOException {
    Trees.delete(folder.resolve(path));
  }

  /** Nothing above the top is made, so that a disk that is not mounted is noticed. */
  private Path incoming(String name) throws IOException {
    try {
      if (!Files.isDirectory(top)) {
        Files.createDirectory(top);
      }
    } catch (IOException e) {
      if (!Files.isDirectory(top)) {
        throw new LocationUnreachable("cannot write to the store: " + Fault.describe(e));
      }
    }
    return Trees.prepare(folder.resolve(INCOMING + name));
  }
}
