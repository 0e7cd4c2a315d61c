package org.serai.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.serai.aip.Compression;
import org.serai.aip.Compressor;
import org.serai.aip.Packager;
import org.serai.finding.Fault;
import org.serai.job.StartOver;
import org.serai.job.TransferJob;
import org.serai.mets.PointerFile;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Space;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/**
 * Puts packages into their locations. A package gets its name there only after it has been synced
 * to disk, read back and verified.
 */
public record Store(Compressor compressor) {
  static final String INCOMING = ".incoming-";

  public void storeAip(TransferJob job) throws IOException {
    Optional<Compression> compression = Compression.of(job.choice(Option.COMPRESSION));
    Path target =
        location(job, Option.AIP_LOCATION)
            .resolve(
                job.area().packageName() + compression.map(method -> method.suffix).orElse(""));
    if (!Files.exists(target)) {
      Path incoming = target.resolveSibling(INCOMING + target.getFileName());
      if (compression.isPresent()) {
        storeArchive(job, compression.get(), incoming, target);
      } else {
        storeFolder(job.area().bag(), incoming, () -> verify(job, incoming));
      }
      Durable.publish(incoming, target);
    }
    job.site().record(job.uuid(), Product.AIP, target);
  }

  public void storeDip(TransferJob job) throws IOException {
    if (!Packager.hasDip(job)) {
      return;
    }
    Path target = location(job, Option.DIP_LOCATION).resolve(job.area().packageName());
    // One location for both would give the two the same name.
    Path place =
        job.aip().equals(target.toString())
            ? Files.createDirectories(target.resolveSibling("dips")).resolve(target.getFileName())
            : target;
    if (!Files.exists(place)) {
      Path incoming = place.resolveSibling(INCOMING + place.getFileName());
      storeFolder(job.area().dip(), incoming, () -> verifyDip(job, incoming));
      Durable.publish(incoming, place);
    }
    job.site().record(job.uuid(), Product.DIP, place);
  }

  /** Only the last folder is made, so that a disk that is not mounted is noticed. */
  private static Path location(TransferJob job, Option option) throws IOException {
    Path location = job.location(option);
    try {
      return Files.isDirectory(location) ? location : Files.createDirectory(location);
    } catch (IOException e) {
      if (Files.isDirectory(location)) {
        return location;
      }
      throw new Fault("cannot write to the store: " + Fault.describe(e), e);
    }
  }

  private interface Check {
    void run() throws IOException;
  }

  private static void storeFolder(Path built, Path incoming, Check check) throws IOException {
    try {
      // If the built folder is gone, an earlier try renamed it and was cut short.
      if (Files.exists(built)) {
        Trees.delete(incoming);
        if (!Trees.rename(built, incoming)) {
          Space.require(incoming, TreeState.of(built).bytes());
          Trees.copy(built, incoming);
        }
      }
      Durable.syncTree(incoming);
      check.run();
    } catch (IOException | RuntimeException e) {
      if (Files.exists(built)) {
        Trees.delete(incoming);
      } else if (Files.exists(incoming)) {
        Trees.rename(incoming, built);
      }
      throw e;
    }
  }

  private void storeArchive(TransferJob job, Compression method, Path incoming, Path target)
      throws IOException {
    Files.deleteIfExists(Compressor.draft(job));
    Files.deleteIfExists(incoming);
    try {
      Event compression = compressor.compress(job, method, incoming);
      Durable.sync(incoming);
      long files = verify(job, incoming);
      Entry archive =
          new Entry(
              job.uuid(),
              Use.ORIGINAL,
              target.toString(),
              "",
              String.valueOf(target.getFileName()),
              null,
              null,
              Entry.Content.of(incoming),
              job.policy().formats().get(method.puid).identifiedBy("made by Serai"),
              false);
      PointerFile.write(
          job,
          archive,
          List.of(
              compression,
              Event.now(
                  "fixity check",
                  Event.BY_SERAI + "; algorithm=\"sha256\"",
                  "Pass",
                  files + " files verified")),
          method.layers());
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(incoming);
      Files.deleteIfExists(Compressor.draft(job));
      throw e;
    }
  }

  private static long verify(TransferJob job, Path aip) {
    BagCheck.Result result = BagCheck.of(aip);
    if (!result.faults().isEmpty()) {
      throw new StartOver(
          "the AIP of "
              + job.transfer().name()
              + " did not read back as it was written, and was not stored: "
              + String.join("; ", result.faults().stream().limit(5).toList()));
    }
    return result.files();
  }

  /** A supplied access copy has no other home than this. */
  private static void verifyDip(TransferJob job, Path dip) throws IOException {
    for (Entry copy : job.entries().of(job.uuid(), Use.ACCESS)) {
      Path file = dip.resolve(copy.path().substring(Entry.DIP.length()));
      if (!Digests.sha256(file).equals(copy.content().sha256())) {
        throw new Fault(
            "the DIP did not read back as it was written, and was not stored: "
                + copy.path()
                + " changed");
      }
    }
  }
}
