package org.serai.service;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.home.Scratch;
import org.serai.journal.Entries;
import org.serai.storage.Fetcher;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Names;
import org.serai.support.disk.TarWriter;
import org.serai.support.disk.TextSet;
import org.serai.transfer.Entry;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/**
 * Gives out whole packages. Each file is verified, and one that is damaged comes from a sound
 * replica.
 *
 * @param version of the AIP; the newest if it is empty
 */
public record PackageDownloads(
    Holdings holdings, Fetcher fetcher, DamageAlarm alarm, OptionalInt version) {
  /**
   * Up to this size, damage is an error before anything is sent. Beyond it, the download breaks
   * off.
   */
  private static final long CHECKED_AHEAD = 1L << 30;

  /** How a package that is a folder is sent. */
  public enum Form {
    ZIP,
    TAR
  }

  @FunctionalInterface
  private interface Content {
    void each(StoredPackage.Reader reader) throws IOException;
  }

  static Conflict damaged(String what, UUID aip) {
    return new Conflict(
        what
            + " is damaged, and no replica that can be reached has it sound; serai verify "
            + aip
            + " names the faults");
  }

  private SoundReplicas replicas(UUID uuid) throws IOException {
    Fetcher.requireNoErasure(holdings.journal(), uuid);
    return fetcher.replicas(uuid, version).telling(() -> alarm.raise(uuid));
  }

  public Downloads.Download aip(UUID uuid, Form form) throws IOException {
    SoundReplicas replicas = replicas(uuid);
    String name = replicas.aip().name();
    if (PackageName.isArchive(name)) {
      SoundFile archive =
          replicas.aip().candidates(replicas.version()).stream()
              .flatMap(
                  each -> SoundFile.in(each, "", replicas.version().digests().archive()).stream())
              .findFirst()
              .orElseThrow(
                  () -> {
                    replicas.onDamage().run();
                    return damaged(name, uuid);
                  });
      if (!archive
          .from()
          .address()
          .equals(replicas.aip().candidates(replicas.version()).get(0).address())) {
        replicas.onDamage().run();
      }
      return new Downloads.Download(name, Downloads.BYTES, false, archive::writeTo);
    }
    return folder(
        uuid,
        form,
        name,
        replicas::eachFile,
        path -> holdings.journal().of(uuid).entries().storedAt(path.replaceFirst("^data/", "")));
  }

  Downloads.Download mets(UUID uuid) throws IOException {
    SoundReplicas replicas = replicas(uuid);
    Content mets = reader -> replicas.eachInPayload(StoredPackage::isMets, reader);
    checkAhead(mets);
    return new Downloads.Download(
        "METS." + uuid + ".xml",
        Downloads.BYTES,
        false,
        out -> mets.each((path, content) -> content.transferTo(out)));
  }

  /** Its METS is the AIP's. Whatever else a site has put into the DIP goes as it is. */
  public Downloads.Download dip(UUID uuid, StoredPackage dip, Form form) throws IOException {
    Entries entries = holdings.journal().of(uuid).entries();
    return folder(
        uuid,
        form,
        dip.name(),
        reader -> eachInDip(uuid, dip, reader),
        path -> entries.storedAt(Entry.DIP + RestrictedCopies.servedPath(path)));
  }

  private void eachInDip(UUID uuid, StoredPackage dip, StoredPackage.Reader reader)
      throws IOException {
    boolean isSettled = holdings.journal().transfers().get(uuid).status() == Status.STORED;
    TextSet given = new TextSet();
    AccessCopies copies = new AccessCopies(holdings);
    Entries entries = holdings.journal().of(uuid).entries();
    for (Entry original : entries.of(Use.ORIGINAL)) {
      for (Entry copy :
          entries.storedCopies(original.uuid()).stream()
              .filter(each -> !RestrictedCopies.servedPathOf(each).isEmpty())
              .toList()) {
        String path = AccessCopies.pathInDip(dip, copy);
        copies
            .find(uuid, copy)
            .orElseThrow(() -> damaged(path, uuid))
            .read((unused, content) -> reader.read(path, content));
        given.add(RestrictedCopies.servedPath(path));
      }
    }
    if (isSettled) {
      replicas(uuid)
          .eachInPayload(
              StoredPackage::isMets,
              (path, content) -> {
                reader.read(Names.base(path), content);
                given.add(Names.base(path));
              });
    }
    dip.eachFile(
        (path, content) -> {
          if (!given.contains(RestrictedCopies.servedPath(path))) {
            reader.read(path, content);
          }
        });
  }

  /** One file by its path in the bag. Nothing if the bag has no such file. */
  public Optional<Downloads.Download> fileOfAip(UUID uuid, String path) throws IOException {
    SoundReplicas replicas = replicas(uuid);
    ManifestFile tags = replicas.requireTagManifest();
    List<String> digest =
        new ArrayList<>(
            path.equals(tags.name()) ? List.of(replicas.version().digests().tags()) : List.of());
    (path.startsWith("data/") ? replicas.requireManifest() : tags)
        .each(
            line -> {
              if (line.readings().contains(path)) {
                digest.add(line.digest());
              }
            });
    return digest.stream()
        .findFirst()
        .map(
            each ->
                single(
                    path,
                    replicas.find(path, each).orElseThrow(() -> damaged(path, uuid))::writeTo));
  }

  /** The same in the DIP. */
  public Optional<Downloads.Download> fileOfDip(UUID uuid, StoredPackage dip, String path)
      throws IOException {
    Entries entries = holdings.journal().of(uuid).entries();
    String served = RestrictedCopies.servedPath(path);
    Optional<Entry> copy =
        Stream.of(Entry.DIP, "", "objects/metadata/")
            .flatMap(start -> entries.storedAt(start + served).stream())
            .filter(each -> RestrictedCopies.servedPathOf(each).equals(served))
            .findFirst();
    if (copy.isPresent()) {
      return copy.filter(each -> each.isPresent() && AccessCopies.pathInDip(dip, each).equals(path))
          .map(
              each ->
                  single(
                      path,
                      new AccessCopies(holdings)
                              .find(uuid, each)
                              .orElseThrow(() -> damaged(path, uuid))
                          ::writeTo));
    }
    if (StoredPackage.isMets("data/" + path)) {
      return fileOfAip(uuid, "data/" + path);
    }
    return dip.read(path, (name, content) -> {})
        ? Optional.of(
            single(path, out -> dip.read(path, (name, content) -> content.transferTo(out))))
        : Optional.empty();
  }

  private static Downloads.Download single(String path, Downloads.Body body) {
    return new Downloads.Download(Names.base(path), Downloads.BYTES, false, body);
  }

  private Downloads.Download folder(
      UUID uuid, Form form, String name, Content files, Function<String, Optional<Entry>> entryAt)
      throws IOException {
    if (holdings.journal().transfers().get(uuid).bytes() <= CHECKED_AHEAD) {
      checkAhead(files);
    }
    Function<String, Optional<FileTime>> timeOf =
        path ->
            entryAt
                .apply(path)
                .map(each -> each.content().modified())
                .filter(Instant.EPOCH::isBefore)
                .map(FileTime::from);
    return form == Form.ZIP
        ? new Downloads.Download(
            name + ".zip", "application/zip", false, out -> writeZip(name, files, timeOf, out))
        : new Downloads.Download(
            name + ".tar", "application/x-tar", false, out -> writeTar(name, files, timeOf, out));
  }

  private static void writeZip(
      String name, Content files, Function<String, Optional<FileTime>> timeOf, OutputStream out)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    files.each(
        (path, content) -> {
          ZipEntry entry = new ZipEntry(name + "/" + path);
          timeOf.apply(path).ifPresent(entry::setLastModifiedTime);
          zip.putNextEntry(entry);
          content.transferTo(zip);
        });
    zip.finish();
  }

  private void writeTar(
      String name, Content files, Function<String, Optional<FileTime>> timeOf, OutputStream out)
      throws IOException {
    TarWriter tar = new TarWriter(new BufferedOutputStream(out, 1 << 16));
    try (Scratch scratch = Scratch.bare(holdings.locations().home())) {
      // An entry's size comes before its bytes.
      Path spool = scratch.next();
      files.each(
          (path, content) -> {
            Files.copy(content, spool, StandardCopyOption.REPLACE_EXISTING);
            for (FileTime time : timeOf.apply(path).stream().toList()) {
              Files.setLastModifiedTime(spool, time);
            }
            tar.add(name + "/" + path, spool);
          });
    }
    tar.finish();
  }

  private static void checkAhead(Content files) throws IOException {
    try {
      files.each((path, content) -> {});
    } catch (Fault e) {
      throw new Conflict(Fault.describe(e));
    }
  }
}
