package org.serai.storage.holdings;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.serai.aip.Compression;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.job.TransferView;
import org.serai.mets.PointerFile;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Identification;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/** The pointer file of a compressed AIP lies in the home, and can always be written again. */
public record Pointers(Holdings holdings) {
  /**
   * Kept, since a kill can put off the pointer file to another run, and a repair writes it again.
   */
  private static final FactType<Event> COMPRESSION =
      new FactType<>("compression-event", Event.class);

  private static final FactType<Long> PACKED_SIZE = new FactType<>("packed-size", Long.class);

  /** To be stored for an archive that has just been packed. */
  public static Changes packed(UUID aip, Event compression, Path file) throws IOException {
    return new Changes()
        .state(aip, COMPRESSION, compression)
        .state(aip, PACKED_SIZE, Files.size(file));
  }

  /** Whether Serai has packed it, with a release that kept what the pointer file needs. */
  public boolean isDue(UUID aip) {
    return holdings.journal().of(aip).last(aip, COMPRESSION).isPresent();
  }

  /** What is wrong with the pointer file, by the digest of the archive. */
  public Optional<FixityFault> fault(UUID aip, String digest) throws IOException {
    Home home = holdings.locations().home();
    try {
      Optional<String> stated = PointerFile.digest(home, aip);
      return stated.isEmpty() && !isDue(aip)
          ? Optional.empty()
          : FixityFault.between(PointerFile.of(home, aip).toString(), digest, stated);
    } catch (InvalidInput e) {
      return Optional.of(
          FixityFault.ofBag(
              FixityFault.Code.POINTER_FILE_UNREADABLE, String.valueOf(e.getMessage())));
    }
  }

  /**
   * Writes or replaces it.
   *
   * @param verified the number of files, if the archive has just been read back
   */
  public void write(TransferView job, StoredPackage archive, String digest, OptionalLong verified)
      throws IOException {
    Facts facts = job.facts(job.uuid());
    Compression method =
        Compression.ofPackage(archive.name(), job.config().get(Option.COMPRESSION)).orElseThrow();
    List<Event> events = new ArrayList<>(facts.last(COMPRESSION).stream().toList());
    verified.ifPresent(
        files ->
            events.add(
                Event.at(
                    job.now(),
                    "fixity check",
                    Event.BY_SERAI + "; algorithm=\"sha256\"",
                    "Pass",
                    files + " files verified")));
    AtomicLong size = new AtomicLong(facts.last(PACKED_SIZE).orElse(0L));
    if (size.get() == 0) {
      archive.read(
          "", (path, content) -> size.set(content.transferTo(OutputStream.nullOutputStream())));
    }
    Identification format = job.policy().formats().get(method.puid).identifiedBy("made by Serai");
    PointerFile.write(
        holdings.locations().home(),
        job,
        new Entry(
            job.uuid(),
            Use.ORIGINAL,
            archive.address(),
            "",
            archive.name(),
            null,
            null,
            new Entry.Content(size.get(), digest, archive.modified()),
            format,
            false),
        events,
        method.layers());
  }
}
