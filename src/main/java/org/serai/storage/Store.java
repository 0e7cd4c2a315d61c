package org.serai.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.serai.aip.Compression;
import org.serai.aip.Compressor;
import org.serai.aip.Packager;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.job.StartOver;
import org.serai.job.TransferJob;
import org.serai.mets.PointerFile;
import org.serai.support.disk.Digests;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identification;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** Puts a transfer's packages into their locations, and reads them back there. */
public record Store(Locations locations, Compressor compressor, Home home) {
  public void storeAip(TransferJob job) throws IOException {
    Optional<Compression> compression = Compression.of(job.choice(Option.COMPRESSION));
    Location location = locations.chosen(job, Option.AIP_LOCATION);
    String name = job.area().packageName() + compression.map(method -> method.suffix).orElse("");
    if (!location.get(name).exists()) {
      if (compression.isPresent()) {
        storeArchive(job, compression.get(), location, name);
      } else {
        location.putFolder(name, job.area().bag(), written -> verify(job, written));
      }
    }
    job.products().record(Product.AIP, location.get(name).address());
  }

  public void storeDip(TransferJob job) throws IOException {
    if (!Packager.hasDip(job)) {
      return;
    }
    String name = job.area().packageName();
    Location chosen = locations.chosen(job, Option.DIP_LOCATION);
    // One location for both would give the two the same name.
    Location location =
        job.aip().equals(chosen.get(name).address()) ? chosen.below("dips") : chosen;
    if (!location.get(name).exists()) {
      location.putFolder(name, job.area().dip(), written -> verifyDip(job, written));
    }
    job.products().record(Product.DIP, location.get(name).address());
  }

  private void storeArchive(TransferJob job, Compression method, Location location, String name)
      throws IOException {
    List<Event> events = new ArrayList<>();
    AtomicLong size = new AtomicLong();
    location.putArchive(
        name,
        file -> {
          events.add(compressor.compress(job, method, file));
          size.set(Files.size(file));
        },
        written -> {
          events.add(
              Event.at(
                  job.now(),
                  "fixity check",
                  Event.BY_SERAI + "; algorithm=\"sha256\"",
                  "Pass",
                  verify(job, written) + " files verified"));
          Entry.Content content =
              new Entry.Content(
                  size.get(), written.archiveDigest().orElseThrow(), written.modified());
          Identification format =
              job.policy().formats().get(method.puid).identifiedBy("made by Serai");
          PointerFile.write(
              home,
              job,
              new Entry(
                  job.uuid(),
                  Use.ORIGINAL,
                  location.get(name).address(),
                  "",
                  name,
                  null,
                  null,
                  content,
                  format,
                  false),
              events,
              method.layers());
        });
  }

  private static long verify(TransferJob job, StoredPackage aip) {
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
  private static void verifyDip(TransferJob job, StoredPackage dip) throws IOException {
    AtomicLong sound = new AtomicLong();
    dip.eachFile(
        (path, content) -> {
          Optional<Entry> copy =
              job.entries().storedAt(Entry.DIP + path).filter(entry -> entry.use() == Use.ACCESS);
          if (copy.isPresent()
              && !Digests.of(content, Digests.SHA256).equals(copy.get().content().sha256())) {
            throw unsoundDip(copy.get().path() + " changed");
          }
          sound.addAndGet(copy.isPresent() ? 1 : 0);
        });
    long missing = job.entries().count(Use.ACCESS) - sound.get();
    if (missing != 0) {
      throw unsoundDip(missing + " access copies are missing");
    }
  }

  private static Fault unsoundDip(String cause) {
    return new Fault("the DIP did not read back as it was written, and was not stored: " + cause);
  }
}
