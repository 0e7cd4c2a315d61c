package org.serai.review;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.Rulings;
import org.serai.job.TransferWork;
import org.serai.journal.UnguardedDips;
import org.serai.rights.Publication;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/**
 * Keeps the served folders of a stored DIP in step with the rights. What cannot be done now is an
 * alert until it is done, and holds up no record.
 */
public record DipAccess(Holdings holdings) {
  @FunctionalInterface
  private interface Move {
    void in(StoredPackage dip) throws IOException;
  }

  public void arrange(TransferWork job, Rulings rulings) {
    attempt(job, rulings, dip -> RestrictedCopies.arrange(job, rulings, dip));
  }

  /** Moves nothing into the served folders. */
  void withhold(TransferWork job, Rulings rulings) {
    if (withholds(job)) {
      attempt(job, rulings, dip -> RestrictedCopies.withhold(job, rulings, dip));
    }
  }

  /** Whether another try could succeed. It is much quicker than one. */
  boolean isBack(UUID transfer) throws IOException {
    try {
      for (StoredPackage dip : holdings.of(transfer, Product.DIP).stream().toList()) {
        if (!dip.exists()) {
          holdings.requireDiskOf(dip);
        }
      }
      return true;
    } catch (LocationUnreachable stillAway) {
      return false;
    }
  }

  private void attempt(TransferWork job, Rulings rulings, Move move) {
    UnguardedDips unguarded = holdings.journal().unguardedDips();
    try {
      Optional<StoredPackage> dip = holdings.of(job.uuid(), Product.DIP);
      if (dip.filter(StoredPackage::exists).isPresent()) {
        move.in(dip.get());
      } else if (dip.isPresent() && withholds(job)) {
        holdings.requireDiskOf(dip.get());
        job.addFinding(
            Publication.WRITTEN,
            Finding.warning(
                "dip-unguarded",
                null,
                "The DIP is not at "
                    + dip.get().address()
                    + ", so Serai cannot keep its restricted copies from being served."));
      }
      unguarded.drop(job.uuid());
    } catch (IOException | UncheckedIOException | LocationUnreachable e) {
      if (withholds(job)) {
        long closed =
            StreamSupport.stream(job.entries().of(Use.ACCESS).spliterator(), false)
                .filter(copy -> !rulings.isOpenCopy(copy))
                .count();
        unguarded.save(new UnguardedDips.Dip(job.uuid(), closed, Fault.describe(e)));
      } else {
        unguarded.drop(job.uuid());
      }
    }
  }

  private static boolean withholds(TransferWork job) {
    return job.settings().archivesSpace().extras().withholdsRestricted();
  }
}
