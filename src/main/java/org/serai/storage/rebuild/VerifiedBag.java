package org.serai.storage.rebuild;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.container.bag.Manifest;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.home.Scratch;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.SoundBag;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TextSet;
import org.slf4j.LoggerFactory;

/**
 * One version of an AIP that the journal cannot vouch for yet, with a METS that agrees with a
 * manifest.
 *
 * @param mets a copy in a scratch folder
 * @param namedByMets the UUID in the name of that file
 * @param hasManifest false if no replica has one at all, so that nothing could be verified
 */
public record VerifiedBag(
    SoundBag files, Path mets, Optional<UUID> namedByMets, boolean hasManifest) {
  /**
   * Throws if no replica has such a METS.
   *
   * @param replicas all of one version
   * @param manifest the digest of its manifest, or empty if that is not known
   */
  public static VerifiedBag of(List<StoredPackage> replicas, String manifest, Scratch scratch)
      throws IOException {
    Path mets = scratch.next();
    String cause = "it has no manifest that lists a METS";
    boolean lacksManifest = true;
    for (StoredPackage replica :
        replicas.size() == 1 ? replicas : mostCredibleFirst(replicas, manifest)) {
      try {
        for (ManifestFile found : ManifestFile.unverified(replica).stream().toList()) {
          lacksManifest = false;
          SoundBag files = new SoundBag(found.savedIn(scratch.newFolder()), replicas);
          Files.deleteIfExists(mets);
          List<UUID> named = new ArrayList<>();
          if (!files
              .each(
                  StoredPackage::isMets,
                  (path, content) -> {
                    Files.copy(content, mets, StandardCopyOption.REPLACE_EXISTING);
                    PackageName.uuidsIn(path).forEach(named::add);
                  })
              .isEmpty()) {
            cause =
                "its METS does not agree with its manifest in any replica that can be reached, or is missing there, so its rights cannot be trusted";
          } else if (Files.exists(mets)) {
            return new VerifiedBag(files, mets, named.stream().reduce((first, last) -> last), true);
          }
        }
      } catch (IOException | UncheckedIOException | LocationUnreachable e) {
        cause = Fault.describe(e);
        lacksManifest = false;
      }
    }
    if (lacksManifest) {
      return asItLies(replicas.get(0), mets, scratch.newFolder());
    }
    throw new Fault(cause);
  }

  private static VerifiedBag asItLies(StoredPackage replica, Path mets, Path folder)
      throws IOException {
    String name = new Manifest(Digests.SHA256, false).fileName();
    try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
      replica.eachFile(
          (path, content) ->
              out.write(
                  ManifestLine.of(
                          StoredPackage.isMets(path)
                              ? Checksums.save(content, mets, Digests.SHA256)
                              : Digests.of(content, Digests.SHA256),
                          path)
                      .text()));
    }
    if (!Files.exists(mets)) {
      throw new Fault("it has neither a manifest nor a METS");
    }
    return new VerifiedBag(
        new SoundBag(new ManifestFile(new FolderPackage(folder), name), List.of(replica)),
        mets,
        Optional.empty(),
        false);
  }

  private static List<StoredPackage> mostCredibleFirst(
      List<StoredPackage> replicas, String manifest) {
    Map<String, Integer> ranks = new HashMap<>();
    replicas.forEach(
        replica ->
            ranks.put(
                replica.address(),
                ManifestFile.digestsOf(replica)
                    .map(digests -> digests.manifest().equals(manifest) ? 0 : 1)
                    .orElse(2)));
    return replicas.stream()
        .sorted(Comparator.comparingInt(replica -> ranks.getOrDefault(replica.address(), 2)))
        .toList();
  }

  /** Those in the manifest, and those in the first replica: a damaged line must not hide a file. */
  TextSet paths() throws IOException {
    TextSet paths = new TextSet();
    try {
      files.sources().get(0).eachFile((path, content) -> paths.add(path));
    } catch (IOException e) {
      LoggerFactory.getLogger(VerifiedBag.class).info("Going by the manifest alone", e);
    }
    files
        .manifest()
        .each(
            line -> {
              if (line.readings().stream().noneMatch(paths::contains)) {
                paths.add(line.path());
              }
            });
    return paths;
  }
}
