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
    job.claim().require(home.locks());
    if (location.get(name).exists()) {
      acceptInPlace(job, location.get(name));
    } else if (compression.isPresent()) {
      storeArchive(job, compression.get(), location, name);
    } else {
      location.putFolder(name, job.area().bag(), written -> verify(job, written));
    }
    ReadBack.markVerified(job, location.get(name));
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
    if (location.get(name).exists()) {
      verifyDip(
          job,
          location.get(name),
          location.get(name).address()
              + " is already in the store, and is not this transfer's DIP; move it away, then retry: ");
    } else {
      location.putFolder(
          name,
          job.area().dip(),
          written ->
              verifyDip(
                  job,
                  written,
                  "the DIP did not read back as it was written, and was not stored: "));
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

  /** A try that was cut short may have put it there. But so may anything else. */
  private static void acceptInPlace(TransferJob job, StoredPackage aip) {
    List<String> faults = ReadBack.ofAip(job, aip).faults();
    if (!faults.isEmpty()) {
      String message =
          aip.address()
              + " is already in the store, and is not this transfer's sound AIP; move it away, then retry: "
              + ReadBack.describe(faults);
      throw Files.exists(job.area().bag()) ? new Fault(message) : new StartOver(message);
    }
  }

  private static long verify(TransferJob job, StoredPackage aip) {
    BagCheck.Result result = ReadBack.ofAip(job, aip);
    if (!result.faults().isEmpty()) {
      throw new StartOver(
          "the AIP of "
              + job.transfer().name()
              + " did not read back as it was written, and was not stored: "
              + ReadBack.describe(result.faults()));
    }
    return result.files();
  }

  private static void verifyDip(TransferJob job, StoredPackage dip, String failure)
      throws IOException {
    List<String> faults = ReadBack.ofDip(job, dip);
    if (!faults.isEmpty()) {
      throw new Fault(failure + ReadBack.describe(faults));
    }
  }
}
