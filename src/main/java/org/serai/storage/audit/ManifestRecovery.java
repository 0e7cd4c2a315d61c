package org.serai.storage.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.serai.container.bag.Manifest;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.journal.Entries;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TextSet;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;
import org.serai.transfer.VersionDigests;
import org.slf4j.LoggerFactory;

/**
 * Makes the manifests of a version again when no replica has them sound. One counts only if it has
 * the digest on record, so each likely order of its lines is tried.
 */
record ManifestRecovery(SoundReplicas sound, Entries entries, Path folder) {
  private static final Comparator<String> BY_NAME =
      Comparator.comparing(path -> path.replace('/', '\1'));

  /** Within a folder, 0.2.0 took the files as the disk gave them. */
  private static final Comparator<String> BY_TOP_FOLDER =
      Comparator.comparing(path -> Names.segments(path).get(1));

  @FunctionalInterface
  private interface Order {
    void each(StoredPackage bag, Consumer<String> paths) throws IOException;
  }

  /** The same sources with this folder, which has what could be made. */
  SoundReplicas run() throws IOException {
    VersionDigests digests = sound.version().digests();
    SoundReplicas helped =
        new SoundReplicas(sound.aip(), sound.version(), List.of(new FolderPackage(folder)));
    if (sound.manifest(digests.manifest()).isEmpty()) {
      make(
          false,
          digests.manifest(),
          List.of(
              this::asDamagedManifest,
              (bag, paths) -> asSeraiWrites(bag, paths, BY_NAME),
              (bag, paths) -> asSeraiWrites(bag, paths, BY_TOP_FOLDER)),
          helped);
    }
    if (sound.manifest(digests.tags()).isEmpty()) {
      make(true, digests.tags(), List.of(ManifestRecovery::tagFiles), helped);
    }
    return helped;
  }

  private void make(boolean ofTags, String wanted, List<Order> orders, SoundReplicas helped)
      throws IOException {
    String algorithm = Checksums.algorithmOf(wanted);
    Path file = folder.resolve(new Manifest(algorithm, ofTags).fileName());
    for (StoredPackage bag : sound.aip().candidates(sound.version())) {
      for (Order order : orders) {
        try {
          if (bag.exists()) {
            write(bag, order, algorithm, file);
          }
          if (helped.manifest(wanted).isPresent()) {
            return;
          }
        } catch (IOException | UncheckedIOException | LocationUnreachable e) {
          LoggerFactory.getLogger(ManifestRecovery.class)
              .info("Passing over {}: {}", bag.address(), Fault.describe(e));
        }
      }
    }
  }

  private void write(StoredPackage bag, Order order, String algorithm, Path file)
      throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      order.each(
          bag,
          path ->
              digestOf(bag, path, algorithm)
                  .ifPresent(digest -> out.print(ManifestLine.of(digest, path).text())));
    }
  }

  /** The journal's, if it has one: the file may be damaged too. */
  private Optional<String> digestOf(StoredPackage bag, String path, String algorithm) {
    if (Manifest.named(path).isPresent()) {
      return Optional.of(sound.version().digests().manifest());
    }
    Optional<Entry> entry =
        Optional.of(path)
            .filter(each -> each.startsWith("data/") && algorithm.equals(Digests.SHA256))
            .flatMap(each -> entries.storedAt(each.substring("data/".length())));
    if (entry
        .filter(
            each ->
                each.isPresent()
                    && (each.use() == Use.ORIGINAL
                        || sound.version().equals(sound.aip().current())))
        .isPresent()) {
      return Optional.of(entry.get().content().sha256());
    }
    List<String> digest = new ArrayList<>();
    try {
      bag.read(
          PackageName.inside(path), (name, content) -> digest.add(Digests.of(content, algorithm)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return digest.stream().findFirst();
  }

  /** Its lines are as good as ever if only digests in them were damaged. */
  private void asDamagedManifest(StoredPackage bag, Consumer<String> paths) throws IOException {
    for (ManifestFile damaged : ManifestFile.unverified(bag).stream().toList()) {
      damaged.each(
          line -> {
            if (!line.path().startsWith("/") && !line.path().contains("../")) {
              paths.accept(line.path());
            }
          });
    }
  }

  /** The files that have entries, depth first, and then the others. */
  private void asSeraiWrites(StoredPackage bag, Consumer<String> paths, Comparator<String> ofOthers)
      throws IOException {
    TextSet given = new TextSet();
    for (Entry entry : entries.tree()) {
      if (entry.use().isFile()
          && !entry.path().startsWith(Entry.DIP)
          && !given.contains("data/" + entry.path())) {
        given.add("data/" + entry.path());
        paths.accept("data/" + entry.path());
      }
    }
    List<String> others = new ArrayList<>();
    bag.eachFile(
        (path, content) -> {
          if (path.startsWith("data/") && !given.contains(path)) {
            others.add(path);
          }
        });
    others.sort(ofOthers);
    others.forEach(paths);
  }

  private static void tagFiles(StoredPackage bag, Consumer<String> paths) {
    Stream.of("bag-info.txt", "bagit.txt", new Manifest(Digests.SHA256, false).fileName())
        .forEach(paths);
  }
}
