package org.serai.preserve.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.DocumentNode;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSDocument;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.serai.support.disk.ZipRewriter;
import org.serai.tool.helper.HostedParser;

/**
 * Writes a document again so that its fields show the values that it stores. LibreOffice would work
 * them out anew: the date of today, the path on the server. It shows the stored value of a field
 * that it does not know, so each such field is given an unknown kind.
 */
public final class StoredFields implements HostedParser {
  /** Word's fields that LibreOffice would work out, with their numbers in a binary document. */
  private static final Map<String, Integer> WORD_FIELDS =
      Stream.of(
              "REF=3 IF=7 STYLEREF=10 SEQ=12 INFO=14 TITLE=15 SUBJECT=16 AUTHOR=17 KEYWORDS=18 COMMENTS=19 LASTSAVEDBY=20 CREATEDATE=21 SAVEDATE=22 PRINTDATE=23 REVNUM=24 EDITTIME=25 NUMWORDS=27 NUMCHARS=28 FILENAME=29 TEMPLATE=30 DATE=31 TIME=32 FILLIN=39 MERGEFIELD=59 USERNAME=60 USERINITIALS=61 USERADDRESS=62 DOCVARIABLE=64 INCLUDETEXT=68 FILESIZE=69 DOCPROPERTY=85"
                  .split(" ", -1))
          .map(pair -> pair.split("=", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> Integer.valueOf(pair[1])));

  private static final String KINDS = "(?=(?i:" + String.join("|", WORD_FIELDS.keySet()) + ")\\b)";
  private static final Pattern IN_RTF =
      Pattern.compile("\\\\fldinst(?:[\\s{}]|\\\\[a-z]+-?\\d*){0,200}+" + KINDS);
  private static final Pattern IN_DOCX =
      Pattern.compile("(?:<w:instrText[^>]*>|w:instr=\")\\s*+" + KINDS);
  private static final Pattern IN_SLIDES =
      Pattern.compile(
          "<a:fld [^>]*type=\"datetime[^>]*(?<!/)>(.*?)(?:<a:pPr[^>]*/>|<a:pPr.*?</a:pPr>)?(<a:t>[^<]+</a:t>)</a:fld>",
          Pattern.DOTALL);
  private static final Pattern IN_OPEN_DOCUMENT =
      Pattern.compile(
          "<text:(date|time|file-name|author-name|author-initials|sender-[a-z-]+|template-name)(?: [^>]*)?(?<!/)>([^<]+)</text:\\1>");
  private static final Pattern WITH_FIELDS =
      Pattern.compile("(word|ppt/slide\\w+|ppt/notes\\w+)/[^/]+\\.xml|content\\.xml|styles\\.xml");

  /** QUOTE, which LibreOffice does not work out. */
  private static final byte UNKNOWN_KIND = 35;

  private static final int FIELD_BEGINS = 19;

  /** Where a document's header lists the fields of its text, headers, notes and text boxes. */
  private static final List<Integer> FIELD_TABLES = List.of(16, 17, 18, 19, 48, 57, 59);

  private static final int WORD_97 = 193;

  private static final Pattern DELETION =
      Pattern.compile("<(?:\\w+:)?(?:del|delText|moveFrom)[\\s>]");

  /** What it prints for a DOCX or RTF with tracked deletions, which it comes across on its way. */
  static final String HAS_DELETIONS = "deletions";

  @Override
  public String parse(Path file, String argument) throws IOException {
    Path copy = Files.copy(file, Path.of(argument));
    copy.toFile().setWritable(true);
    switch (FileMagic.valueOf(copy.toFile())) {
      case RTF -> {
        String rtf = Files.readString(file, ISO_8859_1);
        Files.writeString(copy, IN_RTF.matcher(rtf).replaceAll("$0STORED"), ISO_8859_1);
        return rtf.contains("\\deleted") || rtf.contains("\\mvf") ? HAS_DELETIONS : "";
      }
      case OOXML -> {
        return freezePackage(file, copy) ? HAS_DELETIONS : "";
      }
      case OLE2 -> freezeWord(copy);
      default -> {}
    }
    return "";
  }

  /** Returns whether it saw a tracked deletion. */
  private static boolean freezePackage(Path file, Path copy) throws IOException {
    AtomicBoolean deletions = new AtomicBoolean();
    ZipRewriter.rewrite(
        file,
        copy,
        WITH_FIELDS.asMatchPredicate(),
        (in, out) -> {
          String xml = new String(in.readAllBytes(), ISO_8859_1);
          if (DELETION.matcher(xml).find()) {
            deletions.set(true);
          }
          xml = IN_DOCX.matcher(xml).replaceAll("$0STORED");
          xml = IN_SLIDES.matcher(xml).replaceAll("<a:r>$1$2</a:r>");
          out.write(
              IN_OPEN_DOCUMENT
                  .matcher(xml)
                  .replaceAll("<text:span>$2</text:span>")
                  .getBytes(ISO_8859_1));
        });
    return deletions.get();
  }

  private static void freezeWord(Path copy) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(copy.toFile(), false)) {
      if (!storage.getRoot().hasEntry("WordDocument")) {
        return;
      }
      ByteBuffer header =
          ByteBuffer.wrap(read(storage, "WordDocument")).order(ByteOrder.LITTLE_ENDIAN);
      boolean modern = header.getShort(2) >= WORD_97;
      boolean encrypted = (header.get(11) & 1) != 0;
      String tableName = !modern ? "WordDocument" : (header.get(11) & 2) != 0 ? "1Table" : "0Table";
      byte[] bytes = read(storage, tableName);
      ByteBuffer table = ByteBuffer.wrap(bytes);
      boolean changed = false;
      for (int index :
          encrypted
              ? List.<Integer>of()
              : FIELD_TABLES.subList(0, modern ? FIELD_TABLES.size() : 4)) {
        int at = (modern ? 0x9A : 0x58) + 8 * index;
        changed |= freezeTable(table, header.getInt(at), header.getInt(at + 4));
      }
      if (changed) {
        new POIFSDocument((DocumentNode) storage.getRoot().getEntry(tableName))
            .replaceContents(new ByteArrayInputStream(bytes));
        storage.writeFilesystem();
      }
    }
  }

  /** A table has four bytes for each mark's place and one more, then two for each mark's kind. */
  private static boolean freezeTable(ByteBuffer table, int start, int length) {
    int marks = (length - 4) / 6;
    boolean changed = false;
    for (int at = start + 4 * (marks + 1);
        start >= 0 && at + 1 < Math.min(start + length, table.limit());
        at += 2) {
      if ((table.get(at) & 0x1F) == FIELD_BEGINS
          && WORD_FIELDS.containsValue((int) table.get(at + 1))) {
        table.put(at + 1, UNKNOWN_KIND);
        changed = true;
      }
    }
    return changed;
  }

  private static byte[] read(POIFSFileSystem storage, String name) throws IOException {
    try (InputStream in = storage.createDocumentInputStream(name)) {
      return in.readAllBytes();
    }
  }
}
