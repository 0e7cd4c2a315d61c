package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.junit.jupiter.api.Test;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class OfficeCopiesTest extends CopiesTest {
  private static final String FLAT =
      """
      <?xml version="1.0"?><office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
       xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
       xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0" xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"
       xmlns:presentation="urn:oasis:names:tc:opendocument:xmlns:presentation:1.0" xmlns:xlink="http://www.w3.org/1999/xlink"
       office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.%1$s"><office:body><office:%1$s>%2$s</office:%1$s></office:body></office:document>
      """;

  /** Saves a flat OpenDocument file in other formats. */
  private void save(Path folder, String name, String kind, String body, String... extensions)
      throws Exception {
    Path flat = Files.writeString(folder.resolve(name), FLAT.formatted(kind, body));
    for (String extension : extensions) {
      Shell.sh(
          folder,
          "soffice \"-env:UserInstallation=$3\" --headless --convert-to \"$1\" \"$2\"",
          extension,
          name,
          tmp.resolve("profile").toUri());
    }
    Files.delete(flat);
  }

  private String text(Path pdf) throws Exception {
    return read(pdf, "pdftotext copy -");
  }

  private String objects(Path pdf) throws Exception {
    return read(pdf, "qpdf --json=2 --json-key=qpdf copy");
  }

  @Test
  void fieldsKeepTheirStoredValuesAndNoCopyShowsTodayOrAPathOfTheServer() throws Exception {
    Path source = cases("office-date-field");
    save(
        source,
        "memo.fodt",
        "text",
        "<text:p>Dated <text:date>x</text:date> as <text:a xlink:href='../other.doc'>agreed</text:a></text:p>",
        "doc",
        "docx",
        "odt");
    Shell.sh(
        source,
        """
        python3 - <<'END'
        import re, zipfile
        today = r'\\d\\d?/\\d\\d?/\\d\\d'
        past = lambda letters: {6: b'4/2/97', 7: b'4/02/97', 8: b'04/02/97'}[letters]
        doc = open('memo.doc', 'rb').read()
        open('memo.doc', 'wb').write(re.sub(rb'(?:(?:\\d\\0){1,2}/\\0){2}\\d\\0\\d\\0', lambda now: past(len(now[0]) // 2).decode().encode('utf-16le'), doc))
        for name in 'memo.docx', 'memo.odt':
            parts = [(each, zipfile.ZipFile(name).read(each)) for each in zipfile.ZipFile(name).infolist()]
            with zipfile.ZipFile(name, 'w') as out:
                for each, data in parts: out.writestr(each, re.sub(b'>' + today.encode() + b'<', b'>04/02/97<', data))
        END
        """);
    Files.writeString(
        source.resolve("live.rtf"),
        "{\\rtf1\\ansi{\\info{\\revtim\\yr1998\\mo5\\dy6}}Printed on {\\field{\\*\\fldinst DATE}{\\fldrslt }} for the board\\par}");

    Ingested result = ingest(source, "normalize=preservation thumbnails=no").holds(source);

    assertFaithful(result, "letter.rtf", "memo.doc", "memo.docx", "memo.odt");
    assertThat(text(result.preservationCopy("letter.rtf")))
        .contains("2 April 1997", "A:\\LETTERS\\RESIGN.RTF");
    assertThat(objects(result.preservationCopy("letter.rtf")))
        .contains("D:19970402")
        .doesNotContain("D:" + Year.now(ZoneOffset.UTC));
    assertThat(text(result.preservationCopy("live.rtf")))
        .doesNotContain("" + Year.now(ZoneOffset.UTC).getValue() % 100);
    for (String name : List.of("memo.doc", "memo.docx", "memo.odt")) {
      assertThat(text(result.preservationCopy(name))).as(name).containsPattern("Dated 0?4/0?2/97");
      assertThat(objects(result.preservationCopy(name)))
          .as(name)
          .contains("other.doc")
          .doesNotContain("home", "relative-link");
    }
  }

  @Test
  void commentsAndNotesArePreservedButNotPublishedAndEveryScriptIsDrawn() throws Exception {
    Path source = cases("office-fonts-and-comments");
    String box =
        "<draw:frame %s svg:x='2cm' svg:y='2cm' svg:width='15cm' svg:height='3cm'><draw:text-box><text:p>%s</text:p></draw:text-box></draw:frame>";
    save(
        source,
        "talk.fodp",
        "presentation",
        "<draw:page>"
            + box.formatted("", "Harbour plans")
            + "<presentation:notes>"
            + box.formatted("presentation:class='notes'", "Do not mention the cost")
            + "</presentation:notes></draw:page>",
        "odp");

    Ingested result = ingest(source).holds(source);

    assertThat(result.problems()).isEmpty();
    assertFaithful(result, "comment.rtf", "talk.odp");
    assertThat(read(result.preservationCopy("comment.rtf"), "pdftotext copy -; pdffonts copy"))
        .contains("東京", "3 March 1999", "CJK");
    assertThat(objects(result.preservationCopy("comment.rtf"))).contains("Do not send this");
    assertThat(objects(result.accessCopy("comment.rtf"))).doesNotContain("Do not send this");
    assertThat(text(result.preservationCopy("talk.odp"))).contains("Do not mention the cost");
    assertThat(text(result.accessCopy("talk.odp")))
        .contains("Harbour plans")
        .doesNotContain("cost");
    assertThat(
            read(
                result.thumbnail("talk.odp"),
                "identify -format '%[fx:h<w&&w<=100] %[fx:minima<0.9]' copy"))
        .isEqualTo("1 1");
    assertThat(read(result.thumbnail("comment.rtf"), "identify -format '%[fx:w<h&&h<=100]' copy"))
        .isEqualTo("1");
  }

  @Test
  void hiddenTextAndEmbeddedFilesAreAttachedButNotPublishedAndEmptyBoxesAreNotKept()
      throws Exception {
    Path source =
        transfer(
            "hidden.rtf",
            "{\\rtf1\\ansi The open part of this letter is long {\\v but this stays secret}\\par}",
            "rare.rtf",
            "{\\rtf1\\ansi A rare sign \\u-10112?\\u-9215? stands here\\par}");
    try (XWPFDocument report = new XWPFDocument();
        OutputStream out = Files.newOutputStream(source.resolve("report.docx"))) {
      report.createParagraph().createRun().setText("See the budget");
      PackagePart budget =
          report
              .getPackage()
              .createPart(
                  PackagingURIHelper.createPartName("/word/embeddings/budget.csv"), "text/csv");
      try (OutputStream content = budget.getOutputStream()) {
        content.write("item,cost".getBytes(UTF_8));
      }
      report
          .getPackagePart()
          .addRelationship(
              budget.getPartName(),
              TargetMode.INTERNAL,
              "http://schemas.openxmlformats.org/officeDocument/2006/relationships/package");
      report.write(out);
    }

    Ingested result = ingest(source, "thumbnails=no");

    assertFaithful(result, "hidden.rtf", "report.docx");
    String attachments = "pdfdetach -saveall copy; rm copy; cat * 2>/dev/null || true";
    assertThat(read(result.preservationCopy("hidden.rtf"), attachments))
        .contains("but this stays secret");
    assertThat(read(result.preservationCopy("report.docx"), attachments)).isEqualTo("item,cost");
    assertThat(read(result.accessCopy("hidden.rtf"), attachments)).isEmpty();
    assertThat(read(result.accessCopy("report.docx"), attachments)).isEmpty();
    assertThat(result.findings("copy-remark"))
        .anyMatch(each -> each.contains("report.docx") && each.contains("budget.csv"));
    assertThat(result.findings("normalization-failed"))
        .singleElement()
        .asString()
        .contains("rare.rtf", "Han characters", "apt install fonts-noto-cjk");
  }

  @Test
  void aWorkbookStaysAWorkbookWithItsStoredValues() throws Exception {
    Path source = cases("workbook", "workbook-formula");
    try (HSSFWorkbook book = new HSSFWorkbook();
        OutputStream out = Files.newOutputStream(source.resolve("ledger.xls"))) {
      Row row = book.createSheet("Shown").createRow(0);
      row.createCell(0).setCellFormula("TODAY()");
      row.getCell(0).setCellValue(35_522);
      row.createCell(1).setCellValue(1234.56789012);
      book.createSheet("Workings").createRow(0).createCell(0).setCellValue("HIDDENSHEET");
      book.setSheetHidden(1, true);
      book.write(out);
    }
    // Lotus 1-2-3, release 2: its header, a label in A1, the number 42 in B1, and its end.
    Files.write(
        source.resolve("old.wk1"),
        HexFormat.of()
            .parseHex(
                "000002000604"
                    + "060008000000000001000000"
                    + "0f000c00ff000000002748656c6c6f00"
                    + "0d000700ff010000002a00"
                    + "01000000"));

    Ingested result = ingest(source, "thumbnails=no").holds(source);

    assertThat(result.problems()).isEmpty();
    assertThat(result.accessCopy("accounts.xlsx")).hasExtension("xlsx");
    assertThat(result.accessCopy("ledger.xls")).hasExtension("ods");
    assertThat(result.findings("hidden-content-removed")).hasSize(3);
    assertThat(result.accessCopy("sheet.ods")).hasExtension("ods");
    assertThat(result.paths("preservation")).hasSize(2);
    assertFaithful(result, "ledger.xls", "old.wk1");
    String content =
        "python3 -c \"import zipfile; print(zipfile.ZipFile('copy').read('content.xml').decode())\"";
    assertThat(read(result.preservationCopy("ledger.xls"), content))
        .contains(
            "TODAY()",
            "office:value=\"35522.0\"",
            "1234.56789012",
            "HIDDENSHEET",
            "table:display=\"false\"");
    assertThat(read(result.accessCopy("old.wk1"), content))
        .contains("Hello", "office:value=\"42\"");
  }

  @Test
  void oneConversionServesAllCopiesUnlessThereIsACommentToWithhold() throws Exception {
    Path source =
        transfer(
            "plain.rtf",
            "{\\rtf1\\ansi The gate is shut\\par}",
            "noted.rtf",
            "{\\rtf1\\ansi The gate is shut{\\*\\atnid C}{\\*\\atnauthor Clerk}\\chatn{\\*\\annotation Not for readers}\\par}");
    Ingested result = ingest(source).holds(source);
    assertThat(result.problems()).isEmpty();
    assertThat(result.accessCopy("plain.rtf"))
        .hasSameBinaryContentAs(result.preservationCopy("plain.rtf"));
    assertThat(commandsOn(result, "plain.rtf"))
        .containsOnlyOnce("verapdf", "measure-pdf", "measure-document");
    assertThat(result.events("plain.rtf", "verification"))
        .singleElement()
        .asString()
        .contains("access", "faithful");
    assertThat(objects(result.preservationCopy("noted.rtf"))).contains("Not for readers");
    assertThat(objects(result.accessCopy("noted.rtf"))).doesNotContain("Not for readers");
    assertThat(read(result.thumbnail("noted.rtf"), "identify -format '%m %h' copy"))
        .isEqualTo("JPEG 100");
  }

  @Test
  void everyPropertyAndLinkIsPreservedAndThePublicGetsNoMoreNamesThanBefore() throws Exception {
    Path source = cases("office-properties", "office-links");
    Files.writeString(
        source.resolve("note.rtf"),
        "{\\rtf1\\ansi\\ansicpg1251{\\info{\\*\\company Harbour Trust}{\\operator \\'c8\\'e2\\'e0\\'ed}}{\\*\\userprops{\\propname FileCode}\\proptype30{\\staticval HT-0042}}\\pard The roof was mended\\par}");

    Ingested result = ingest(source, "thumbnails=no").holds(source);

    assertFaithful(
        result, "letter.doc", "minutes.docx", "talk.pptx", "note.rtf", "budget.xls", "links.docx");
    for (String name : List.of("letter.doc", "minutes.docx", "talk.pptx", "note.rtf")) {
      assertThat(read(result.preservationCopy(name), "pdfinfo -custom copy"))
          .as(name)
          .contains("Harbour Trust", "HT-0042");
      assertThat(read(result.preservationCopy(name), "pdfinfo -meta copy"))
          .as(name)
          .contains("Harbour Trust");
      assertThat(objects(result.accessCopy(name)))
          .as(name)
          .doesNotContain("Harbour Trust", "HT-0042");
    }
    assertThat(read(result.preservationCopy("note.rtf"), "pdfinfo -custom copy")).contains("Иван");
    assertThat(
            read(
                result.preservationCopy("budget.xls"),
                "python3 -m zipfile -e copy .; cat meta.xml"))
        .contains("Harbour Trust", "HT-0042");
    for (Path copy :
        List.of(result.preservationCopy("links.docx"), result.accessCopy("links.docx"))) {
      assertThat(read(copy, "pdfinfo -url copy"))
          .contains("org/body", "org/field", "org/header", "org/footer");
    }
  }

  @Test
  void aPropertyThatASitesConverterDropsIsNamed() throws Exception {
    policy("rules: [{id: office-to-pdfa, command: office-to-pdfa}]");

    Ingested result =
        ingest(
            transfer(
                "note.rtf",
                "{\\rtf1\\ansi{\\info{\\*\\company Harbour Trust}}\\pard The roof was mended\\par}"),
            "normalize=preservation thumbnails=no");

    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("lacks the metadata field Company");
  }

  @Test
  void textThatIsOverprintedOrCutOffAndAPageUnlikeItsPreviewAreNamed() throws Exception {
    Path source = transfer();
    String box =
        "<draw:frame svg:x='%scm' svg:y='2cm' svg:width='22cm' svg:height='3cm'><draw:text-box><text:p>%s</text:p></draw:text-box></draw:frame>";
    String one = "The harbour was dredged again in the spring of that year";
    save(
        source,
        "talk.fodp",
        "presentation",
        "<draw:page>"
            + box.formatted(2, one)
            + box.formatted(2, "Mooring fees went up by a quarter for all larger vessels")
            + "</draw:page><draw:page>"
            + box.formatted(24, one)
            + "</draw:page>",
        "odp");
    Shell.sh(
        source,
        """
        python3 -m zipfile -e talk.odp parts
        (cd parts; mogrify -fill green -draw 'circle 100,100 100,130' Thumbnails/thumbnail.png; zip -q ../talk.odp Thumbnails/thumbnail.png)
        rm -r parts
        """);

    assertThat(ingest(source, "normalize=preservation thumbnails=no").findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("overprinted on page 1", "cut off on page 2", "own preview");
  }
}
