package org.serai.storage.holdings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TextSet;
import org.slf4j.LoggerFactory;

/**
 * The files that a manifest lists, each from whichever package has it sound. A package is read
 * twice and in its own order, so that an archive is not unpacked anew for each file.
 */
public record SoundBag(ManifestFile manifest, List<StoredPackage> sources) {
  private static final int MAX_LACKING = 1000;

  /**
   * Hands over only files that it has verified. Returns the first of those that no source has
   * sound.
   */
  public List<ManifestLine> each(Predicate<String> wanted, StoredPackage.Reader reader)
      throws IOException {
    return each(wanted, reader, () -> {});
  }

  List<ManifestLine> each(Predicate<String> wanted, StoredPackage.Reader reader, Runnable onDamage)
      throws IOException {
    TextSet listed = manifest.files();
    TextSet paths = new TextSet();
    manifest.each(line -> line.readings().stream().filter(wanted).forEach(paths::add));
    TextSet done = new TextSet();
    List<ManifestLine> lacking = lacking(paths, done);
    for (Iterator<StoredPackage> each = sources.iterator();
        each.hasNext() && !lacking.isEmpty(); ) {
      StoredPackage source = each.next();
      TextSet sound = soundIn(source, path -> paths.contains(path) && !done.contains(path), listed);
      if (sound.size() > 0) {
        readAgain(
            source,
            sound,
            (path, content) -> {
              if (!done.contains(path)
                  && !listed.contains(
                      SoundFile.readDigest(path, content, manifest.algorithm(), reader) + path)) {
                throw SoundFile.readsDifferently(path);
              }
              done.add(path);
            });
        lacking = lacking(paths, done);
      }
      if (!lacking.isEmpty()) {
        onDamage.run();
      }
    }
    return lacking;
  }

  /** An archive that breaks off still gives those before the break. */
  private TextSet soundIn(StoredPackage source, Predicate<String> wanted, TextSet listed) {
    TextSet sound = new TextSet();
    try {
      if (source.exists()) {
        source.eachFile(
            (path, content) -> {
              if (wanted.test(path)
                  && listed.contains(Digests.of(content, manifest.algorithm()) + path)) {
                sound.add(path);
              }
            });
      }
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(SoundBag.class)
          .info("Passing over the rest of {}: {}", source.address(), Fault.describe(e));
    }
    return sound;
  }

  private static void readAgain(StoredPackage source, TextSet sound, StoredPackage.Reader reader)
      throws IOException {
    AtomicInteger left = new AtomicInteger(sound.size());
    try {
      source.eachFile(
          (path, content) -> {
            if (sound.contains(path)) {
              reader.read(path, content);
              left.decrementAndGet();
            }
          });
    } catch (IOException | RuntimeException e) {
      if (left.get() > 0) {
        throw e;
      }
    }
  }

  private List<ManifestLine> lacking(TextSet wanted, TextSet done) throws IOException {
    List<ManifestLine> lacking = new ArrayList<>();
    manifest.each(
        line -> {
          if (lacking.size() < MAX_LACKING
              && line.readings().stream().anyMatch(wanted::contains)
              && line.readings().stream().noneMatch(done::contains)) {
            lacking.add(line);
          }
        });
    return lacking;
  }

  /** Whether {@link #each} may have left some out. */
  static boolean isCutOff(List<ManifestLine> lacking) {
    return lacking.size() == MAX_LACKING;
  }
}
