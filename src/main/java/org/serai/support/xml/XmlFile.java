package org.serai.support.xml;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** XML that is streamed to a file in UTF-8, and so can take in other such files byte for byte. */
public final class XmlFile implements Closeable {
  private final FileChannel bytes;
  private final Utf8Writer out;
  private final XmlWriter xml;

  /**
   * @param margin as for an {@link XmlWriter}
   */
  public XmlFile(Path file, int margin) throws IOException {
    bytes =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE);
    out = new Utf8Writer(Channels.newOutputStream(bytes));
    xml = new XmlWriter(out, margin);
  }

  public XmlWriter xml() {
    return xml;
  }

  /** Inserts the well-formed XML of a file into the element that is open. */
  public void include(Path file) throws IOException {
    xml.closeTag();
    out.flush();
    try (FileChannel part = FileChannel.open(file)) {
      for (long done = 0; done < part.size(); ) {
        done += part.transferTo(done, Long.MAX_VALUE, bytes);
      }
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
