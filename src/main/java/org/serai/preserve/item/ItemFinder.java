package org.serai.preserve.item;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.container.disk.CueSheet;
import org.serai.job.TransferContents;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Bundles;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;
import org.serai.transfer.SystemFiles;
import org.serai.transfer.Use;

/** Finds the files that work only together. Each list starts with the main file. */
final class ItemFinder {
  private static final Pattern SHAPEFILE_PART =
      Pattern.compile(
          "(?i)\\.(shx|dbf|prj|cpg|sbn|sbx|qix|qpj|fbn|fbx|ain|aih|atx|ixs|mxs|shp\\.xml)");

  private final TransferContents job;
  private final WebPages pages;

  ItemFinder(TransferContents job) {
    this.job = job;
    this.pages = new WebPages(job);
  }

  /** Whether it can still become part of an item. */
  static boolean isFree(Entry file) {
    return file.use() == Use.ORIGINAL
        && file.isPresent()
        && file.nature() == null
        && !MacFiles.isNamedSo(file.name())
        && SystemFiles.natureOf(file).isEmpty();
  }

  /**
   * The bundle, shapefile or cue sheet that this file is the main one of. Web pages are only noted.
   */
  List<Entry> ledBy(Entry file) throws IOException {
    String extension = Names.extension(file.name());
    if (Bundles.isMainFile(file.name())) {
      return withParts(
          file,
          job.entries().startingWith(Bundles.around(file.name()).orElseThrow() + "/"),
          part -> true);
    } else if (extension.equals("shp")) {
      String stem = TrueNames.nfc(Names.withoutSuffix(file.name()));
      return withParts(
          file,
          job.entries().startingWith(stem + "."),
          part ->
              SHAPEFILE_PART
                  .matcher(TrueNames.nfc(part.name()).substring(stem.length()))
                  .matches());
    } else if (extension.equals("cue")) {
      List<String> names =
          CueSheet.read(job.area().readable(file)).sources().stream()
              .map(source -> Names.folder(file.name()) + "/" + source.name())
              .distinct()
              .toList();
      List<Entry> spelt =
          names.stream().flatMap(name -> job.entries().named(name).stream()).toList();
      // It may have been written on a system that ignores case.
      Set<String> keys = names.stream().map(ItemFinder::key).collect(toSet());
      return withParts(
          file,
          spelt.size() >= names.size()
              ? spelt
              : job.entries().startingWith(Names.folder(file.name()) + "/"),
          part -> keys.contains(key(part.name())));
    } else if (WebPages.isPage(file.name())) {
      pages.add(file);
    }
    return List.of();
  }

  /** Pages are known only once all have been read. */
  List<List<Entry>> sites() {
    return pages.sites();
  }

  private static String key(String name) {
    return TrueNames.nfc(name).toLowerCase(Locale.ROOT);
  }

  private static List<Entry> withParts(Entry main, Iterable<Entry> near, Predicate<Entry> isPart) {
    return Stream.concat(
            Stream.of(main),
            StreamSupport.stream(near.spliterator(), false)
                .filter(
                    part -> !part.uuid().equals(main.uuid()) && isFree(part) && isPart.test(part))
                .limit(Items.MAX_FILES))
        .toList();
  }

  /** By its name alone, which is all that most files cost. */
  static boolean mayLead(String name) {
    return Set.of("shp", "cue").contains(Names.extension(name))
        || WebPages.isPage(name)
        || Bundles.isMainFile(name);
  }
}
