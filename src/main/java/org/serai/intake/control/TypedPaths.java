package org.serai.intake.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferJob;
import org.serai.support.disk.Names;
import org.serai.support.text.SavedText;
import org.serai.support.text.Spelling;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Finds the file or folder that a person meant by a path in a control file. */
public record TypedPaths(TransferJob job) {
  private static final int NEIGHBOURS_FOR_HINT = 2000;

  /**
   * The whole transfer is the folder {@code objects}.
   *
   * @param objectsFirst paths in this kind of file usually start inside {@code objects/}
   * @throws InvalidInput if the path fits several entries equally well
   */
  public Optional<Entry> find(String typed, boolean objectsFirst) {
    String trimmed = SavedText.trim(typed);
    for (String spelling :
        Stream.of(typed, trimmed, trimmed.replace('\\', '/')).distinct().toList()) {
      String path =
          spelling.replaceAll("/+", "/").replaceFirst("^(\\.?/)+", "").replaceFirst("/$", "");
      for (String name : names(path, objectsFirst)) {
        List<Entry> found =
            job.entries().named(name).stream()
                .filter(entry -> entry.use() != Use.THUMBNAIL)
                .toList();
        if (!found.isEmpty()) {
          return Optional.of(choose(found, path, name));
        }
      }
    }
    // Archivematica wants folders by their cleaned names, so existing files have them.
    return job.entries()
        .storedAt(trimmed.replaceFirst("/$", ""))
        .filter(entry -> entry.use() == Use.DIRECTORY);
  }

  private List<String> names(String path, boolean objectsFirst) {
    if (path.isEmpty() || path.equals(".")) {
      return List.of("objects");
    }
    List<String> names =
        new ArrayList<>(
            objectsFirst ? List.of("objects/" + path, path) : List.of(path, "objects/" + path));
    for (String prefix : List.of("data", job.transfer().name(), "objects/Maildir")) {
      if ((path + "/").startsWith(prefix + "/")) {
        names.addAll(names(path.substring(Math.min(path.length(), prefix.length() + 1)), false));
      }
    }
    return names;
  }

  /** Among twins, the one spelt exactly so, or the one that lay exactly there. */
  private Entry choose(List<Entry> twins, String path, String name) {
    List<Entry> spelt = twins.stream().filter(entry -> entry.name().equals(name)).toList();
    List<Entry> placed =
        spelt.stream()
            .filter(
                entry ->
                    entry.source() != null
                        && entry.source().location().endsWith("/" + path)
                        && entry
                                .source()
                                .location()
                                .endsWith("/objects/" + name.replaceFirst("^objects/", ""))
                            == path.contains("objects/"))
            .toList();
    return Stream.of(twins, spelt, placed)
        .filter(some -> some.size() == 1)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInput(
                    "\""
                        + path
                        + "\" fits "
                        + twins.size()
                        + " files or folders; give them different names"))
        .get(0);
  }

  /** The cause of a miss, with the likeliest candidate. */
  public String missing(String typed) {
    String path =
        SavedText.trim(typed)
            .replace('\\', '/')
            .replaceFirst("^(\\.?/)*(data/)?(objects/)?", "objects/");
    List<String> near =
        StreamSupport.stream(
                job.entries().startingWith(Names.folder(path) + "/").spliterator(), false)
            .limit(NEIGHBOURS_FOR_HINT)
            .map(Entry::name)
            .toList();
    return "no file \"" + SavedText.trim(typed) + "\" in this transfer" + Spelling.hint(path, near);
  }
}
