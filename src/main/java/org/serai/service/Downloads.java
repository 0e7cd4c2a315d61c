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
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.serai.finding.NotFound;
import org.serai.job.Site;
import org.serai.job.TransferJob;
import org.serai.storage.PackageContents;
import org.serai.support.Shipped;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;

/** What can be fetched of a transfer: its packages and their parts, and single files. */
public record Downloads(Site site, Previews previews) {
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
   * @param what aip, dip, mets, json, spreadsheet or report
   */
  public Download of(UUID transfer, String what) {
    return switch (what) {
      case "aip" -> ofPath(product(transfer, Product.AIP));
      case "dip" -> ofPath(product(transfer, Product.DIP));
      case "json" -> ofPath(product(transfer, Product.ARCHIVESSPACE));
      case "spreadsheet" ->
          ofPath(
              Path.of(
                  Names.withoutSuffix(product(transfer, Product.ARCHIVESSPACE).toString())
                      + ".xlsx"));
      case "report" -> ofPath(product(transfer, Product.REPORT));
      case "mets" -> {
        Path aip = product(transfer, Product.AIP);
        yield new Download(
            "METS." + transfer + ".xml",
            BYTES,
            false,
            out -> PackageContents.mets(aip, (path, content) -> content.transferTo(out)));
      }
      default -> throw new NotFound("there is no download \"" + what + "\"");
    };
  }

  private Path product(UUID transfer, FactType<Product> kind) {
    return site.product(transfer, kind)
        .filter(Files::exists)
        .orElseThrow(() -> new NotFound("this transfer has no stored " + kind.name()));
  }

  private static Download ofPath(Path path) {
    if (!Files.isDirectory(path)) {
      return new Download(TrueNames.of(path), BYTES, false, out -> Files.copy(path, out));
    }
    return new Download(
        TrueNames.of(path) + ".zip",
        "application/zip",
        false,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          zip.setLevel(Deflater.BEST_SPEED);
          Trees.eachFile(
              path,
              (file, attributes) -> {
                if (attributes.isRegularFile()) {
                  zip.putNextEntry(
                      new ZipEntry(Trees.parent(path).relativize(file).toString())
                          .setLastModifiedTime(attributes.lastModifiedTime()));
                  Files.copy(file, zip);
                }
              });
          zip.finish();
        });
  }

  public Download file(UUID transfer, String file) throws IOException {
    TransferJob job = TransferJob.load(site, transfer);
    Entry entry = FileView.entry(site, transfer, file);
    String type =
        Stream.of(job.policy().formats().get(entry.formatId()).mimeType().split(",\\s*", -1))
            .filter(SHOWN::contains)
            .findFirst()
            .orElse(BYTES);
    Optional<Path> loose = onDisk(job, entry);
    Optional<Path> archive =
        site.product(transfer, Product.AIP)
            .filter(
                aip ->
                    Files.isRegularFile(aip)
                        && !entry.removed()
                        && !entry.path().startsWith(Entry.DIP));
    if (loose.isEmpty() && archive.isEmpty()) {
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
            PackageContents.each(
                archive.get(),
                (path, content) -> {
                  if (path.equals("data/" + entry.path())) {
                    content.transferTo(out);
                  }
                });
          }
        });
  }

  /**
   * A file inside a compressed AIP gets the placeholder: finding it would mean reading the archive.
   */
  public Download preview(UUID transfer, String file) throws IOException {
    TransferJob job = TransferJob.load(site, transfer);
    Entry entry = FileView.entry(site, transfer, file);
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
    Optional<Path> stored =
        entry.path().startsWith(Entry.DIP)
            ? site.product(job.uuid(), Product.DIP)
                .map(dip -> dip.resolve(entry.path().substring(Entry.DIP.length())))
            : site.product(job.uuid(), Product.AIP).map(aip -> aip.resolve("data/" + entry.path()));
    // A path from a rebuilt AIP's METS is someone else's word.
    return Stream.concat(stored.stream(), Stream.of(job.area().file(entry)))
        .filter(
            path -> !Names.segments(entry.path()).contains("..") && !entry.path().startsWith("/"))
        .filter(path -> Files.isRegularFile(path, NOFOLLOW_LINKS))
        .findFirst();
  }
}
