package org.serai.storage.history;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.FixityFault;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Locations;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;
import org.serai.transfer.Entry;
import org.serai.transfer.Product;

/**
 * Copies, audits and mends the supplied access copies of an AIP: in its DIP, and beside each
 * replica.
 */
public record SuppliedReplicas(Holdings holdings) {
  private static final int MAX_FAULTS = 100;

  private AccessCopies copies() {
    return new AccessCopies(holdings);
  }

  private static String pathOf(Entry copy) {
    return PackageName.inside(RestrictedCopies.servedPathOf(copy));
  }

  /** Gives a replica those that it lacks. Returns whether there were any. */
  public boolean fill(StoredAip aip, StoredAip.Holder holder) throws IOException {
    StoredPackage folder = AccessCopies.besideReplica(aip, holder);
    boolean copied = false;
    for (Entry copy : copies().supplied(aip.uuid())) {
      if (!folder.read(pathOf(copy), (path, content) -> {})) {
        Optional<SoundFile> source = copies().find(aip.uuid(), copy);
        if (source.isPresent()) {
          put(source.get(), folder, pathOf(copy));
          copied = true;
        } else {
          requireGoneForGood(aip, copy);
        }
      }
    }
    return copied;
  }

  /** A site may have taken the DIP away before it had replicas. */
  private void requireGoneForGood(StoredAip aip, Entry copy) throws IOException {
    for (StoredPackage dip : holdings.of(aip.uuid(), Product.DIP).stream().toList()) {
      if (dip.exists()) {
        throw new Fault(
            "the supplied access copy "
                + copy.name()
                + " is changed or missing in "
                + dip.address());
      }
      holdings.requireDiskOf(dip);
    }
  }

  private static void put(SoundFile source, StoredPackage to, String path) throws IOException {
    source.read((name, content) -> to.location().write(to.name() + "/" + path, content));
    if (SoundFile.in(to, path, source.digest()).isEmpty()) {
      throw new Fault(to.address() + "/" + path + " did not read back as it was written");
    }
  }

  /** For the primary replica, those in the DIP. A DIP that has been taken away is no fault. */
  public List<FixityFault> audit(StoredAip aip, StoredAip.Holder holder) throws IOException {
    List<FixityFault> faults = new ArrayList<>();
    Iterator<Entry> supplied = copies().supplied(aip.uuid()).iterator();
    Optional<StoredPackage> folder =
        !supplied.hasNext()
            ? Optional.empty()
            : holder.isPrimary()
                ? copies().dip(aip.uuid())
                : Optional.of(AccessCopies.besideReplica(aip, holder));
    while (folder.isPresent() && supplied.hasNext() && faults.size() < MAX_FAULTS) {
      Entry copy = supplied.next();
      String path = holder.isPrimary() ? AccessCopies.pathInDip(folder.get(), copy) : pathOf(copy);
      List<String> digest = new ArrayList<>();
      folder.get().read(path, (name, content) -> digest.add(Digests.of(content, Digests.SHA256)));
      if (holder.isPrimary() || !digest.isEmpty() || copies().find(aip.uuid(), copy).isPresent()) {
        FixityFault.between(
                folder.get().address() + "/" + path,
                copy.content().sha256(),
                digest.stream().findFirst())
            .ifPresent(faults::add);
      }
    }
    return faults;
  }

  /**
   * Returns what it did.
   *
   * @param aside the folder within the holder's place for the damaged bytes
   */
  public String mend(StoredAip aip, StoredAip.Holder holder, String aside) throws IOException {
    StoredPackage folder =
        holder.isPrimary()
            ? holdings.of(aip.uuid(), Product.DIP).orElseThrow()
            : AccessCopies.besideReplica(aip, holder);
    Optional<String> lost = Optional.empty();
    long restored = 0;
    if (holder.isPrimary()) {
      holdings.journal().rightsCalendar().makeDue(aip.uuid());
    }
    for (Entry copy : copies().supplied(aip.uuid())) {
      String path = holder.isPrimary() ? placeInDip(folder, copy) : pathOf(copy);
      if (SoundFile.in(folder, path, copy.content().sha256()).isEmpty()) {
        Optional<SoundFile> source = copies().find(aip.uuid(), copy);
        if (source.isPresent()) {
          folder.read(path, (name, damaged) -> holder.place().write(aside + "/" + path, damaged));
          put(source.get(), folder, path);
          restored++;
        } else {
          lost = Optional.of(copy.name());
        }
      }
    }
    if (lost.isPresent()) {
      throw new Fault(
          "there is no sound replica of the supplied access copy "
              + lost.get()
              + " to mend it from");
    }
    return "restored "
        + restored
        + " supplied access "
        + (restored == 1 ? "copy" : "copies")
        + " in "
        + folder.address();
  }

  /** One that is missing is withheld, if any are, until the next review has asked the gate. */
  private String placeInDip(StoredPackage dip, Entry copy) throws IOException {
    String path = AccessCopies.pathInDip(dip, copy);
    return holdings.locations().settings().current().archivesSpace().extras().withholdsRestricted()
            && !dip.read(path, (name, content) -> {})
        ? RestrictedCopies.FOLDER + pathOf(copy)
        : path;
  }

  /**
   * Whether the DIP is gone, and {@link #mend} can put its supplied copies back. It then has an
   * address again.
   */
  public boolean prepareLostDip(StoredAip aip) throws IOException {
    Iterator<Entry> supplied = copies().supplied(aip.uuid()).iterator();
    if (!supplied.hasNext()
        || holdings.of(aip.uuid(), Product.DIP).filter(StoredPackage::exists).isPresent()
        || copies().outsideDip(aip.uuid(), supplied.next()).isEmpty()) {
      return false;
    }
    Home home = holdings.locations().home();
    StoredPackage dip =
        holdings
            .of(aip.uuid(), Product.DIP)
            .orElse(Locations.folder(home.dips()).get(aip.packageName().toString()));
    if (!dip.address().startsWith(home.dips() + "/") || Files.exists(home.dips())) {
      holdings.requireDiskOf(dip);
    }
    holdings.journal().of(aip.uuid()).products().record(Product.DIP, dip.address());
    return true;
  }
}
