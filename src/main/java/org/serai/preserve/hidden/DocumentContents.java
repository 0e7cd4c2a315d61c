package org.serai.preserve.hidden;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.input.BoundedInputStream;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;

/** Takes what a reader finds in one document: what it hides, and the files that are in it. */
final class DocumentContents {
  /**
   * @param folder takes the embedded files, each under its number
   * @param maxBytes what they may add up to
   */
  record Order(String folder, long maxBytes) {}

  /**
   * @param embedded the names of the embedded files, by their numbers
   * @param isMail it is a message of Outlook's, and so a package
   */
  record Answer(List<Hidden> hidden, List<String> embedded, boolean isMail) {}

  private final Order order;
  private final Set<Hidden> hidden = EnumSet.noneOf(Hidden.class);
  private final List<String> embedded = new ArrayList<>();
  private long bytes;
  private boolean isMail;

  DocumentContents(Order order) {
    this.order = order;
  }

  void add(Hidden kind) {
    hidden.add(kind);
  }

  void addIf(boolean found, Hidden kind) {
    if (found) {
      hidden.add(kind);
    }
  }

  void markAsMail() {
    isMail = true;
  }

  /** Closes the stream. */
  void embed(String name, InputStream content) throws IOException {
    Path file = Trees.prepare(Path.of(order.folder(), Integer.toString(embedded.size())));
    try (content) {
      bytes +=
          Files.copy(
              BoundedInputStream.builder()
                  .setInputStream(content)
                  .setMaxCount(order.maxBytes() - bytes + 1)
                  .get(),
              file);
    }
    if (bytes > order.maxBytes()) {
      throw new IOException("it expands to more than " + Space.readable(order.maxBytes()));
    }
    embedded.add(Names.fit(name, 100));
  }

  Answer answer() {
    return new Answer(List.copyOf(hidden), embedded, isMail);
  }
}
