package org.serai.support.xml;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** XML that is streamed to a file in UTF-8, and so can take in other such files byte for byte. */
public final class XmlFile implements Closeable {
  private final Utf8Writer out;
  private final XmlWriter xml;

  /**
   * @param margin as for an {@link XmlWriter}
   */
  public XmlFile(Path file, int margin) throws IOException {
    out = new Utf8Writer(Files.newOutputStream(file));
    xml = new XmlWriter(out, margin);
  }

  public XmlWriter xml() {
    return xml;
  }

  /** Inserts the well-formed XML of a file into the element that is open. */
  public void include(Path file) throws IOException {
    xml.closeTag();
    out.include(file);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
