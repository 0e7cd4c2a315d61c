package org.serai.storage.holdings;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.StreamSupport;
import org.serai.aip.Packager;
import org.serai.job.TransferWork;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TextSet;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** Proves that stored packages hold what a transfer put into them. */
public record ReadBack(Locations locations) {
  /** The fingerprint that the AIP had in its place, just after it was verified. */
  private static final FactType<String> VERIFIED = new FactType<>("aip-verified", String.class);

  private static final int MAX_NAMED = 5;

  /** Reads every byte. Beyond a damaged bag, a sound one that is not this transfer's is a fault. */
  public static BagCheck.Result ofAip(TransferWork job, StoredPackage aip) throws IOException {
    BagCheck.Result result = BagCheck.ofJustWritten(aip);
    boolean isAnother =
        job.facts(job.uuid(), Packager.MANIFEST_DIGEST).stream()
            .reduce((first, last) -> last)
            .filter(written -> !written.equals(result.digests().manifest()))
            .isPresent();
    return result.faults().isEmpty() && isAnother
        ? result.with(List.of(FixityFault.of(FixityFault.Code.MANIFEST_OF_ANOTHER_TRANSFER)))
        : result;
  }

  /** Reads every access copy. One that was supplied has no other home than this. */
  public static List<String> ofDip(TransferWork job, StoredPackage dip) throws IOException {
    if (!dip.exists()) {
      return List.of("missing: the whole DIP");
    }
    List<String> faults = new ArrayList<>();
    AtomicLong found = new AtomicLong();
    // In a bucket, a move that was cut short leaves a copy in both its places.
    TextSet seen = new TextSet();
    dip.eachFile(
        (path, content) -> {
          Optional<Entry> copy =
              job.entries()
                  .storedAt(Entry.DIP + RestrictedCopies.servedPath(path))
                  .filter(entry -> entry.use() == Use.ACCESS && entry.isPresent());
          if (copy.isPresent() && !seen.contains(copy.get().path())) {
            seen.add(copy.get().path());
            found.incrementAndGet();
          }
          if (copy.isPresent()
              && faults.size() < MAX_NAMED
              && !Digests.of(content, Digests.SHA256).equals(copy.get().content().sha256())) {
            faults.add("changed: " + path);
          }
        });
    long missing = job.entries().count(Use.ACCESS) - found.get();
    if (missing != 0) {
      faults.add("missing: " + missing + " access copies");
    }
    return faults;
  }

  public static String describe(List<String> faults) {
    return faults.stream().limit(MAX_NAMED).collect(joining("; "));
  }

  public static void markVerified(TransferWork job, StoredPackage aip) throws IOException {
    job.commit("store", new Changes().state(job.uuid(), VERIFIED, aip.fingerprint()));
  }

  /**
   * Why the store cannot stand in for a transfer's source, if it cannot.
   *
   * @param afresh reads the AIP again even if nothing has touched it since it was verified
   */
  public Optional<String> objection(TransferWork job, boolean afresh) throws IOException {
    Optional<StoredPackage> aip = job.products().address(Product.AIP).map(locations::open);
    if (aip.isEmpty()) {
      return Optional.of("no AIP was stored");
    }
    if (afresh || !job.facts(job.uuid(), VERIFIED).contains(aip.get().fingerprint())) {
      BagCheck.Result read = ofAip(job, aip.get());
      if (!read.faults().isEmpty()) {
        return Optional.of("the AIP " + aip.get().address() + " is not sound: " + read.describe());
      }
    }
    if (StreamSupport.stream(job.entries().of(Use.ACCESS).spliterator(), false)
        .noneMatch(copy -> copy.source() != null && copy.path().startsWith(Entry.DIP))) {
      return Optional.empty();
    }
    Optional<StoredPackage> dip = job.products().address(Product.DIP).map(locations::open);
    List<String> faults = dip.isEmpty() ? List.of("no DIP was stored") : ofDip(job, dip.get());
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of("the supplied access copies are not safe: " + describe(faults));
  }
}
