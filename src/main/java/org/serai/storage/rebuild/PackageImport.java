package org.serai.storage.rebuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.journal.TransferJournal;
import org.serai.mets.MetsImport;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TextSet;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Pass;
import org.serai.transfer.Product;
import org.serai.transfer.Use;
import org.serai.transfer.Verification;

/** Enters in the journal all that a stored AIP and its DIP say of themselves. */
public record PackageImport(TransferJournal record) {
  /** On an AIP from the store whose events, rights and descriptions are in the journal. */
  public static final FactType<Boolean> DONE = new FactType<>("package-imported", Boolean.class);

  @FunctionalInterface
  private interface Measure {
    Entry.Content of(Entry.Content stated) throws IOException;
  }

  /** Returns the reingestions by the version that each made. */
  public SortedMap<Integer, Event> run(VerifiedBag aip) throws IOException {
    record.forget(MetsImport.TAG);
    // Archivematica did not encode an href at first, so the package tells which reading is meant.
    TextSet paths = aip.paths();
    SortedMap<Integer, Event> reingestions;
    try (InputStream mets = Files.newInputStream(aip.mets())) {
      reingestions = MetsImport.everything(mets, record, href -> pathOf(href, paths));
    }
    // An AIC has only a metadata file, which lists its AIPs.
    if (record.entries().count(Use.ORIGINAL) + record.entries().count(Use.METADATA) == 0) {
      throw new InvalidInput("it has no METS that lists an original");
    }
    AccessImport access = new AccessImport(record, paths);
    List<ManifestLine> unsound =
        aip.files()
            .each(
                path -> access.isItsRecord(path) || needsReading(path),
                (path, content) -> {
                  if (access.isItsRecord(path)) {
                    access.read(path, content);
                  } else {
                    account(inPayload(path), stated -> measure(path, content, stated));
                  }
                });
    for (ManifestLine line :
        unsound.stream().filter(each -> !access.isItsRecord(each.path())).toList()) {
      account(inPayload(line.path()), stated -> byManifest(line, stated));
    }
    access.finish();
    commit(new Changes().state(record.transfer(), DONE, true));
    return reingestions;
  }

  private static String pathOf(String href, TextSet paths) {
    return PackageName.inside(
        paths.contains("data/" + href) && !isEncoded(href, paths)
            ? href
            : URLDecoder.decode(href, UTF_8));
  }

  private static boolean isEncoded(String href, TextSet paths) {
    return !href.matches("(?s).*%(?!\\p{XDigit}{2}).*")
        && paths.contains("data/" + URLDecoder.decode(href, UTF_8));
  }

  private static String inPayload(String path) {
    return PackageName.inside(path.substring("data/".length()));
  }

  /** Only if the METS leaves something to learn of it. */
  private boolean needsReading(String path) {
    return path.startsWith("data/")
        && record
            .entries()
            .storedAt(inPayload(path))
            .filter(Entry::isPresent)
            .map(Entry::content)
            .map(stated -> stated.sha256().length() != 64 || stated.size() == 0)
            .orElse(path.startsWith("data/objects/") || path.startsWith("data/thumbnails/"));
  }

  /** For a file that is sound nowhere. The audit will name it. */
  private static Entry.Content byManifest(ManifestLine line, Entry.Content stated) {
    if (line.digest().length() != 64) {
      throw new InvalidInput(line.path() + " does not have the digest that its manifest gives");
    }
    return new Entry.Content(stated.size(), line.digest(), stated.modified());
  }

  private void account(String path, Measure measure) throws IOException {
    Optional<Entry> listed = record.entries().storedAt(path).filter(Entry::isPresent);
    Optional<Entry> pictured =
        Optional.of(path)
            .filter(each -> each.startsWith("thumbnails/"))
            .flatMap(this::originalNamedBy);
    if (listed.isPresent()) {
      commit(
          new Changes()
              .update(
                  listed
                      .get()
                      .withContent(listed.get().source(), measure.of(listed.get().content()))));
    } else if (pictured.isPresent()) {
      commit(
          new Changes()
              .add(
                  Entry.derivative(
                      UUID.randomUUID(),
                      Use.THUMBNAIL,
                      path,
                      pictured.get(),
                      measure.of(Entry.Content.NONE),
                      null),
                  Pass.ALL));
    } else if (path.startsWith("objects/")) {
      commit(
          new Changes()
              .add(
                  new Entry(
                      UUID.randomUUID(),
                      Use.METADATA,
                      path,
                      path,
                      Entry.IN_SIP + path,
                      null,
                      null,
                      measure.of(Entry.Content.NONE),
                      null,
                      false),
                  Pass.ALL)
              .addFinding(
                  Finding.warning(
                      "not-in-mets",
                      path,
                      "it is in the AIP but not in its METS, and counts as a metadata file")));
    }
  }

  private Optional<Entry> originalNamedBy(String path) {
    return PackageName.uuidIn(Names.fit(Names.base(path), 36))
        .flatMap(record.entries()::find)
        .filter(entry -> entry.use() == Use.ORIGINAL);
  }

  /** Takes the SHA-256, after checking the digest of another kind that the METS gives. */
  private static Entry.Content measure(String path, InputStream content, Entry.Content stated)
      throws IOException {
    MessageDigest own = Digests.start(Digests.SHA256);
    MessageDigest other = Digests.start(Checksums.algorithmOf(stated.sha256()));
    long size = Digests.copy(content, OutputStream.nullOutputStream(), List.of(own, other));
    if (!stated.sha256().isEmpty() && !Digests.hex(other).equals(stated.sha256())) {
      throw new InvalidInput(path + " does not have the digest that its METS gives");
    }
    return new Entry.Content(size, Digests.hex(own), stated.modified());
  }

  /**
   * An access copy that the METS does not show to be Serai's own counts as supplied, and so is
   * never replaced.
   */
  public void addDip(StoredPackage dip) throws IOException {
    dip.eachFile(
        (place, content) -> {
          String path = RestrictedCopies.servedPath(place);
          Optional<Entry> original =
              Optional.of(path)
                  .filter(each -> each.startsWith("objects/"))
                  .flatMap(this::originalNamedBy);
          if (original.isPresent()) {
            Entry.Content read = measure(path, content, Entry.Content.NONE);
            Optional<Entry> twin =
                Stream.concat(
                        original.stream(),
                        record.entries().copyOf(original.get().uuid(), Use.PRESERVATION).stream())
                    .filter(each -> each.content().sha256().equals(read.sha256()))
                    .findFirst();
            boolean made =
                twin.isPresent()
                    || record.facts(original.get().uuid(), Event.FACT).stream()
                        .anyMatch(event -> Verification.ofKeptCopy(event, Use.ACCESS).isPresent());
            Entry copy =
                Entry.derivative(
                    UUID.randomUUID(),
                    Use.ACCESS,
                    Entry.DIP + path,
                    original.get(),
                    read,
                    twin.map(Entry::format).orElse(null));
            commit(
                new Changes()
                    .add(made ? copy : copy.withContent(Entry.Source.UNKNOWN, read), Pass.ALL));
          }
        });
    record.products().record(Product.DIP, dip.address());
  }

  private void commit(Changes changes) {
    record.commit(MetsImport.TAG, changes);
  }
}
