package org.serai.storage.holdings;

import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.journal.Entries;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/**
 * Finds sound bytes of a DIP's files. A supplied copy cannot be made again, so each replica has it
 * too.
 */
public record AccessCopies(Holdings holdings) {
  /** Those that are in the DIP, and so in no bag. */
  public Iterable<Entry> supplied(UUID aip) {
    return () ->
        StreamSupport.stream(
                holdings.journal().of(aip).entries().of(Use.ACCESS).spliterator(), false)
            .filter(copy -> copy.source() != null && copy.path().startsWith(Entry.DIP))
            .iterator();
  }

  /** The folder of supplied copies beside a replica. They lie in it as in the DIP. */
  public static StoredPackage besideReplica(StoredAip aip, StoredAip.Holder holder) {
    String folder = aip.packageName().supplied();
    return holder.place().below(Names.folder(folder)).get(Names.base(folder));
  }

  /** Empty if it is gone or out of reach. */
  public Optional<StoredPackage> dip(UUID aip) {
    try {
      return holdings.of(aip, Product.DIP).filter(StoredPackage::exists);
    } catch (LocationUnreachable e) {
      return Optional.empty();
    }
  }

  public static Optional<SoundFile> inDip(StoredPackage dip, Entry copy) {
    return SoundFile.in(dip, pathInDip(dip, copy), copy.content().sha256());
  }

  public static String pathInDip(StoredPackage dip, Entry copy) {
    return PackageName.inside(RestrictedCopies.pathIn(dip, copy));
  }

  /** From the DIP, or from beside a replica, or from the AIP if that has the same bytes. */
  public Optional<SoundFile> find(UUID uuid, Entry copy) {
    return dip(uuid)
        .filter(unused -> !RestrictedCopies.servedPathOf(copy).isEmpty())
        .flatMap(dip -> inDip(dip, copy))
        .or(() -> outsideDip(uuid, copy));
  }

  public Optional<SoundFile> outsideDip(UUID uuid, Entry copy) {
    if (!holdings.journal().transfers().isHeld(uuid)) {
      return Optional.empty();
    }
    StoredAip aip = holdings.aip(uuid);
    String digest = copy.content().sha256();
    Entries entries = holdings.journal().of(uuid).entries();
    Stream<Entry> inBag =
        Stream.ofNullable(copy.parent())
            .flatMap(
                original ->
                    Stream.concat(
                        entries.find(original).stream(), entries.storedCopies(original).stream()))
            .filter(
                each ->
                    each.isPresent()
                        && !each.path().startsWith(Entry.DIP)
                        && each.content().sha256().equals(digest));
    return aip.holders().stream()
        .filter(unused -> copy.source() != null && copy.path().startsWith(Entry.DIP))
        .flatMap(
            holder ->
                SoundFile.in(
                    besideReplica(aip, holder),
                    PackageName.inside(RestrictedCopies.servedPathOf(copy)),
                    digest)
                    .stream())
        .findFirst()
        .or(
            () ->
                inBag
                    .findFirst()
                    .flatMap(
                        same ->
                            new SoundReplicas(aip, aip.current())
                                .find(PackageName.inside("data/" + same.path()), digest)));
  }
}
