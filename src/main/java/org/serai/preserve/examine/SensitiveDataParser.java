package org.serai.preserve.examine;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.tika.exception.TikaException;
import org.serai.preserve.characterize.TikaParser;
import org.serai.support.text.Json;
import org.serai.tool.helper.HostedParser;
import org.xml.sax.SAXException;

/** Looks for sensitive data in the text that Tika reads from a file. */
public final class SensitiveDataParser implements HostedParser {
  @Override
  public String version() {
    return new TikaParser().version();
  }

  @Override
  public String parse(Path file, String mimeType) throws IOException, SAXException, TikaException {
    SensitiveData found = new SensitiveData();
    TikaParser.text(file, mimeType, found);
    found.close();
    return Json.write(found.found());
  }
}
