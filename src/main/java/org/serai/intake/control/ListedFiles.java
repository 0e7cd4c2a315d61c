package org.serai.intake.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/**
 * Finds the files that a list of checksums names. Its paths were written on another machine, so it
 * works out once, for the whole list, how they lie in the transfer: no row is matched by a guess of
 * its own.
 */
final class ListedFiles {
  private static final int SAMPLE = 100;

  /** Stands for the ways in which any control file can name a file. */
  private static final String AS_TYPED = "";

  private final ControlFile list;
  private final Optional<Anchor> anchor;
  private final Supplier<Map<String, List<UUID>>> byBaseName;

  /** Paths that start with the prefix go on from the folder. */
  private record Anchor(String prefix, String folder) {}

  /**
   * @param byBaseName is asked only for a list that fits no folder
   */
  ListedFiles(ControlFile list, List<String> paths, Supplier<Map<String, List<UUID>>> byBaseName) {
    this.list = list;
    this.byBaseName = byBaseName;
    int step = paths.size() / SAMPLE + 1;
    this.anchor =
        choose(
            IntStream.range(0, paths.size())
                .filter(i -> i % step == 0)
                .mapToObj(paths::get)
                .filter(path -> !path.isEmpty())
                .toList());
  }

  /** Those that its paths may start from, the likeliest first. */
  private List<String> folders() {
    String own = Names.folder(list.entry().name());
    List<String> folders = new ArrayList<>();
    if (list.entry().use() == Use.ORIGINAL) {
      Stream.iterate(own, folder -> !folder.isEmpty(), Names::folder).forEach(folders::add);
      if (Names.base(own).equals("metadata")) {
        // A transfer that lies within this one.
        folders.add(1, Names.folder(own) + "/objects");
      }
      folders.add(AS_TYPED);
    } else if (own.contains("/")) {
      folders.addAll(List.of(own, own.replaceFirst("^[^/]+", "objects"), AS_TYPED));
    } else {
      folders.addAll(List.of(AS_TYPED, own));
    }
    return folders;
  }

  private Optional<Anchor> choose(List<String> sample) {
    List<String> folders = folders();
    Anchor plainest = new Anchor("", folders.get(0));
    if (sample.stream().allMatch(path -> fits(plainest, path))) {
      return Optional.of(plainest);
    }
    Map<Anchor, Integer> votes = new HashMap<>();
    for (String path : sample) {
      String slashed = path.replace('\\', '/');
      for (int cut :
          IntStream.range(0, slashed.length())
              .filter(at -> at == 0 || slashed.charAt(at - 1) == '/')
              .toArray()) {
        folders.stream()
            .map(folder -> new Anchor(slashed.substring(0, cut), folder))
            .filter(each -> fits(each, path))
            .forEach(each -> votes.merge(each, 1, Integer::sum));
      }
    }
    return votes.keySet().stream()
        .min(
            Comparator.comparingInt((Anchor each) -> -votes.getOrDefault(each, 0))
                .thenComparingInt(each -> each.prefix().length())
                .thenComparingInt(each -> folders.indexOf(each.folder()))
                .thenComparing(Anchor::prefix));
  }

  private boolean fits(Anchor at, String path) {
    try {
      return find(at, path).isPresent();
    } catch (InvalidInput ambiguous) {
      return true;
    }
  }

  private Optional<Entry> find(Anchor at, String path) {
    if (!path.replace('\\', '/').regionMatches(true, 0, at.prefix(), 0, at.prefix().length())) {
      return Optional.empty();
    }
    String rest = path.substring(at.prefix().length());
    return Stream.of(
            rest,
            rest.replaceFirst("^\"(.*)\"$", "$1"),
            ExpectedDigest.mayBeIcon(rest) ? rest + "\r" : rest)
        .distinct()
        .flatMap(
            spelling ->
                at.folder().equals(AS_TYPED) ? typed(spelling) : within(at.folder(), spelling))
        .filter(entry -> entry.use().isFile())
        .findFirst();
  }

  private Stream<Entry> typed(String path) {
    return list
        .paths()
        .find(path, true)
        .or(() -> list.paths().find(path.replaceFirst("^\\.\\./", ""), true))
        .stream();
  }

  private Stream<Entry> within(String folder, String path) {
    return Stream.of(path, SavedText.trim(path).replace('\\', '/'))
        .distinct()
        .flatMap(spelling -> Names.resolve(folder, spelling).stream())
        .flatMap(
            name ->
                list.job().entries().named(name).stream()
                    .sorted(Comparator.comparing(entry -> !entry.name().equals(name))));
  }

  /**
   * @throws InvalidInput if the path fits several files
   */
  Optional<Entry> find(String path) {
    if (anchor.isEmpty()) {
      return onlyOneCalled(Names.base(path.replace('\\', '/')));
    }
    Anchor plainest = new Anchor("", folders().get(0));
    return find(anchor.get(), path)
        .or(
            () ->
                plainest.equals(anchor.get()) || list.entry().use() == Use.ORIGINAL
                    ? Optional.empty()
                    : find(plainest, path));
  }

  /**
   * The file that a list of one checksum is named after. The file may have had another name when
   * that was made.
   */
  Optional<Entry> owner() {
    Optional<String> name = ChecksumList.ownerOf(list.name());
    String start = Names.folder(list.entry().name()) + "/" + name.orElse("");
    List<Entry> beside =
        name.isEmpty()
            ? List.of()
            : Stream.concat(
                    list.job().entries().named(start).stream(),
                    StreamSupport.stream(
                            list.job().entries().startingWith(start + ".").spliterator(), false)
                        .filter(
                            entry -> Names.withoutSuffix(entry.name()).length() == start.length()))
                .filter(
                    entry ->
                        entry.use().isFile() && !ChecksumList.isNamedSo(Names.base(entry.name())))
                .toList();
    return beside.size() == 1 || (!beside.isEmpty() && beside.get(0).name().equals(start))
        ? Optional.of(beside.get(0))
        : name.flatMap(this::onlyOneCalled);
  }

  private Optional<Entry> onlyOneCalled(String name) {
    return Optional.of(byBaseName.get().getOrDefault(TrueNames.nfc(name), List.of()))
        .filter(found -> found.size() == 1)
        .flatMap(found -> list.job().entries().find(found.get(0)));
  }
}
