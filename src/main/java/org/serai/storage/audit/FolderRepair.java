package org.serai.storage.audit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.serai.container.bag.Manifest;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.TextSet;
import org.serai.transfer.VersionDigests;

/**
 * Mends one uncompressed replica, file by file. It starts only if every damaged file is sound
 * somewhere.
 */
final class FolderRepair {
  private static final int MAX_NAMED = 20;

  private final SoundReplicas sound;
  private final Location place;
  private final String name;
  private final String aside;
  private final List<String> named = new ArrayList<>();
  private long changes;
  private boolean keptAside;

  @FunctionalInterface
  private interface Expected {
    void take(String path, String digest) throws IOException;
  }

  /**
   * @param aside the folder within the place for the damaged bytes
   */
  FolderRepair(SoundReplicas sound, Location place, String aside) {
    this.sound = sound;
    this.place = place;
    this.name = sound.aip().name();
    this.aside = aside;
  }

  static Fault noSoundReplica(String what) {
    return new Fault(
        "nothing was changed: there is no sound replica of " + what + " to mend it from");
  }

  /** Returns what it did. */
  String run() throws IOException {
    VersionDigests digests = sound.version().digests();
    ManifestFile tags =
        sound.manifest(digests.tags()).orElseThrow(() -> noSoundReplica("its tag manifest"));
    ManifestFile payload =
        sound.manifest(digests.manifest()).orElseThrow(() -> noSoundReplica("its manifest"));
    StoredPackage replica = place.get(name);
    TextSet expected = new TextSet();
    TextSet damaged = new TextSet();
    each(
        payload,
        tags,
        (path, digest) -> {
          expected.add(path);
          if (SoundFile.in(replica, path, digest).isEmpty()) {
            if (sound.find(path, digest).isEmpty()) {
              throw noSoundReplica(path);
            }
            damaged.add(path);
          }
        });
    replica.eachFile(
        (path, content) -> {
          if (!expected.contains(path) && Manifest.named(path).filter(Manifest::ofTags).isEmpty()) {
            setAside(path);
            count("took out " + path);
          }
        });
    each(
        payload,
        tags,
        (path, digest) -> {
          if (damaged.contains(path)) {
            replace(replica, path, digest);
          }
        });
    if (changes == 0) {
      throw new Fault("nothing was changed, since no file in it differs from the record");
    }
    return String.join(", ", named)
        + (changes > named.size() ? ", and " + (changes - named.size()) + " more" : "")
        + (keptAside ? "; what was there is kept in " + place.address() + "/" + aside : "");
  }

  private void each(ManifestFile payload, ManifestFile tags, Expected expected) throws IOException {
    ManifestFile.Lines lines = line -> expected.take(pathOf(line), line.digest());
    payload.each(lines);
    tags.each(lines);
    expected.take(tags.name(), sound.version().digests().tags());
  }

  /** An older tool's line can be read in several ways. */
  private String pathOf(ManifestLine line) {
    return line.readings().size() == 1
        ? line.path()
        : line.readings().stream()
            .filter(
                path ->
                    sound
                        .find(path, line.digest())
                        .filter(found -> found.path().equals(path))
                        .isPresent())
            .findFirst()
            .orElse(line.path());
  }

  /**
   * The new bytes are written before the old ones move, so a full disk takes nothing out of the
   * bag.
   */
  private void replace(StoredPackage replica, String path, String digest) throws IOException {
    SoundFile source =
        sound
            .find(path, digest)
            .orElseThrow(
                () -> new Fault("the sound replica of " + path + " was lost during the repair"));
    String draft = sound.aip().packageName().mending();
    try {
      source.read((unused, content) -> place.write(draft, content));
      if (replica.read(path, (unused, content) -> {})) {
        setAside(path);
      }
      place.move(draft, name + "/" + PackageName.inside(path));
    } finally {
      place.remove(draft);
    }
    count(
        (sound.spare().contains(source.from())
            ? "made " + path + " again from the files"
            : "restored " + path + " from " + source.from().location().address()));
  }

  private void setAside(String path) throws IOException {
    place.move(name + "/" + path, aside + "/" + path);
    keptAside = true;
  }

  private void count(String change) {
    if (++changes <= MAX_NAMED) {
      named.add(change);
    }
  }
}
