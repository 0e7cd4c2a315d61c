package org.serai.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.access.Ruling;
import org.serai.finding.Fault;
import org.serai.job.RouteBean;
import org.serai.job.Rulings;
import org.serai.job.Step;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.Entries;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** The one way to a stored access copy for anyone but staff. It asks the gate each time. */
@RouteBean("openCopies")
public record OpenCopies(Holdings holdings, TransferJobs jobs, JournalSync sync) {
  /**
   * One copy of a file that the gate has just found open. Its name is the end of its file URI in
   * ArchivesSpace.
   */
  public static final class Copy {
    private final Entry entry;
    private final Supplier<Optional<SoundFile>> search;
    private Optional<SoundFile> found = Optional.empty();

    private Copy(Entry entry, Supplier<Optional<SoundFile>> search) {
      this.entry = entry;
      this.search = search;
    }

    public String name() {
      return Names.base(entry.path());
    }

    public String sha256() {
      return entry.content().sha256();
    }

    public long size() throws IOException {
      Optional<Path> file = source().flatMap(sound -> sound.from().localFile(sound.path()));
      return file.isPresent() ? Files.size(file.get()) : entry.size();
    }

    public boolean isThere() {
      return isSound();
    }

    /**
     * Whether it can be had with the bytes that it was stored with, from the DIP or from a replica.
     */
    public boolean isSound() {
      return source().isPresent();
    }

    /** Whoever reads it closes it. */
    public InputStream content() throws IOException {
      return source().orElseThrow(this::missing).open();
    }

    public void writeTo(OutputStream out) throws IOException {
      source().orElseThrow(this::missing).writeTo(out);
    }

    private Optional<SoundFile> source() {
      found = found.or(search);
      return found;
    }

    private Fault missing() {
      return new Fault(name() + " is changed or missing in its DIP, or cannot be reached");
    }
  }

  /** An original, the gate's word on it, and the access copies that may be given out. */
  public record Item(Entry original, Ruling ruling, List<Copy> copies) {}

  /** Who is to get the copies. */
  public enum Audience {
    ANYONE,
    /** Staff who have asked for the closed ones too. */
    STAFF
  }

  @Step("Gives the access copies that may be served today.")
  public Iterator<Copy> of(TransferView job) {
    Rulings rulings = job.rulings();
    return served(
        job.uuid(),
        StreamSupport.stream(job.entries().of(Use.ACCESS).spliterator(), false)
            .filter(rulings::isOpenCopy));
  }

  @Step("Gives the open access copies of the files in a message of on-opened.")
  public Iterator<Copy> among(HookMessage message) {
    UUID aip = requireNonNull(message.uuid());
    return served(
        aip,
        message.files().stream()
            .flatMap(file -> openCopiesOf(aip, file.uuid()))
            .filter(copy -> copy.use() == Use.ACCESS));
  }

  /**
   * The access copy or thumbnail with this name. The UUID of an original stands for its access
   * copy. It is not there while the store cannot say that the journal is current.
   */
  public Optional<Copy> named(String name) {
    Optional<UUID> original = PackageName.uuidIn(Names.fit(name, 36));
    Optional<UUID> holder = original.flatMap(holdings.journal().heldFiles()::aipOf);
    boolean isCurrent = holder.filter(sync::isSurelyCurrent).isPresent();
    return holder
        .map(
            aip ->
                served(
                    aip,
                    openCopiesOf(aip, original.orElseThrow())
                        .filter(
                            copy ->
                                TrueNames.nfc(Names.base(copy.path())).equals(TrueNames.nfc(name))
                                    || (name.length() == 36 && copy.use() == Use.ACCESS))))
        .filter(Iterator::hasNext)
        .map(Iterator::next)
        .map(copy -> isCurrent ? copy : new Copy(copy.entry, Optional::empty));
  }

  /** Throws unless the AIP is stored, and the disk of its DIP is there. */
  public void requireStored(UUID aip) throws IOException {
    sync.requireCurrent(aip);
    holdings.aip(aip);
    for (StoredPackage dip :
        holdings.of(aip, Product.DIP).filter(each -> !each.exists()).stream().toList()) {
      holdings.requireDiskOf(dip);
    }
  }

  /** Every original of a stored AIP. */
  public Iterable<Item> all(UUID aip, Audience audience) {
    Rulings rulings = jobs.rulings(aip);
    Entries entries = holdings.journal().of(aip).entries();
    boolean hasDip = holdings.of(aip, Product.DIP).isPresent();
    return () ->
        StreamSupport.stream(entries.of(Use.ORIGINAL).spliterator(), false)
            .filter(original -> original.isRecord())
            .map(
                original -> {
                  Ruling ruling = rulings.rulingOn(original);
                  return new Item(
                      original,
                      ruling,
                      entries.storedCopies(original.uuid()).stream()
                          .filter(
                              copy ->
                                  copy.use() == Use.ACCESS
                                      && (ruling.isOpen() || audience == Audience.STAFF))
                          .filter(copy -> hasDip || copy.source() != null)
                          .map(copy -> copy(aip, copy))
                          .toList());
                })
            .iterator();
  }

  private Stream<Entry> openCopiesOf(UUID aip, UUID original) {
    Entries entries = holdings.journal().of(aip).entries();
    return entries
        .find(original)
        .filter(
            file ->
                !file.removed()
                    && holdings.journal().transfers().isHeld(aip)
                    && jobs.rulings(aip).rulingOn(file).isOpen())
        .stream()
        .flatMap(file -> entries.storedCopies(original).stream());
  }

  private Iterator<Copy> served(UUID aip, Stream<Entry> open) {
    return holdings
        .of(aip, Product.DIP)
        .map(dip -> open.filter(OpenCopies::isInDip).map(copy -> copy(aip, copy)).iterator())
        .orElse(Collections.emptyIterator());
  }

  private Copy copy(UUID aip, Entry copy) {
    return new Copy(
        copy, () -> LargeCopies.verified(copy, () -> new AccessCopies(holdings).find(aip, copy)));
  }

  private static boolean isInDip(Entry copy) {
    return copy.path().startsWith(Entry.DIP) || copy.use() == Use.THUMBNAIL;
  }
}
