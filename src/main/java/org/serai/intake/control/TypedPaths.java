package org.serai.intake.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferContents;
import org.serai.support.disk.Names;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.support.text.Spelling;
import org.serai.transfer.Entry;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** Finds the file or folder that a person meant by a path in a control file. */
public final class TypedPaths {
  private static final int NEIGHBOURS_FOR_HINT = 2000;
  private static final String PAYLOAD = "data";

  private final TransferContents job;
  private final Map<String, List<String>> namesakes = new HashMap<>();

  /**
   * What a path names.
   *
   * @param guessed it is taken for the whole transfer, but could be a slip for a folder in it
   */
  record Match(Entry entry, boolean guessed) {}

  public TypedPaths(TransferContents job) {
    this.job = job;
  }

  /** See {@link #match}. */
  public Optional<Entry> find(String typed, boolean objectsFirst) {
    return match(typed, objectsFirst).map(Match::entry);
  }

  /**
   * The whole transfer is the folder {@code objects}.
   *
   * @param objectsFirst paths in this kind of file usually start inside {@code objects/}
   * @throws InvalidInput if the path fits several entries equally well
   */
  Optional<Match> match(String typed, boolean objectsFirst) {
    String trimmed = SavedText.trim(typed);
    for (String spelling :
        Stream.of(typed, trimmed, trimmed.replace('\\', '/')).distinct().toList()) {
      Optional<Match> match = read(tidy(spelling), objectsFirst);
      if (match.isPresent()) {
        return match;
      }
    }
    // Archivematica wants folders by their cleaned names, and in a reingest files too.
    String stored = trimmed.replaceFirst("/$", "");
    Optional<Entry> folder =
        job.entries()
            .storedAt(stored)
            .filter(
                entry ->
                    entry.use() == Use.DIRECTORY
                        || (entry.use() == Use.ORIGINAL
                            && job.products().address(Product.AIP).isPresent()));
    folder
        .flatMap(unused -> job.entries().storedAt(stored + "_1"))
        .filter(
            other ->
                StoredNames.clean(Names.base(other.name())).equalsIgnoreCase(Names.base(stored)))
        .ifPresent(
            other -> {
              throw ambiguous(stored, folder.orElseThrow(), other);
            });
    return folder.map(entry -> new Match(entry, false));
  }

  /** Whether a cell is, as it stands, the path of something here. A title is not. */
  public boolean exists(String typed) {
    String path = tidy(SavedText.trim(typed).replace('\\', '/'));
    return !path.isEmpty()
        && Stream.of(
                path,
                "objects/" + path,
                path.replaceFirst("^data/", ""),
                path.replaceFirst("^data/", "objects/"))
            .anyMatch(name -> !job.entries().named(name).isEmpty());
  }

  private static String tidy(String path) {
    return path.replaceAll("/+", "/").replaceFirst("^(?:\\.?/)++", "").replaceFirst("/$", "");
  }

  private Optional<Match> read(String path, boolean objectsFirst) {
    Optional<Entry> literal = literal(path, objectsFirst);
    for (String prefix : List.of(PAYLOAD, job.transfer().name(), "objects/Maildir")) {
      // In a bag, data/ is how a path is meant to start, so there it rivals a folder of that name.
      if ((path + "/").startsWith(prefix + "/")
          && (literal.isEmpty() || (prefix.equals(PAYLOAD) && isBag()))) {
        Optional<Match> shortened =
            withoutPrefix(prefix, path.substring(Math.min(path.length(), prefix.length() + 1)));
        if (shortened.isPresent()) {
          return shortened;
        }
      }
    }
    return literal.map(entry -> new Match(entry, false));
  }

  /** Reads what follows a prefix that may stand for the transfer itself. */
  private Optional<Match> withoutPrefix(String prefix, String rest) {
    Optional<Match> match = read(rest, false);
    for (String folder :
        match.isEmpty()
            ? List.<String>of()
            : namesakes.computeIfAbsent(prefix, this::namesakesOf)) {
      for (Entry rival : job.entries().named(rest.isEmpty() ? folder : folder + "/" + rest)) {
        if (!rival.uuid().equals(match.orElseThrow().entry().uuid())) {
          throw ambiguous(prefix + "/" + rest, match.orElseThrow().entry(), rival);
        }
      }
    }
    boolean certain =
        prefix.equals(PAYLOAD) ? isBag() : prefix.startsWith("objects/") && isMaildir();
    return match.map(
        found -> new Match(found.entry(), found.guessed() || (rest.isEmpty() && !certain)));
  }

  /** The files and folders at the top that are called like a prefix, whatever the case. */
  private List<String> namesakesOf(String prefix) {
    String name = TrueNames.nfc("objects/" + prefix.replaceFirst("^objects/", ""));
    return StreamSupport.stream(job.entries().startingWith("objects/").spliterator(), false)
        .map(Entry::name)
        .filter(each -> TrueNames.nfc(each).equalsIgnoreCase(name))
        .distinct()
        .toList();
  }

  private boolean isBag() {
    return !job.entries().named("BagIt/bagit.txt").isEmpty();
  }

  private boolean isMaildir() {
    return StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
        .limit(1)
        .anyMatch(
            entry ->
                entry.path().startsWith("objects/Maildir/")
                    && !entry.name().startsWith("objects/Maildir/"));
  }

  private Optional<Entry> literal(String path, boolean objectsFirst) {
    for (String name :
        path.isEmpty() || path.equals(".")
            ? List.of("objects")
            : objectsFirst ? List.of("objects/" + path, path) : List.of(path, "objects/" + path)) {
      List<Entry> found =
          job.entries().named(name).stream().filter(entry -> entry.use() != Use.THUMBNAIL).toList();
      if (!found.isEmpty()) {
        return Optional.of(choose(found, path, name));
      }
    }
    return Optional.empty();
  }

  private static InvalidInput ambiguous(String path, Entry one, Entry other) {
    return new InvalidInput(
        "\""
            + path
            + "\" could mean \""
            + one.name()
            + "\" or \""
            + other.name()
            + "\"; write one of those");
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
    // A rebuilt journal lists the folder of a package's files too, under the package's name.
    List<Entry> packages = twins.stream().filter(entry -> entry.use() != Use.DIRECTORY).toList();
    return Stream.of(
            twins, spelt, placed, packages.stream().allMatch(this::hasMembers) ? packages : twins)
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

  private boolean hasMembers(Entry entry) {
    return job.entries().members(entry.uuid()).iterator().hasNext();
  }

  /** The cause of a miss, with the likeliest candidate. */
  public String missing(String typed) {
    String path =
        SavedText.trim(typed)
            .replace('\\', '/')
            .replaceFirst("^(?:\\.?/)*+(data/)?(objects/)?", "objects/");
    List<String> near =
        StreamSupport.stream(
                job.entries().startingWith(Names.folder(path) + "/").spliterator(), false)
            .limit(NEIGHBOURS_FOR_HINT)
            .map(Entry::name)
            .toList();
    return "no file \"" + SavedText.trim(typed) + "\" in this transfer" + Spelling.hint(path, near);
  }
}
