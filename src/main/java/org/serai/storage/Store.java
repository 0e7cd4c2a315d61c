package org.serai.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.serai.aip.Compression;
import org.serai.aip.Compressor;
import org.serai.aip.Packager;
import org.serai.container.bag.Manifest;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.job.RouteBean;
import org.serai.job.StartOver;
import org.serai.job.Step;
import org.serai.job.TransferJob;
import org.serai.journal.Versions;
import org.serai.storage.holdings.BagCheck;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.Pointers;
import org.serai.storage.holdings.ReadBack;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.ArchivePackage;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Reingest;
import org.serai.transfer.Use;

/** Puts a transfer's packages into their locations, and reads them back there. */
@RouteBean("store")
public record Store(Holdings holdings, Compressor compressor, Home home) {
  private static final String DIP_UNSOUND =
      "the DIP did not read back as it was written, and was not stored: ";

  @Step("Stores the AIP, and reads it back.")
  public void storeAip(TransferJob job) throws IOException {
    job.claim().require(home.locks());
    if (job.reingest().isPresent()) {
      storeNextVersion(job, job.reingest().get());
      return;
    }
    Optional<Compression> compression = Compression.of(job.choice(Option.COMPRESSION));
    Location location = holdings.locations().chosen(job, Option.AIP_LOCATION);
    String name = job.area().packageName() + compression.map(method -> method.suffix).orElse("");
    holdings.mounts().require(location);
    List<BagCheck.Result> read = new ArrayList<>();
    if (location.get(name).exists()) {
      read.add(acceptInPlace(job, location.get(name)));
    } else if (compression.isPresent()) {
      location.putArchive(
          name, pack(job, compression.get()), written -> read.add(verify(job, written)));
    } else {
      location.putFolder(name, job.area().bag(), written -> read.add(verify(job, written)));
    }
    StoredPackage stored = location.get(name);
    point(job, stored, read.get(0));
    ReadBack.markVerified(job, stored);
    holdings.mounts().remember(location);
    holdings
        .journal()
        .versions()
        .save(
            job.uuid(),
            new AipVersion(
                1,
                job.now(),
                job.policyRevision(),
                job.transfer().submitter(),
                "",
                read.get(0).digests()));
    job.products().record(Product.AIP, stored.address());
  }

  /**
   * The journal learns of the version before it takes its place, so that a retry can tell which is
   * there.
   */
  private void storeNextVersion(TransferJob job, Reingest request) throws IOException {
    Versions versions = holdings.journal().versions();
    try (Locks.Held unused = holdings.lock(job.uuid())) {
      StoredAip aip = holdings.aip(job.uuid());
      if (aip.current().number() == request.version()) {
        return;
      }
      Location place = aip.primary().place();
      holdings.mounts().require(place);
      List<BagCheck.Result> read = new ArrayList<>();
      if (isInPlace(aip)) {
        read.add(acceptInPlace(job, place.get(aip.name())));
      } else {
        place.discard(aip.name());
        place.replace(
            aip.name(),
            nextVersion(job, aip),
            written -> {
              read.add(verify(job, written));
              versions.savePending(
                  job.uuid(),
                  new AipVersion(
                      request.version(),
                      job.now(),
                      job.policyRevision(),
                      request.by(),
                      job.facts(job.uuid()).last(Reingest.SUMMARY).orElse(""),
                      read.get(0).digests()));
              job.flush();
            },
            aip.packageName().version(aip.current().number()));
      }
      point(job, place.get(aip.name()), read.get(0));
      versions.save(job.uuid(), versions.pending(job.uuid()).orElseThrow());
    }
  }

  private boolean isInPlace(StoredAip aip) throws IOException {
    Optional<AipVersion> pending = holdings.journal().versions().pending(aip.uuid());
    return pending.isPresent()
        && StoredAip.isVersion(aip.replica(aip.primary(), aip.current()), pending.get());
  }

  private Location.Filler nextVersion(TransferJob job, StoredAip aip) throws IOException {
    Optional<Compression> compression = Compression.of(job.choice(Option.COMPRESSION));
    if (compression.isPresent()) {
      StoredPackage packed = new ArchivePackage(pack(job, compression.get()));
      return draft -> packed.read("", draft::write);
    }
    return SoundReplicas.sharing(
        new ManifestFile(
            new FolderPackage(job.area().bag()), new Manifest(Digests.SHA256, false).fileName()),
        PresentVersion.manifest(aip));
  }

  private Path pack(TransferJob job, Compression method) throws IOException {
    Path file = job.area().root().resolve("aip" + method.suffix);
    Files.deleteIfExists(file);
    Event event = compressor.compress(job, method, file);
    job.commit("store", Pointers.packed(job.uuid(), event, file));
    return file;
  }

  /** Writes the pointer file of an archive, unless an earlier release has stored it with one. */
  private void point(TransferJob job, StoredPackage stored, BagCheck.Result read)
      throws IOException {
    Pointers pointers = new Pointers(holdings);
    if (stored.isArchive() && pointers.isDue(job.uuid())) {
      pointers.write(job, stored, read.digests().archive(), OptionalLong.of(read.files()));
    }
  }

