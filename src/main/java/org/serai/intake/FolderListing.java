package org.serai.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.finding.Rejection;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Walks folders and gives each entry its stored path. It opens no file and follows no link. */
public final class FolderListing {
  /** Leaves room under Linux's 4,096 bytes for the home and the store. */
  public static final int MAX_PATH_BYTES = 2048;

  /** Where something is stored, its true name in the standard layout, and what it is for. */
  public record Place(String stored, String name, Use use) {}

  @FunctionalInterface
  public interface Visitor {
    /** A folder comes before its content. */
    void visit(Path path, Place place, BasicFileAttributes attributes) throws IOException;
  }

  private FolderListing() {}

  /**
   * Lists these paths, and all below them, as the content of one folder.
   *
   * @param reserved stored names that something else has in that folder
   */
  public static void list(List<Path> children, Place folder, Set<String> reserved, Visitor visitor)
      throws IOException {
    StoredNames names = new StoredNames();
    reserved.forEach(names::claim);
    // Names that need no change choose first, so that they never have to give way.
    Map<Boolean, List<Path>> byNeed =
        children.stream()
            .collect(
                Collectors.partitioningBy(
                    child -> StoredNames.clean(TrueNames.of(child)).equals(TrueNames.of(child))));
    for (boolean unchanged : List.of(true, false)) {
      for (Path child : byNeed.getOrDefault(unchanged, List.of())) {
        String name = TrueNames.of(child);
        Place place =
            new Place(
                folder.stored() + "/" + names.claim(name),
                folder.name() + "/" + name,
                folder.use());
        if (Math.max(place.name().getBytes(UTF_8).length, place.stored().getBytes(UTF_8).length)
            > MAX_PATH_BYTES) {
          throw new Rejection(
              "limit-exceeded",
              place.name(),
              "its path is longer than the limit of " + MAX_PATH_BYTES + " bytes");
        }
        BasicFileAttributes attributes =
            Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
        visitor.visit(child, place, attributes);
        if (attributes.isDirectory()) {
          list(Trees.children(child), place, Set.of(), visitor);
        }
      }
    }
  }

  /** The entry of a folder. Its size is 0 if it is empty, and 1 if not. */
  public static Entry folder(Path path, Place place, String originalName) throws IOException {
    try (Stream<Path> content = Files.list(path)) {
      return folder(
          place, originalName, content.allMatch(child -> Entry.isClutter(child.toString())));
    }
  }

  static Entry folder(Place place, String originalName, boolean empty) {
    return new Entry(
        UUID.randomUUID(),
        Use.DIRECTORY,
        place.stored(),
        place.name(),
        originalName + "/",
        null,
        null,
        new Entry.Content(empty ? 0 : 1, "", Instant.EPOCH),
        null,
        false);
  }
}
