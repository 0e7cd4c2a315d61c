package org.serai.service;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.NotFound;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.review.RightsReview;
import org.serai.storage.OpenCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.Shipped;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;

/** What can be fetched of a transfer: its packages and their parts, and single files. */
public record Downloads(
    Journal journal, TransferJobs jobs, Holdings holdings, Previews previews, RightsReview review) {
  private static final String BYTES = "application/octet-stream";

  /** Types that a browser shows and cannot run. HTML, SVG and all else only ever download. */
  private static final Set<String> SHOWN =
      Set.of("image/jpeg", "image/png", "image/gif", "audio/mpeg", "audio/x-wav", "video/mp4");

  /** Something to send. It is written only once the headers have gone. */
  public record Download(String name, String mediaType, boolean inline, Body body) {}

  @FunctionalInterface
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * One product of a transfer.
   *
   * @param what open, aip, dip, mets, json, spreadsheet or report
   */
  public Download of(UUID transfer, String what) throws IOException {
    if (what.equals("json") || what.equals("spreadsheet")) {
      // A date may have passed since the service last looked.
      review.reviewIfDue(transfer);
    }
    return switch (what) {
      case "open" -> new Export(new OpenCopies(holdings, jobs)).zip(transfer);
      case "aip" -> whole(stored(transfer, Product.AIP));
      case "dip" -> whole(stored(transfer, Product.DIP));
      case "json" -> whole(inHome(transfer, Product.ARCHIVESSPACE));
      case "spreadsheet" ->
          whole(
              Path.of(
                  Names.withoutSuffix(inHome(transfer, Product.ARCHIVESSPACE).toString())
                      + ".xlsx"));
      case "report" -> whole(inHome(transfer, Product.REPORT));
      case "mets" -> {
        StoredPackage aip = stored(transfer, Product.AIP);
        yield new Download(
            "METS." + transfer + ".xml",
            BYTES,
            false,
            out -> aip.readMets((path, content) -> content.transferTo(out)));
      }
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

  private static Download whole(StoredPackage stored) {
    return stored.isArchive()
        ? new Download(stored.name(), BYTES, false, stored::writeTo)
        : new Download(stored.name() + ".zip", "application/zip", false, stored::writeTo);
  }

  public Download file(UUID transfer, String file) throws IOException {
    TransferJob job = jobs.load(transfer);
    Entry entry = FileViews.entry(job, file);
    String type =
        Stream.of(
                job.policy()
                    .formats()
                    .get(entry.formatId())
                    .recognition()
                    .mimeType()
                    .split(",\\s*", -1))
            .filter(SHOWN::contains)
            .findFirst()
            .orElse(BYTES);
    Optional<Path> loose = onDisk(job, entry);
    boolean inDip = entry.path().startsWith(Entry.DIP);
    Optional<StoredPackage> packed =
        holdings
            .of(transfer, inDip ? Product.DIP : Product.AIP)
            .filter(
                stored ->
                    loose.isEmpty() && !entry.removed() && !stored.isOnDisk() && stored.exists());
    if (loose.isEmpty() && packed.isEmpty()) {
      throw new NotFound("that file is not stored");
    }
    return new Download(
        Names.base(entry.path()),
        type,
        !type.equals(BYTES),
        out -> {
          if (loose.isPresent()) {
            Files.copy(loose.get(), out);
          } else {
            packed
                .get()
                .read(
                    inDip ? RestrictedCopies.pathIn(packed.get(), entry) : "data/" + entry.path(),
                    (path, content) -> content.transferTo(out));
          }
        });
  }

  /**
   * A file in a compressed AIP or a bucket gets the placeholder: it would have to be fetched first.
   */
  public Download preview(UUID transfer, String file) throws IOException {
    TransferJob job = jobs.load(transfer);
    Entry entry = FileViews.entry(job, file);
    Optional<Path> content = onDisk(job, entry);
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

  private Optional<Path> onDisk(TransferJob job, Entry entry) {
    // A path from a rebuilt AIP's METS is someone else's word.
    if (Names.segments(entry.path()).contains("..") || entry.path().startsWith("/")) {
      return Optional.empty();
    }
    Optional<Path> stored =
        entry.path().startsWith(Entry.DIP)
            ? holdings
                .of(job.uuid(), Product.DIP)
                .flatMap(
                    dip ->
                        dip.isOnDisk()
                            ? dip.localFile(RestrictedCopies.pathIn(dip, entry))
                            : Optional.empty())
            : holdings
                .of(job.uuid(), Product.AIP)
                .flatMap(aip -> aip.localFile("data/" + entry.path()));
    return stored.or(
        () ->
            Optional.of(job.area().file(entry))
                .filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS)));
  }
}
