package org.serai.preserve.item;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.serai.job.TransferContents;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;

/**
 * Sorts web pages into sites: the pages that link to each other, and the files that they show or
 * load. A document that a page only links to is no part of it.
 */
final class WebPages {
  private static final int MAX_READ = 4 << 20;
  private static final Pattern IN_STYLE =
      Pattern.compile("(?i)(?:url\\(\\s*[\"']?|@import\\s+[\"'])([^\"')]{1,1000})");
  private static final Map<String, String> LOADED =
      Map.of(
          "src",
          "[src]",
          "href",
          "link[href]",
          "data",
          "object[data]",
          "background",
          "[background]",
          "poster",
          "[poster]");

  private final TransferContents job;

  /** The files of one site share a set. */
  private final Map<UUID, Set<UUID>> siteOf = new HashMap<>();

  WebPages(TransferContents job) {
    this.job = job;
  }

  static boolean isPage(String name) {
    return Names.extension(name).matches("x?html?|shtml");
  }

  void add(Entry page) throws IOException {
    if (siteOf.size() > 2 * Items.MAX_FILES) {
      return;
    }
    Document html = parse(page);
    LOADED.forEach(
        (attribute, query) ->
            html.select(query)
                .forEach(
                    element ->
                        find(page, element.attr(attribute))
                            .filter(file -> !element.attr("rel").matches("(?i)alternate|license"))
                            .ifPresent(file -> load(page, file))));
    html.select("a[href], area[href]")
        .forEach(
            link ->
                find(page, link.attr("href"))
                    .filter(file -> isPage(file.name()))
                    .ifPresent(file -> join(page, file)));
    loadFromStyle(
        page, page, html.select("style").html() + html.select("[style]").eachAttr("style"));
    // A browser saves a page's parts in a folder beside it.
    for (String suffix :
        List.of("_files/", "-Dateien/", "_fichiers/", "_archivos/", "_bestanden/")) {
      for (Entry part : job.entries().startingWith(Names.withoutSuffix(page.name()) + suffix)) {
        if (ItemFinder.isFree(part)) {
          join(page, part);
        }
      }
    }
  }

  private Document parse(Entry page) throws IOException {
    return Jsoup.parse(new ByteArrayInputStream(start(page)), null, "");
  }

  private byte[] start(Entry file) throws IOException {
    try (InputStream in = Files.newInputStream(job.area().readable(file))) {
      return in.readNBytes(MAX_READ);
    }
  }

  private void load(Entry page, Entry file) {
    boolean isNew = !siteOf.containsKey(file.uuid());
    join(page, file);
    if (isNew && Names.extension(file.name()).equals("css")) {
      try {
        loadFromStyle(page, file, new String(start(file), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void loadFromStyle(Entry page, Entry from, String style) {
    IN_STYLE
        .matcher(style)
        .results()
        .forEach(url -> find(from, url.group(1)).ifPresent(file -> load(page, file)));
  }

  private Optional<Entry> find(Entry from, String link) {
    String path = link.strip().replace('\\', '/').replaceFirst("(?s)[?#].*", "");
    if (path.isEmpty() || path.length() > 1000 || path.matches("(?s)[A-Za-z][\\w+.-]*:.*")) {
      return Optional.empty();
    }
    String plain =
        path.matches("(?s).*%(?!\\p{XDigit}{2}).*")
            ? path
            : URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
    return Names.resolve(
            Names.folder(from.name()), plain.endsWith("/") ? plain + "index.html" : plain)
        .stream()
        .flatMap(name -> job.entries().named(name).stream())
        .filter(ItemFinder::isFree)
        .findFirst();
  }

  private void join(Entry one, Entry other) {
    Set<UUID> first = siteOf.computeIfAbsent(one.uuid(), uuid -> new HashSet<>(Set.of(uuid)));
    Set<UUID> second = siteOf.computeIfAbsent(other.uuid(), uuid -> new HashSet<>(Set.of(uuid)));
    if (!first.contains(other.uuid())) {
      Set<UUID> larger = first.size() >= second.size() ? first : second;
      for (UUID file : List.copyOf(first.size() >= second.size() ? second : first)) {
        larger.add(file);
        siteOf.put(file, larger);
      }
    }
  }

  /** Each starts with its topmost page, and an index before any other. */
  List<List<Entry>> sites() {
    Comparator<Entry> mainFirst =
        Comparator.comparing((Entry file) -> !isPage(file.name()))
            .thenComparingInt(file -> Names.segments(file.name()).size())
            .thenComparing(file -> !Names.stem(file.name()).matches("(?i)index|default|home"))
            .thenComparing(Entry::name);
    return siteOf.entrySet().stream()
        .filter(each -> each.getValue().iterator().next().equals(each.getKey()))
        .map(
            each ->
                each.getValue().stream()
                    .flatMap(uuid -> job.entries().find(uuid).stream())
                    .filter(ItemFinder::isFree)
                    .sorted(mainFirst)
                    .toList())
        .toList();
  }
}
