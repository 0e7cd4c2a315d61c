package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;

/** Small files that hide something. What must not get out has the word SECRET in it. */
final class Specimens {
  private static final String OPEN_XML = "http://schemas.openxmlformats.org/";
  private static final String LINKS = OPEN_XML + "officeDocument/2006/relationships";
  static final String WORD = "xmlns:w='" + OPEN_XML + "wordprocessingml/2006/main'";
  static final String EXCEL =
      "xmlns='" + OPEN_XML + "spreadsheetml/2006/main' xmlns:r='" + LINKS + "'";
  static final String BY = " w:id='1' w:author='Clerk' w:date='2020-01-06T10:00:00Z'";
  static final String DELETED = "<w:del" + BY + "><w:r><w:delText>SECRET</w:delText></w:r></w:del>";

  private Specimens() {}

  /** Exif whose latitude has this many degrees, as one character for each byte. */
  static String exif(int degrees) {
    ByteBuffer tiff = ByteBuffer.allocate(68).put("MM\0*".getBytes(ISO_8859_1)).putInt(8);
    tiff.putShort((short) 1).putShort((short) 0x8825).putShort((short) 4).putInt(1).putInt(26);
    tiff.putInt(0).putShort((short) 1).putShort((short) 2).putShort((short) 5).putInt(3).putInt(44);
    tiff.putInt(0).putInt(degrees).putInt(1).putInt(0).putInt(1).putInt(0).putInt(1);
    return new String(tiff.array(), ISO_8859_1);
  }

  /** The start of a JPEG. */
  static String photograph(int degrees) {
    return "\377\330\377\341\0\114Exif\0\0" + exif(degrees);
  }

  static byte[] docx(String paragraph) throws IOException {
    return office(
        Map.of("word/document.xml", "wordprocessingml.document.main"),
        "_rels/.rels",
        links("officeDocument=word/document.xml"),
        "word/document.xml",
        "<w:document %s><w:body><w:p><w:r><w:t>The grant was refused.</w:t></w:r>%s</w:p></w:body></w:document>"
            .formatted(WORD, paragraph));
  }

  /** The sheet Totals has a comment and these further cells. The sheet "SECRET pay" is hidden. */
  static byte[] xlsx(String cells) throws IOException {
    String sheet =
        "<worksheet " + EXCEL + "><sheetData><row r='1'>%s</row></sheetData></worksheet>";
    return office(
        Map.of(
            "xl/workbook.xml", "spreadsheetml.sheet.main",
            "xl/a.xml", "spreadsheetml.worksheet",
            "xl/b.xml", "spreadsheetml.worksheet",
            "xl/strings.xml", "spreadsheetml.sharedStrings",
            "xl/comments.xml", "spreadsheetml.comments"),
        "_rels/.rels",
        links("officeDocument=xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels",
        links("worksheet=a.xml", "worksheet=b.xml", "sharedStrings=strings.xml"),
        "xl/_rels/b.xml.rels",
        links("comments=comments.xml"),
        "xl/workbook.xml",
        """
        <workbook %s><sheets><sheet name='SECRET pay' sheetId='1' state='veryHidden' r:id='r0'/>
        <sheet name='Totals' sheetId='2' r:id='r1'/></sheets>
        <definedNames><definedName name='Rate'>'SECRET pay'!$B$1</definedName></definedNames></workbook>"""
            .formatted(EXCEL),
        "xl/strings.xml",
        "<sst " + EXCEL + "><si><t>A SECRET salary</t></si><si><t>Total</t></si></sst>",
        "xl/comments.xml",
        "<comments %s><authors><author>A</author></authors><commentList><comment ref='A1' authorId='0'><text><t>SECRET</t></text></comment></commentList></comments>"
            .formatted(EXCEL),
        "xl/a.xml",
        sheet.formatted("<c r='A1' t='s'><v>0</v></c><c r='B1'><v>21</v></c>"),
        "xl/b.xml",
        sheet.formatted("<c r='A1' t='s'><v>1</v></c>" + cells));
  }

  private static String links(String... typesAndTargets) {
    return IntStream.range(0, typesAndTargets.length)
        .mapToObj(
            i ->
                "<Relationship Id='r%d' Type='%s/%s'/>"
                    .formatted(i, LINKS, typesAndTargets[i].replace("=", "' Target='")))
        .collect(
            joining(
                "",
                "<Relationships xmlns='" + OPEN_XML + "package/2006/relationships'>",
                "</Relationships>"));
  }

  private static byte[] office(Map<String, String> types, String... namesAndXml)
      throws IOException {
    String overrides =
        types.entrySet().stream()
            .map(
                type ->
                    "<Override PartName='/%s' ContentType='application/vnd.openxmlformats-officedocument.%s+xml'/>"
                        .formatted(type.getKey(), type.getValue()))
            .collect(joining());
    Map<String, byte[]> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns='%spackage/2006/content-types'><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>%s</Types>"
            .formatted(OPEN_XML, overrides)
            .replace('\'', '"')
            .getBytes(UTF_8));
    for (int i = 0; i < namesAndXml.length; i += 2) {
      parts.put(namesAndXml[i], namesAndXml[i + 1].getBytes(UTF_8));
    }
    return Fixtures.zip(UTF_8, parts);
  }

  static Path flat(String name) {
    return Fixtures.ROOT.resolve("src/test/resources/hidden").resolve(name);
  }

  /** The names and bytes of all that a ZIP file holds. */
  static String unzipped(Path file) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        all.writeBytes(entry.getName().getBytes(UTF_8));
        zip.getInputStream(entry).transferTo(all);
      }
    }
    return all.toString(UTF_8);
  }

  /** What the document itself hides. The files in it go into a folder beside it. */
  static List<Hidden> hiddenIn(Path file) throws IOException {
    DocumentContents.Order order = new DocumentContents.Order(file + "-embedded", 1 << 20);
    return Json.read(
            new DocumentParser().parse(file, Json.write(order)), DocumentContents.Answer.class)
        .hidden();
  }
}
