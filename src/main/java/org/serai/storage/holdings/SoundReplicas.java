package org.serai.storage.holdings;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.TextSet;
import org.serai.transfer.AipVersion;
import org.slf4j.LoggerFactory;

/**
 * Takes a version, or one file of it, from wherever its bytes are sound: in any replica of any
 * version.
 *
 * @param spare further sources, such as a folder with a manifest that was made again
 * @param onDamage is told when the primary replica did not have something sound
 */
public record SoundReplicas(
    StoredAip aip, AipVersion version, List<StoredPackage> spare, Runnable onDamage) {
  private static final int MAX_TWINS = 20;

  public SoundReplicas(StoredAip aip, AipVersion version) {
    this(aip, version, List.of());
  }

  public SoundReplicas(StoredAip aip, AipVersion version, List<StoredPackage> spare) {
    this(aip, version, spare, () -> {});
  }

  public SoundReplicas telling(Runnable ofDamage) {
    return new SoundReplicas(aip, version, spare, ofDamage);
  }

  /** Stores what a filler gives, if it passes the check. */
  @FunctionalInterface
  public interface Destination {
    void store(Location.Filler filler, Location.Check check) throws IOException;
  }

  @FunctionalInterface
  private interface Look<T> {
    Optional<T> at(StoredPackage replica) throws IOException;
  }

  /**
   * Copies the whole version, and reads it back. Returns the address that it came from.
   *
   * @param neighbour another version at the destination, whose unchanged files are shared
   */
  public String copyTo(Destination destination, Optional<ManifestFile> neighbour)
      throws IOException {
    List<String> failures = new ArrayList<>();
    for (StoredPackage source : aip.candidates(version)) {
      for (Optional<ManifestFile> sharing :
          Stream.of(neighbour, Optional.<ManifestFile>empty()).distinct().toList()) {
        try {
          if (source.exists()) {
            destination.store(
                filler(source, sharing), written -> requireSound(written, source.address()));
            return source.address();
          }
        } catch (IOException | UncheckedIOException | Fault e) {
          failures.add(Fault.describe(e));
        }
      }
    }
    if (whole().isEmpty() && canBePutTogether()) {
      destination.store(
          draft -> eachFile(draft::write), written -> requireSound(written, "several replicas"));
      return "several replicas";
    }
    throw new Fault(
        failures.isEmpty()
            ? "no replica of version " + version.number() + " is left"
            : failures.stream().distinct().collect(joining("; ")));
  }

  /** Whether it is a folder whose files are each sound somewhere. */
  public boolean canBePutTogether() throws IOException {
    if (PackageName.isArchive(aip.name())) {
      return false;
    }
    try {
      eachFile((path, content) -> {});
      return true;
    } catch (Fault lacking) {
      return false;
    }
  }

  private void requireSound(StoredPackage written, String source) throws IOException {
    BagCheck.Result read = BagCheck.of(written, version.digests());
    if (!read.faults().isEmpty()) {
      throw new Fault(
          "what was copied from "
              + source
              + " is not sound ("
              + read.describe()
              + "); run serai verify --repair "
              + aip.uuid());
    }
  }

  private Location.Filler filler(StoredPackage source, Optional<ManifestFile> neighbour)
      throws IOException {
    if (source.isArchive()) {
      return draft -> source.read("", draft::write);
    }
    Optional<ManifestFile> wanted =
        neighbour.isEmpty()
            ? Optional.empty()
            : ManifestFile.in(source, version.digests().manifest());
    return wanted.isEmpty()
        ? draft -> source.eachFile(draft::write)
        : sharing(wanted.get(), neighbour.orElseThrow());
  }

  /** Fills a draft with one bag, and takes from another all files that the two have in common. */
  public static Location.Filler sharing(ManifestFile wanted, ManifestFile neighbour)
      throws IOException {
    TextSet there = neighbour.files();
    return draft -> {
      TextSet shared = new TextSet();
      wanted.each(
          line -> {
            if (there.contains(line.digest() + line.path())) {
              draft.share(line.path(), neighbour.bag());
              shared.add(line.path());
            }
          });
      wanted
          .bag()
          .eachFile(
              (path, content) -> {
                if (!shared.contains(path)) {
                  draft.write(path, content);
                }
              });
    };
  }

  public Optional<ManifestFile> manifest(String digest) {
    return first(replica -> ManifestFile.in(replica, digest));
  }

  /** The payload manifest of the version. */
  public ManifestFile requireManifest() {
    return manifest(version.digests().manifest()).orElseThrow(() -> unsound("its manifest"));
  }

  public Fault unsound(String what) {
    return new Fault(
        "no replica of "
            + what
            + " is sound, or none can be reached; serai verify "
            + aip.uuid()
            + " tells which");
  }

  /**
   * A file with this digest in any version and place: at this path if there is one, or else at
   * another.
   */
  public Optional<SoundFile> find(String path, String digest) {
    return first(replica -> SoundFile.in(replica, path, digest)).or(() -> twinOf(path, digest));
  }

  private Optional<SoundFile> twinOf(String path, String digest) {
    Set<String> others = new LinkedHashSet<>();
    for (AipVersion each : aip.versions()) {
      for (ManifestFile manifest : manifest(each.digests().manifest()).stream().toList()) {
        try {
          manifest.each(
              line -> {
                if (line.digest().equals(digest)
                    && !line.path().equals(path)
                    && others.size() < MAX_TWINS) {
                  others.add(line.path());
                }
              });
        } catch (IOException e) {
          passOver(manifest.bag(), e);
        }
      }
    }
    return others.stream()
        .flatMap(
            other ->
                first(replica -> SoundFile.in(replica, PackageName.inside(other), digest)).stream())
        .findFirst();
  }

  /** Some files of the payload, each verified. It throws at the first that is sound nowhere. */
  public void eachInPayload(Predicate<String> wanted, StoredPackage.Reader reader)
      throws IOException {
    each(requireManifest(), wanted, reader);
  }

  /** The files beside the payload in the same way, apart from the tag manifest. */
  public void eachTagFile(Predicate<String> wanted, StoredPackage.Reader reader)
      throws IOException {
    each(requireTagManifest(), wanted, reader);
  }

  public ManifestFile requireTagManifest() {
    return manifest(version.digests().tags()).orElseThrow(() -> unsound("its tag manifest"));
  }

  /** The whole bag. */
  public void eachFile(StoredPackage.Reader reader) throws IOException {
    ManifestFile tags = requireTagManifest();
    eachInPayload(path -> true, reader);
    each(tags, path -> true, reader);
    new SoundFile(tags.bag(), tags.name(), version.digests().tags()).read(reader);
  }

  private void each(ManifestFile manifest, Predicate<String> wanted, StoredPackage.Reader reader)
      throws IOException {
    List<ManifestLine> lacking = new SoundBag(manifest, sources()).each(wanted, reader, onDamage);
    if (SoundBag.isCutOff(lacking)) {
      throw unsound(lacking.get(0).path());
    }
    for (ManifestLine line : lacking) {
      twinOf(line.path(), line.digest())
          .orElseThrow(() -> unsound(line.path()))
          .read((path, content) -> reader.read(line.path(), content));
    }
  }

  /** One that is sound as a whole. */
  public Optional<StoredPackage> whole() {
    return first(
        aip.candidates(version),
        replica ->
            BagCheck.of(replica, version.digests()).faults().isEmpty()
                ? Optional.of(replica)
                : Optional.empty());
  }

  private List<StoredPackage> sources() {
    return Stream.concat(aip.everywhere(version).stream(), spare.stream()).toList();
  }

  private <T> Optional<T> first(Look<T> look) {
    return first(sources(), look);
  }

  /** A replica that cannot be reached or read is passed over. */
  private <T> Optional<T> first(List<StoredPackage> replicas, Look<T> look) {
    for (StoredPackage replica : replicas) {
      try {
        Optional<T> found = look.at(replica);
        if (found.isPresent()) {
          return found;
        }
      } catch (IOException | RuntimeException e) {
        passOver(replica, e);
      }
      onDamage.run();
    }
    return Optional.empty();
  }

  private static void passOver(StoredPackage replica, Exception cause) {
    LoggerFactory.getLogger(SoundReplicas.class)
        .info("Passing over {}: {}", replica.address(), Fault.describe(cause));
  }
}
