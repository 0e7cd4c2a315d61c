package org.serai.preserve.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.tika.metadata.Metadata;
import org.serai.finding.Finding;
import org.serai.preserve.document.DocumentProperties;
import org.serai.preserve.document.DocumentReader;
import org.serai.preserve.pdf.PdfAttachments;
import org.serai.support.disk.Names;
import org.slf4j.LoggerFactory;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Gives a preservation PDF what its document holds and no page shows. */
final class SourceExtras {
  /** PDF/A allows a text of 32,767 bytes, and a name of 127. */
  private static final int LONGEST_VALUE = 15_000;

  private static final int LONGEST_NAME = 100;
  private static final int MOST_NAMED = 5;
  private static final Set<String> RESERVED =
      Set.of("Producer", "Creator", "CreationDate", "ModDate", "Trapped");

  private final PDDocument document;
  private final List<String> attached = new ArrayList<>();
  private boolean changed;

  private SourceExtras(PDDocument document) {
    this.document = document;
  }

  /**
   * What cannot be read is left for the proof to find.
   *
   * @param spare a file that it may overwrite
   */
  static SourceExtras add(Path source, String hiddenText, PDDocument document, Path spare) {
    SourceExtras extras = new SourceExtras(document);
    try {
      DocumentProperties.of(source).forEach(extras::add);
    } catch (IOException | RuntimeException unreadable) {
      LoggerFactory.getLogger(SourceExtras.class).debug("No properties", unreadable);
    }
    try {
      if (!hiddenText.isEmpty()) {
        extras.attach(PdfAttachments.HIDDEN_TEXT, Files.write(spare, hiddenText.getBytes(UTF_8)));
      }
      if (DocumentReader.mayEmbedFiles(source)) {
        new DocumentReader((name, content, sha256) -> extras.attach(name, content), spare)
            .read(source, new DefaultHandler(), new Metadata());
      }
    } catch (IOException | SAXException | RuntimeException unreadable) {
      LoggerFactory.getLogger(SourceExtras.class).debug("No embedded files", unreadable);
    }
    return extras;
  }

  boolean areAny() {
    return changed;
  }

  /** In the form of a measurement. */
  String report() {
    return attached.isEmpty()
        ? ""
        : "remark+=what the original holds beside its pages, such as a sound or an embedded file, is attached: "
            + Finding.printable(attached.stream().limit(MOST_NAMED).collect(joining(", ")))
            + (attached.size() > MOST_NAMED
                ? " and " + (attached.size() - MOST_NAMED) + " more"
                : "")
            + "\n";
  }

  private void add(DocumentProperties.Property property) {
    PDDocumentInformation information = document.getDocumentInformation();
    COSDictionary entries = information.getCOSObject();
    String value = Names.fit(property.value(), LONGEST_VALUE);
    COSName dateKey =
        property.name().equals(DocumentProperties.CREATED)
            ? COSName.CREATION_DATE
            : property.name().equals(DocumentProperties.MODIFIED) ? COSName.MOD_DATE : null;
    if (dateKey != null && value.matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ")) {
      Calendar before = entries.getDate(dateKey);
      if (before == null || !before.toInstant().toString().equals(value)) {
        entries.setDate(dateKey, GregorianCalendar.from(ZonedDateTime.parse(value)));
        changed = true;
      }
      return;
    }
    String name = Names.fit(property.name().replaceAll("\\p{Cc}", ""), LONGEST_NAME);
    String first = RESERVED.contains(name) || name.isEmpty() ? "Source" + name : name;
    String key = first;
    for (int number = 2;
        entries.containsKey(key) && !value.equals(entries.getString(key));
        number++) {
      key = first + number;
    }
    if (!entries.containsKey(key)) {
      entries.setString(key, value);
      changed = true;
    }
  }

  private void attach(String name, Path content) throws IOException {
    try (InputStream in = Files.newInputStream(content)) {
      attached.add(PdfAttachments.attach(document, name, in));
      changed = true;
    }
  }
}