  @Step("Stores the DIP, and reads it back.")
  public void storeDip(TransferJob job) throws IOException {
    if (!Packager.hasDip(job)) {
      return;
    }
    if (Files.exists(job.area().dip())) {
      RestrictedCopies.arrange(job, job.rulings(), new FolderPackage(job.area().dip()));
    }
    Optional<StoredPackage> earlier =
        job.reingest()
            .flatMap(unused -> holdings.of(job.uuid(), Product.DIP))
            .filter(StoredPackage::exists);
    // If the built DIP is gone, a try that was cut short has stored it.
    if (earlier.isPresent() && Files.exists(job.area().dip())) {
      replaceDip(job, earlier.get());
      return;
    }
    String name = job.area().packageName();
    Location chosen = holdings.locations().chosen(job, Option.DIP_LOCATION);
    // One location for both would give the two the same name.
    Location location =
        job.aip().equals(chosen.get(name).address())
                || holdings.replicaNames().stream()
                    .filter(each -> !each.equals(Settings.OWN_LOCATION))
                    .anyMatch(job.choice(Option.DIP_LOCATION)::equals)
            ? chosen.below("dips")
            : chosen;
    if (location.get(name).exists()) {
      verifyDip(
          job,
          location.get(name),
          location.get(name).address()
              + " is already in the store, and is not this transfer's DIP; move it away, then retry: ");
    } else {
      location.putFolder(name, job.area().dip(), written -> verifyDip(job, written, DIP_UNSOUND));
    }
    holdings.mounts().rememberDip(location);
    job.products().record(Product.DIP, location.get(name).address());
  }

  /** All that the earlier DIP holds is carried over, apart from what has been made again. */
  private static void replaceDip(TransferJob job, StoredPackage earlier) throws IOException {
    Location place = earlier.location();
    String name = earlier.name();
    String replaced = PackageName.of(earlier).orElseThrow().replaced();
    place.discard(name);
    place.remove(replaced);
    place.replace(
        name,
        draft -> {
          new FolderPackage(job.area().dip()).eachFile(draft::write);
          StoredPackage present = place.get(name);
          present.eachFile(
              (path, content) -> {
                String served = RestrictedCopies.servedPath(path);
                if (isSuperseded(job, served)) {
                  noteFormerCopy(job, Names.base(served));
                } else if (!isBuilt(job, served)) {
                  draft.share(path, present);
                }
              });
        },
        written -> verifyDip(job, written, DIP_UNSOUND),
        replaced);
    place.remove(replaced);
  }

  private static void noteFormerCopy(TransferJob job, String name) {
    PackageName.uuidIn(Names.fit(name, 36))
        .ifPresent(
            original ->
                job.commit("store", new Changes().state(original, HookMessage.FORMER_COPY, name)));
  }

  private static boolean isBuilt(TransferJob job, String servedPath) {
    return Stream.of(servedPath, RestrictedCopies.FOLDER + servedPath)
        .map(job.area().dip()::resolve)
        .anyMatch(Files::exists);
  }

  private static boolean isSuperseded(TransferJob job, String path) {
    return path.startsWith("objects/")
        && job.entries().storedAt(Entry.DIP + path).isEmpty()
        && PackageName.uuidIn(Names.fit(Names.base(path), 36))
            .flatMap(original -> job.entries().copyOf(original, Use.ACCESS))
            .filter(
                copy ->
                    copy.path().startsWith(Entry.DIP)
                        && isBuilt(job, copy.path().substring(Entry.DIP.length())))
            .isPresent();
  }

  /** A try that was cut short may have put it there. But so may anything else. */
  private static BagCheck.Result acceptInPlace(TransferJob job, StoredPackage aip)
      throws IOException {
    BagCheck.Result result = ReadBack.ofAip(job, aip);
    if (!result.faults().isEmpty()) {
      String message =
          aip.address()
              + " is already in the store, and is not this transfer's sound AIP; move it away, then retry: "
              + result.describe();
      throw Files.exists(job.area().bag()) ? new Fault(message) : new StartOver(message);
    }
    return result;
  }

  private static BagCheck.Result verify(TransferJob job, StoredPackage aip) throws IOException {
    BagCheck.Result result = ReadBack.ofAip(job, aip);
    if (!result.faults().isEmpty()) {
      throw new StartOver(
          "the AIP of "
              + job.transfer().name()
              + " did not read back as it was written, and was not stored: "
              + result.describe()
              + (job.reingest().isPresent()
                  ? "; if the stored version is damaged, run serai verify --repair " + job.uuid()
                  : ""));
    }
    return result;
  }

  private static void verifyDip(TransferJob job, StoredPackage dip, String failure)
      throws IOException {
    List<String> faults = ReadBack.ofDip(job, dip);
    if (!faults.isEmpty()) {
      throw new Fault(failure + ReadBack.describe(faults));
    }
  }
}
