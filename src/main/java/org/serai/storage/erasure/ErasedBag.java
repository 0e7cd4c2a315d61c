package org.serai.storage.erasure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.serai.container.bag.Manifest;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.journal.Entries;
import org.serai.mets.MetsErasure;
import org.serai.mets.MetsSchema;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;

/**
 * One version of an AIP without its deleted files, in a folder that has only what had to be written
 * anew.
 */
final class ErasedBag {
  private static final Pattern OXUM = Pattern.compile("(?im)^Payload-Oxum: *(\\d+)\\.(\\d+) *\\R?");
  private static final String INFO = "bag-info.txt";

  private final SoundReplicas old;
  private final ManifestFile oldManifest;
  private final DeletedFiles deleted;
  private final Path bag;
  private final Path spool;
  private long bytesGone;
  private long filesGone;
  private boolean sizesAreKnown = true;

  ErasedBag(SoundReplicas old, DeletedFiles deleted, Path bag, Path spool) throws IOException {
    this.old = old;
    this.oldManifest = old.requireManifest().savedIn(Files.createDirectories(spool));
    this.deleted = deleted;
    this.bag = Files.createDirectories(bag);
    this.spool = spool.resolve("record");
  }

  /** Whether the version has any of the files. */
  boolean isNeeded() throws IOException {
    if (deleted.needsMets()) {
      readMets();
    }
    AtomicBoolean any = new AtomicBoolean();
    oldManifest.each(line -> any.compareAndSet(false, isGone(line)));
    return any.get();
  }

  private boolean isGone(ManifestLine line) {
    return line.readings().stream().anyMatch(deleted::isInBag);
  }

  private void readMets() throws IOException {
    old.eachInPayload(
        StoredPackage::isMets,
        (path, content) -> {
          Files.copy(content, spool, StandardCopyOption.REPLACE_EXISTING);
          deleted.addCopiesIn(spool);
        });
  }

  /** Returns its manifest. */
  ManifestFile write() throws IOException {
    readMets();
    old.eachInPayload(ErasedBag::isRecord, this::rewrite);
    measureWhatGoes();
    try (Writer manifest = Files.newBufferedWriter(bag.resolve(oldManifest.name()))) {
      oldManifest.each(
          line -> {
            if (isGone(line)) {
              filesGone++;
            } else {
              manifest.write(
                  (isRecord(line.path()) ? lineOf(line.path(), oldManifest.algorithm()) : line)
                      .text());
            }
          });
    }
    writeTagFiles();
    return new ManifestFile(new FolderPackage(bag), oldManifest.name());
  }

  /** A METS or a report, of this version or of one before. */
  private static boolean isRecord(String path) {
    return path.matches(
        "data/(logs/versions/v\\d+/)?METS\\.[^/]*\\.xml|data/logs/(versions/v\\d+/)?report\\.txt");
  }

  private void rewrite(String path, InputStream content) throws IOException {
    bytesGone += Files.copy(content, spool, StandardCopyOption.REPLACE_EXISTING);
    Path target = bag.resolve(path);
    if (path.endsWith(".xml")) {
      MetsErasure.copy(spool, target, deleted.events());
      if (isValid(spool)) {
        MetsSchema.check(target);
      }
    } else {
      deleted.copyReport(spool, target);
    }
    bytesGone -= Files.size(target);
  }

  /** That of another program need not be. */
  private static boolean isValid(Path mets) throws IOException {
    try {
      MetsSchema.check(mets);
      return true;
    } catch (Fault e) {
      return false;
    }
  }

  /** A file that is damaged everywhere can be deleted all the same. */
  private void measureWhatGoes() throws IOException {
    try {
      old.eachInPayload(
          deleted::isInBag,
          (path, content) -> bytesGone += content.transferTo(OutputStream.nullOutputStream()));
    } catch (Fault unsound) {
      sizesAreKnown = false;
    }
  }

  private ManifestLine lineOf(String path, String algorithm) throws IOException {
    try (InputStream in = Files.newInputStream(bag.resolve(path))) {
      return ManifestLine.of(Digests.of(in, algorithm), path);
    }
  }

  /** A manifest with another algorithm would still list the files, so it goes. */
  private void writeTagFiles() throws IOException {
    ManifestFile tags = old.requireTagManifest();
    SortedSet<String> names = new TreeSet<>(List.of(oldManifest.name()));
    old.eachTagFile(
        path -> Manifest.named(path).isEmpty(),
        (path, content) -> {
          Files.copy(content, Trees.prepare(bag.resolve(PackageName.inside(path))));
          names.add(path);
        });
    if (names.contains(INFO)) {
      Files.writeString(
          bag.resolve(INFO),
          OXUM.matcher(Files.readString(bag.resolve(INFO), ISO_8859_1))
              .replaceAll(
                  oxum ->
                      sizesAreKnown
                          ? "Payload-Oxum: "
                              + (Long.parseLong(oxum.group(1)) - bytesGone)
                              + "."
                              + (Long.parseLong(oxum.group(2)) - filesGone)
                              + "\n"
                          : ""),
          ISO_8859_1);
    }
    try (Writer out = Files.newBufferedWriter(bag.resolve(tags.name()))) {
      for (String name : names) {
        out.write(lineOf(name, tags.algorithm()).text());
      }
    }
  }

  /** Adds all that stays as it was, from wherever it is sound. */
  void complete(Entries entries) throws IOException {
    old.eachInPayload(
        path -> !deleted.isInBag(path) && !isRecord(path),
        (path, content) -> {
          Path file = Trees.prepare(bag.resolve(PackageName.inside(path)));
          Files.copy(content, file);
          for (Instant modified :
              entries
                  .storedAt(path.substring("data/".length()))
                  .map(entry -> entry.content().modified())
                  .filter(Instant.EPOCH::isBefore)
                  .stream()
                  .toList()) {
            Files.setLastModifiedTime(file, FileTime.from(modified));
          }
        });
  }
}
