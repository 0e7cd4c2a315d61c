package org.serai.preserve.proof;

import java.io.BufferedInputStream;
import java.io.CharConversionException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.serai.container.Unpacker;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.SafeXml;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Reads the XML of an SVG, compressed or not. */
public final class SvgXml {
  private SvgXml() {}

  /** Fails with an {@link InvalidInput} if it is not XML, or the handler refuses it. */
  public static void read(Path file, DefaultHandler2 handler) throws IOException {
    XMLReader reader = SafeXml.reader();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      reader.setContentHandler(handler);
      reader.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      reader.parse(new InputSource(Unpacker.decompress(in)));
    } catch (SAXException e) {
      throw new InvalidInput("cannot: " + SafeXml.explain(e));
    } catch (CharConversionException
        | ZipException
        | EOFException
        | UnsupportedEncodingException e) {
      throw new InvalidInput("cannot: it is not readable XML: " + Fault.describe(e));
    }
  }
}
