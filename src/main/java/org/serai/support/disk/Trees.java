package org.serai.support.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Operations on folder trees. None follows a link. */
public final class Trees {
  private Trees() {}

  @FunctionalInterface
  public interface Visitor {
    void visit(Path file, BasicFileAttributes attributes) throws IOException;
  }

  /** The entries of a folder in byte order; none if it does not exist. */
  public static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> list = Files.list(folder)) {
      return list.sorted().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Visits everything that is not a folder. */
  public static void eachFile(Path root, Visitor visitor) throws IOException {
    walk(root, visitor, false);
  }

  /** The files and folders that this account may not read. */
  public static List<Path> unreadable(Path root) throws IOException {
    boolean isFolder = Files.isDirectory(root, NOFOLLOW_LINKS);
    if (isFolder && Files.isReadable(root) && Files.isExecutable(root)) {
      List<Path> found = new ArrayList<>();
      for (Path child : children(root)) {
        found.addAll(unreadable(child));
      }
      return found;
    }
    return isFolder || (!Files.isReadable(root) && Files.isRegularFile(root, NOFOLLOW_LINKS))
        ? List.of(root)
        : List.of();
  }

  public static void delete(Path root) throws IOException {
    walk(root, (file, attributes) -> Files.deleteIfExists(file), true);
  }

  /** Removes the folders that hold no file, the root included. */
  public static void prune(Path root) throws IOException {
    walk(root, (file, attributes) -> {}, true);
  }

  private static void walk(Path root, Visitor visitor, boolean removeFolders) throws IOException {
    if (!Files.exists(root, NOFOLLOW_LINKS)) {
      return;
    }
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            visitor.visit(file, attributes);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure)
              throws IOException {
            if (failure != null) {
              throw failure;
            }
            if (removeFolders) {
              deleteIfEmpty(folder);
            }
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    try {
      Files.delete(folder);
    } catch (DirectoryNotEmptyException | NoSuchFileException expected) {
      // It holds something, or someone else removed it.
    }
  }

  public static Path parent(Path path) {
    return requireNonNull(path.getParent());
  }

  /** Makes the folder that will hold this file, and returns the file. */
  public static Path prepare(Path file) throws IOException {
    if (!Files.isDirectory(parent(file))) {
      Files.createDirectories(parent(file));
    }
    return file;
  }

  /** Moves a file, replacing the target. */
  public static void move(Path from, Path to) throws IOException {
    Files.move(from, prepare(to), StandardCopyOption.REPLACE_EXISTING);
  }

  /** Renames a file or tree. False, with nothing done, if the two are on different disks. */
  public static boolean rename(Path from, Path to) throws IOException {
    try {
      Files.move(from, prepare(to), StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (AtomicMoveNotSupportedException e) {
      return false;
    }
  }

  /** Copies a file or tree with its times. Links are copied as links. */
  public static void copy(Path from, Path to) throws IOException {
    if (Files.isDirectory(from, NOFOLLOW_LINKS)) {
      Files.createDirectories(to);
      for (Path child : children(from)) {
        copy(child, to.resolve(child.getFileName()));
      }
    } else {
      Files.copy(
          from,
          prepare(to),
          NOFOLLOW_LINKS,
          StandardCopyOption.COPY_ATTRIBUTES,
          StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
