package org.serai.service;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.NotFound;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.Journal;
import org.serai.review.RightsReview;
import org.serai.storage.Fetcher;
import org.serai.storage.LargeCopies;
import org.serai.storage.OpenCopies;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.Shipped;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SheetCsv;
import org.serai.support.text.Values;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** What can be fetched of a transfer: its packages and their parts, and single files. */
public record Downloads(
    Journal journal,
    TransferJobs jobs,
    Holdings holdings,
    Fetcher fetcher,
    Previews previews,
    RightsReview review,
    DamageAlarm alarm) {
  static final String BYTES = "application/octet-stream";

  /** Types that a browser shows and cannot run. HTML, SVG and all else only ever download. */
  private static final Set<String> SHOWN =
      Set.of(
          "image/jpeg",
          "image/png",
          "image/gif",
          "audio/mpeg",
          "audio/x-wav",
          "audio/flac",
          "audio/ogg",
          "video/mp4",
          "video/webm");

  /** Something to send. It is written only once the headers have gone. */
  public record Download(String name, String mediaType, boolean inline, Body body) {
    static Download csv(String name, Rows rows) {
      return new Download(
          name,
          "text/csv; charset=utf-8",
          false,
          out -> {
            SheetCsv csv = new SheetCsv(out);
            rows.writeTo(csv);
            csv.finish();
          });
    }
  }

  @FunctionalInterface
  interface Rows {
    void writeTo(SheetCsv csv) throws IOException;
  }

  @FunctionalInterface
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * One product of a transfer.
   *
   * @param what open, aip, dip, mets, json, spreadsheet, specification or report
   * @param version the number of an earlier one, for the AIP or its METS, or empty
   */
  public Download of(UUID transfer, String what, String version, String by) throws IOException {
    if (!version.isEmpty() && !what.matches("aip|mets")) {
      throw new BadRequest("only the AIP and its METS are kept in earlier versions");
    }
    Download download =
        product(
            transfer,
            what,
            version.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Values.number(version)));
    if (!version.isEmpty()) {
      download =
          new Download(
              "version-" + Values.number(version) + "-" + download.name(),
              download.mediaType(),
              false,
              download.body());
    }
    if (Set.of("aip", "dip", "mets").contains(what)) {
      fetches().ofPackage(transfer, "the " + what.toUpperCase(Locale.ROOT), by);
    }
    return download;
  }

  public FetchLog fetches() {
    return new FetchLog(jobs);
  }

  private Download product(UUID transfer, String what, OptionalInt version) throws IOException {
    PackageDownloads packages = new PackageDownloads(holdings, fetcher, alarm, version);
    if (what.equals("json") || what.equals("spreadsheet")) {
      // A date may have passed since the service last looked.
      review.reviewIfDue(transfer);
    }
    return switch (what) {
      case "open" ->
          new Export(new OpenCopies(holdings, jobs, fetcher.auditor().sync())).zip(transfer);
      case "aip" -> packages.aip(held(transfer), PackageDownloads.Form.ZIP);
      case "dip" ->
          packages().dip(transfer, stored(transfer, Product.DIP), PackageDownloads.Form.ZIP);
      case "json" -> whole(inHome(transfer, Product.ARCHIVESSPACE));
      case "spreadsheet" ->
          whole(
              Path.of(
                  Names.withoutSuffix(inHome(transfer, Product.ARCHIVESSPACE).toString())
                      + ".xlsx"));
      case "specification" -> whole(inHome(transfer, Product.SPECIFICATION));
      case "report" -> whole(inHome(transfer, Product.REPORT));
      case "mets" -> packages.mets(held(transfer));
      default -> throw new NotFound("there is no download \"" + what + "\"");
    };
  }

  private StoredPackage stored(UUID transfer, FactType<Product> type) {
    return holdings
        .of(transfer, type)
        .filter(StoredPackage::exists)
        .orElseThrow(() -> missing(type));
  }

  private Path inHome(UUID transfer, FactType<Product> type) {
    return journal
        .of(transfer)
        .products()
        .file(type)
        .filter(Files::exists)
        .orElseThrow(() -> missing(type));
  }

  private static NotFound missing(FactType<Product> type) {
    return new NotFound("this transfer has no stored " + type.name());
  }

  private static Download whole(Path file) {
    return new Download(TrueNames.of(file), BYTES, false, out -> Files.copy(file, out));
  }

  public PackageDownloads packages() {
    return new PackageDownloads(holdings, fetcher, alarm, OptionalInt.empty());
  }

  private UUID held(UUID transfer) {
    if (!journal.transfers().isHeld(transfer)) {
      throw missing(Product.AIP);
    }
    return transfer;
  }

  public Download file(UUID transfer, String file, String by) throws IOException {
    TransferJob job = jobs.load(transfer);
    Entry entry = FileViews.entry(job, file);
    String type = typeOf(job, entry);
    Body body = bodyOf(job, entry);
    fetches().ofFile(transfer, entry, by);
    return new Download(nameOf(job, entry), type, !type.equals(BYTES), body);
  }

  private Body bodyOf(TransferJob job, Entry entry) {
    Optional<Path> inWork = inWork(job, entry);
    return inWork.isPresent()
        ? out -> Files.copy(inWork.get(), out)
        : sound(job.uuid(), entry).orElseThrow(() -> notSound(job.uuid(), entry))::writeTo;
  }

  private static String typeOf(TransferView job, Entry entry) {
    return Stream.of(
            job.policy()
                .formats()
                .get(entry.formatId())
                .recognition()
                .mimeType()
                .split(",\\s*", -1))
        .filter(SHOWN::contains)
        .findFirst()
        .orElse(BYTES);
  }

  /** As it was handed in. A copy that Serai made has its original's name, and its own extension. */
  private static String nameOf(TransferView job, Entry entry) {
    return Optional.ofNullable(entry.parent())
        .filter(unused -> entry.use() != Use.ORIGINAL && entry.source() == null)
        .flatMap(job.entries()::find)
        .map(
            original ->
                Names.withoutSuffix(Names.base(original.name())) + Names.suffix(entry.path()))
        .orElse(Names.base(entry.name()));
  }

  /** How a page can show a file at full size. */
  public enum View {
    PICTURE,
    PAGES,
    AUDIO,
    VIDEO,
    NONE
  }

  public View viewOf(UUID transfer, UUID file) throws IOException {
    TransferJob job = jobs.load(transfer);
    Entry entry = FileViews.entry(job, file.toString());
    String type = typeOf(job, entry);
    String group = job.policy().formats().get(entry.formatId()).group();
    return entry.removed()
        ? View.NONE
        : type.startsWith("audio/")
            ? View.AUDIO
            : type.startsWith("video/")
                ? View.VIDEO
                : group.equals(Previews.PICTURES)
                    ? View.PICTURE
                    : group.equals(Previews.PDF) ? View.PAGES : View.NONE;
  }

  /** Sound or film, from which a player takes any part. */
  public record Playable(String mediaType, long size, Submissions.Content content) {}

  public Playable playable(UUID transfer, String file, String by) throws IOException {
    TransferJob job = jobs.load(transfer);
    Entry entry = FileViews.entry(job, file);
    if (!typeOf(job, entry).matches("(audio|video)/.*")) {
      throw new NotFound("a browser cannot play that file");
    }
    Optional<Path> inWork = inWork(job, entry);
    Submissions.Content content =
        inWork.isPresent()
            ? () -> Files.newInputStream(inWork.get())
            : LargeCopies.verified(entry, () -> sound(transfer, entry))
                    .orElseThrow(() -> notSound(transfer, entry))
                ::open;
    fetches().ofFile(transfer, entry, by);
    return new Playable(typeOf(job, entry), entry.size(), content);
  }

  /** A picture, or a page of a PDF, as a JPEG of a size to judge it by. */
  public Download picture(UUID transfer, String file, int page, String by) throws IOException {
    TransferJob job = jobs.load(transfer);
    Entry entry = FileViews.entry(job, file);
    if (typeOf(job, entry).startsWith("image/")) {
      return file(transfer, file, by);
    }
    Body source = bodyOf(job, entry);
    fetches().ofFile(transfer, entry, by);
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    previews.writeLarge(job, entry, source, page, picture);
    return new Download("picture.jpg", "image/jpeg", true, picture::writeTo);
  }

  private Optional<SoundFile> sound(UUID transfer, Entry entry) {
    if (entry.removed()) {
      return Optional.empty();
    }
    if (entry.path().startsWith(Entry.DIP)) {
      return new AccessCopies(holdings).find(transfer, entry);
    }
    String path = PackageName.inside("data/" + entry.path());
    if (!journal.transfers().isHeld(transfer)) {
      return holdings
          .of(transfer, Product.AIP)
          .flatMap(aip -> SoundFile.in(aip, path, entry.content().sha256()));
    }
    StoredAip aip = holdings.aip(transfer);
    return new SoundReplicas(aip, aip.current())
        .telling(() -> alarm.raise(transfer))
        .find(path, entry.content().sha256());
  }

  private RuntimeException notSound(UUID transfer, Entry entry) {
    return entry.removed()
            || !journal.transfers().isHeld(transfer)
            || (entry.path().startsWith(Entry.DIP)
                && new AccessCopies(holdings).dip(transfer).isEmpty())
        ? new NotFound("that file is not stored")
        : PackageDownloads.damaged(entry.path(), transfer);
  }

  /**
   * A file in a compressed AIP or a bucket gets the placeholder: it would have to be fetched first.
   */
  public Download preview(UUID transfer, String file, String by) throws IOException {
    TransferJob job = jobs.load(transfer);
    Entry entry = FileViews.entry(job, file);
    Optional<Path> content =
        inWork(job, entry)
            .or(
                () ->
                    holdings
                        .of(
                            transfer,
                            entry.path().startsWith(Entry.DIP) ? Product.DIP : Product.AIP)
                        .filter(StoredPackage::isOnDisk)
                        .flatMap(unused -> sound(transfer, entry))
                        .flatMap(found -> found.from().localFile(found.path())));
    if (content.isPresent()) {
      fetches().ofPreview(transfer, entry, by);
    }
    return new Download(
        "preview.jpg",
        "image/jpeg",
        true,
        out -> {
          if (content.isPresent()) {
            previews.write(job, entry, content.get(), out);
          } else {
            out.write(Shipped.bytes("policies/support/placeholder.jpg"));
          }
        });
  }

  private static Optional<Path> inWork(TransferJob job, Entry entry) {
    // A path from a rebuilt AIP's METS is someone else's word.
    if (Names.segments(entry.path()).contains("..") || entry.path().startsWith("/")) {
      return Optional.empty();
    }
    return Optional.of(job.area().file(entry))
        .filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS));
  }
}
