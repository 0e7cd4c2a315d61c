package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.serai.support.ColourProfiles;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class PdfCopiesTest extends CopiesTest {
  private static final String WORDS = "BT /F 14 Tf 20 70 Td (Council minutes) Tj ET";
  private static final String HELVETICA = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>";
  private static final String ONLY_COPIES = "normalize=preservation thumbnails=no";

  /** One page. Its further objects are numbered from 7. */
  private static final class Pdf {
    String catalogue = "";
    String page = "";
    String resources = "";
    String content = WORDS;
    String font = HELVETICA;
    String info = "<</Title(Minutes)>>";
    List<String> more = List.of();

    static String stream(String entries, String content) {
      return "<<"
          + entries
          + "/Length "
          + content.length()
          + ">>\nstream\n"
          + content
          + "\nendstream";
    }

    static void write(Path file, Consumer<Pdf> shape) throws IOException {
      Pdf pdf = new Pdf();
      shape.accept(pdf);
      List<String> objects =
          new ArrayList<>(
              List.of(
                  "<</Type/Catalog/Pages 2 0 R" + pdf.catalogue + ">>",
                  "<</Type/Pages/Count 1/Kids[3 0 R]>>",
                  "<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>"
                      + pdf.resources
                      + ">>"
                      + pdf.page
                      + ">>",
                  stream("", pdf.content),
                  pdf.font,
                  pdf.info));
      objects.addAll(pdf.more);
      StringBuilder body = new StringBuilder("%PDF-1.7\n");
      StringBuilder table =
          new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
      for (int i = 0; i < objects.size(); i++) {
        table.append("%010d 00000 n \n".formatted(body.length()));
        body.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
      }
      Files.writeString(
          file,
          ""
              + body
              + table
              + "trailer\n<</Size "
              + (objects.size() + 1)
              + "/Root 1 0 R/Info 6 0 R>>\nstartxref\n"
              + body.length()
              + "\n%%EOF\n",
          ISO_8859_1);
    }
  }

  private String objects(Ingested result, String name) throws Exception {
    return read(result.preservationCopy(name), "qpdf --json=2 --json-key=qpdf copy");
  }

  private String text(Ingested result, String name) throws Exception {
    return read(result.preservationCopy(name), "pdftotext copy -");
  }

  @Test
  void linksPropertiesTagsFormsNotesAndAttachmentsAreAllKept() throws Exception {
    Path source = cases("pdf-features");
    Pdf.write(
        source.resolve("link.pdf"),
        pdf ->
            pdf.page =
                "/Annots[<</Type/Annot/Subtype/Link/Rect[20 65 130 85]/Border[0 0 0]/A<</S/URI/URI(https://example.org/)>>>>]");
    Pdf.write(
        source.resolve("properties.pdf"),
        pdf -> {
          pdf.info =
              "<</Title<FEFF004d0069006e0075007400650073>/Author<FEFF00430061006600e9>/CreationDate(D:19990101120000Z)/Company(Council)>>";
          pdf.catalogue = "/Metadata 7 0 R";
          pdf.more =
              List.of(
                  Pdf.stream(
                      "/Type/Metadata/Subtype/XML",
                      "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description rdf:about='' xmlns:o='urn:own:' o:Box='Box 17'><o:Shelf rdf:parseType='Resource'><o:Row>Row 4</o:Row></o:Shelf></rdf:Description></rdf:RDF></x:xmpmeta>"));
        });
    Pdf.write(
        source.resolve("tagged.pdf"),
        pdf -> {
          pdf.catalogue = "/Lang(en)/MarkInfo<</Marked true>>/StructTreeRoot 7 0 R";
          pdf.page = "/StructParents 0";
          pdf.content = "/H1<</MCID 0>>BDC " + WORDS + " EMC";
          pdf.more =
              List.of(
                  "<</Type/StructTreeRoot/K 8 0 R/ParentTree<</Nums[0[8 0 R]]>>>>",
                  "<</Type/StructElem/S/H1/P 7 0 R/Pg 3 0 R/K 0/Alt(Heading)>>");
        });
    Pdf.write(
        source.resolve("stale-form.pdf"),
        pdf -> {
          pdf.catalogue =
              "/AcroForm<</Fields[7 0 R]/NeedAppearances true/DR<</Font<</F 5 0 R>>>>>>";
          pdf.page = "/Annots[7 0 R]";
          pdf.more =
              List.of(
                  "<</Type/Annot/Subtype/Widget/F 4/FT/Tx/T(name)/V(Harbour)/DA(/F 12 Tf 0 g)/Rect[20 20 150 40]/P 3 0 R/AP<</N 8 0 R>>>>",
                  Pdf.stream("/Subtype/Form/BBox[0 0 130 20]", "/Tx BMC EMC"));
        });

    Ingested result = ingest(source, ONLY_COPIES).holds(source);

    assertFaithful(
        result,
        "link.pdf",
        "properties.pdf",
        "tagged.pdf",
        "stale-form.pdf",
        "form.pdf",
        "note.pdf",
        "attachment.pdf",
        "noprint.pdf");
    assertThat(objects(result, "link.pdf")).contains("u:https://example.org/");
    assertThat(objects(result, "properties.pdf"))
        .contains("u:Minutes", "u:Café", "u:D:19990101120000Z", "u:Council");
    assertThat(read(result.preservationCopy("properties.pdf"), "pdfinfo -meta copy"))
        .contains(">Box 17<", "Row 4", "1999-01-01T12:00");
    assertThat(objects(result, "tagged.pdf")).contains("/StructTreeRoot", "u:Heading", "u:en");
    assertThat(text(result, "stale-form.pdf")).contains("Harbour");
    assertThat(text(result, "form.pdf")).contains("Filled answer");
    assertThat(objects(result, "note.pdf")).contains("Reviewer objects to clause two");
    assertThat(
            read(
                result.preservationCopy("attachment.pdf"),
                "pdfdetach -saveall copy; cat budget.csv"))
        .isEqualTo("item,cost");
    assertThat(result.copyEvents("attachment.pdf", "validation"))
        .singleElement()
        .asString()
        .contains("veraPDF", "version=\"3b\"");
    assertThat(result.findings("normalization-failed"))
        .singleElement()
        .asString()
        .startsWith("objects/locked.pdf: no preservation copy by its rule: it needs a password. ");
  }

  @Test
  void picturesAndLettersLookAndReadAsBefore() throws Exception {
    Path source = transfer();
    String squares =
        IntStream.range(0, 96 * 96)
            .mapToObj(i -> (i % 96 / 16 + i / 96 / 16) % 2 == 0 ? "\0" : "ÿ")
            .collect(joining());
    Pdf.write(
        source.resolve("grey.pdf"),
        pdf -> {
          pdf.resources = "/XObject<</I 7 0 R>>";
          pdf.content = "96 0 0 96 0 4 cm /I Do";
          pdf.more =
              List.of(
                  Pdf.stream(
                      "/Subtype/Image/Width 96/Height 96/BitsPerComponent 8/ColorSpace[/ICCBased 8 0 R]",
                      squares),
                  Pdf.stream(
                      "/N 1/Alternate/DeviceGray", new String(ColourProfiles.srgb(), ISO_8859_1)));
        });
    Pdf.write(
        source.resolve("ligatures.pdf"),
        pdf -> {
          pdf.content = "BT /F 14 Tf 20 70 Td (ABC) Tj ET";
          pdf.font = HELVETICA.replace(">>", "/ToUnicode 7 0 R>>");
          pdf.more =
              List.of(
                  Pdf.stream(
                      "",
                      "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /U def /CMapType 2 def 1 begincodespacerange <00> <FF> endcodespacerange 3 beginbfchar <41> <062d064e0628064a0628064a> <42> <006600660069> <43> <0043> endbfchar endcmap CMapName currentdict /CMap defineresource pop end end"));
        });
    Pdf.write(
        source.resolve("inks.pdf"),
        pdf ->
            pdf.content =
                "0 1 1 0 k 10 10 50 50 re f q 50 0 0 50 100 10 cm BI /W 1 /H 1 /BPC 8 /CS /G /I true ID @ EI Q");
    Pdf.write(
        source.resolve("japanese.pdf"),
        pdf -> {
          pdf.content = "BT /F 24 Tf 20 50 Td <67714eac> Tj ET";
          pdf.font =
              "<</Type/Font/Subtype/Type0/BaseFont/HeiseiMin-W3/Encoding/UniJIS-UCS2-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType0/BaseFont/HeiseiMin-W3/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>/FontDescriptor<</Type/FontDescriptor/FontName/HeiseiMin-W3/Flags 6>>>>]>>";
        });

    Ingested result = ingest(source, ONLY_COPIES).holds(source);

    assertFaithful(result, "grey.pdf", "ligatures.pdf", "inks.pdf");
    assertThat(
            read(
                result.preservationCopy("grey.pdf"),
                "pdftoppm -r 72 copy | convert - -format '%[fx:p{8,8}.g] %[fx:p{24,8}.g] %[fx:p{24,24}.r]' info:"))
        .isEqualTo("0 1 0");
    assertThat(text(result, "ligatures.pdf"))
        .isEqualTo(read(source.resolve("ligatures.pdf"), "pdftotext copy -"));
    assertThat(result.copyEvents("inks.pdf", "creation").get(0))
        .as("the second command of the rule")
        .contains("repair-pdf-thoroughly");
    assertThat(result.events("inks.pdf", "verification"))
        .singleElement()
        .asString()
        .contains("| fail | wrong: ");
    assertThat(
            read(
                result.preservationCopy("japanese.pdf"),
                "pdffonts copy | tail -n 1; pdftoppm -r 72 copy | convert - -format '%[fx:mean<0.99]' info:"))
        .containsPattern("(?s)CID Type 0C .* yes .*1$");
    assertThat(result.findings("normalization-failed")).isEmpty();
  }

  @Test
  void whatPdfaForbidsIsAttachedOrNamed() throws Exception {
    Path source = transfer();
    Pdf.write(
        source.resolve("signed.pdf"),
        pdf -> {
          pdf.catalogue =
              "/OpenAction<</S/JavaScript/JS(app.alert\\(1\\))>>/AcroForm<</Fields[<</FT/Sig/T(clerk)/V<</ByteRange[0 1 2 3]/Contents<00>>>>>]/XFA 7 0 R>>";
          pdf.more = List.of(Pdf.stream("", "<xdp>Fees</xdp>"));
          pdf.page = "/Annots[<</Type/Annot/Subtype/Screen/Rect[0 0 0 0]>>]";
        });

    Ingested result = ingest(source, ONLY_COPIES).holds(source);

    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("the PDF/A lacks 1 digital signature", "sound, video or 3D");
    assertThat(
            read(result.preservationCopy("signed.pdf"), "pdfdetach -saveall copy; rm copy; cat *"))
        .contains("app.alert(1)", "<xdp>Fees</xdp>");
    assertThat(result.findings("copy-remark")).anyMatch(each -> each.contains("no longer run"));
    assertThat(result.copyEvents("signed.pdf", "verification").get(0))
        .contains("| partial pass | partial: it lacks 1 digital signature");
  }

  @Test
  void aSitesChangeToTheGhostscriptCommandStillDecidesAndItsLossesAreNamed() throws Exception {
    policy("commands: [{id: pdf-to-pdfa, timeout: 9m}]");
    Path source = transfer();
    Pdf.write(
        source.resolve("dated.pdf"),
        pdf -> {
          pdf.info = "<</CreationDate(D:19990101120000Z)>>";
          pdf.page =
              "/Annots[<</Type/Annot/Subtype/Link/Rect[20 65 130 85]/Border[0 0 0]/A<</S/URI/URI(https://example.org/)>>>>]";
        });

    Ingested result = ingest(source, ONLY_COPIES);

    assertThat(result.copyEvents("dated.pdf", "creation").get(0)).contains("Ghostscript");
    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("1 link", "CreationDate");
  }

  static boolean hasCorpus() {
    return Files.isDirectory(Fixtures.REFERENCE.resolve("data/corpus/pdf"));
  }

  @Test
  @EnabledIf("hasCorpus")
  void realPdfsLoseNothingWithoutAFindingByPopplerAndQpdf() throws Exception {
    Path corpus = Fixtures.REFERENCE.resolve("data/corpus/pdf");
    Ingested result = ingest(corpus, ONLY_COPIES);

    List<Path> files = Trees.children(corpus);
    assertThat(result.paths("preservation").size()).isGreaterThanOrEqualTo(files.size() * 90 / 100);
    assertThat(result.findings("copy-partial").size()).isLessThanOrEqualTo(files.size() * 15 / 100);
    for (Path file : files) {
      String name = file.getFileName().toString();
      JsonNode lost =
          Json.MAPPER
              .readTree(
                  Shell.sh(
                      tmp,
                      "\"$1\" \"$2\" \"$3\"",
                      Fixtures.REFERENCE.resolve("tools/compare-pdf"),
                      file,
                      result.preservationCopy(name)))
              .path("lost");
      boolean onlyLook = lost.size() == 1 && lost.has("appearance");
      boolean onlyXfa = lost.size() == 1 && lost.has("xfa");
      if (!lost.isEmpty()) {
        assertThat(
                Stream.concat(
                    result.findings("copy-partial").stream(),
                    result.findings("copy-remark").stream()
                        .filter(remark -> onlyLook || (onlyXfa && remark.contains("XFA")))))
            .as("%s lost %s", name, lost)
            .anyMatch(finding -> finding.contains(name));
      }
    }
  }
}
