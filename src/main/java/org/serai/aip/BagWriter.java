package org.serai.aip;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.serai.container.bag.ManifestLine;
import org.serai.job.TransferContents;
import org.serai.support.Shipped;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;

/** Writes the tag files of a BagIt 1.0 bag. */
final class BagWriter {
  private static final String MANIFEST = "manifest-sha256.txt";

  private final TransferContents job;
  private long bytes;
  private long files;

  BagWriter(TransferContents job) {
    this.job = job;
  }

  /** Returns the digest of the payload manifest. */
  String write() throws IOException {
    Path bag = job.area().bag();
    try (Writer manifest = Files.newBufferedWriter(bag.resolve(MANIFEST))) {
      // These digests date from when each file arrived, so the read-back proves the whole way
      // since.
      for (Entry entry : job.entries().tree()) {
        if (entry.isPresent() && !entry.path().startsWith(Entry.DIP)) {
          list(manifest, entry.path(), entry.content());
        }
      }
      for (Path part : Trees.children(job.area().sip())) {
        if (!part.endsWith("objects")) {
          listInOrder(manifest, part);
        }
      }
    }
    Files.writeString(
        bag.resolve("bagit.txt"), "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n");
    Files.writeString(
        bag.resolve("bag-info.txt"),
        "Bag-Software-Agent: Serai "
            + Shipped.VERSION
            + "\nBagging-Date: "
            + LocalDate.ofInstant(job.now(), ZoneOffset.UTC)
            + "\nBag-Size: "
            + Space.readable(bytes)
            + "\nExternal-Identifier: "
            + job.uuid()
            + "\nPayload-Oxum: "
            + bytes
            + "."
            + files
            + "\n");
    StringBuilder tags = new StringBuilder();
    for (String name : List.of("bag-info.txt", "bagit.txt", MANIFEST)) {
      tags.append(ManifestLine.of(Digests.sha256(bag.resolve(name)), name).text());
    }
    Files.writeString(bag.resolve("tag" + MANIFEST), tags);
    return Digests.sha256(bag.resolve(MANIFEST));
  }

  /** In a fixed order, so that a repair can make a lost manifest again. */
  private void listInOrder(Writer manifest, Path part) throws IOException {
    if (Files.isDirectory(part, LinkOption.NOFOLLOW_LINKS)) {
      for (Path child : Trees.children(part)) {
        listInOrder(manifest, child);
      }
    } else {
      listIfNew(manifest, part);
    }
  }

  private void listIfNew(Writer manifest, Path file) throws IOException {
    String path = job.area().sip().relativize(file).toString();
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      // Only a script can have made this link or pipe, and a bag holds plain files.
      Files.delete(file);
    } else if (job.entries().storedAt(path).filter(Entry::isPresent).isEmpty()) {
      list(manifest, path, Entry.Content.of(file));
    }
  }

  private void list(Writer manifest, String path, Entry.Content content) throws IOException {
    manifest.write(ManifestLine.of(content.sha256(), "data/" + path).text());
    bytes += content.size();
    files++;
  }
}
