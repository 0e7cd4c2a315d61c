package org.serai.preserve.hidden;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.apache.poi.hslf.usermodel.HSLFObjectData;
import org.apache.poi.hslf.usermodel.HSLFShape;
import org.apache.poi.hslf.usermodel.HSLFSlide;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hslf.usermodel.HSLFTextShape;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.NoteRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.OldWordFileFormatException;
import org.apache.poi.hwpf.usermodel.CharacterRun;
import org.apache.poi.hwpf.usermodel.Range;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.Entry;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.Ole10NativeException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.sl.usermodel.Placeholder;

/** Reads a binary file of Word, Excel or PowerPoint, with the objects in it, for what it hides. */
final class OleDocument {
  private static final int DRAWINGS = 0xEB;
  private static final int CONTINUE = 0x3C;
  private static final int PASSWORD = 0x2F;

  private static final Set<Placeholder> PAGE_FURNITURE =
      EnumSet.of(
          Placeholder.HEADER, Placeholder.FOOTER, Placeholder.DATETIME, Placeholder.SLIDE_NUMBER);

  private OleDocument() {}

  static void read(Path file, DocumentContents contents) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile())) {
      if (storage.getRoot().getEntryNames().stream()
          .anyMatch(name -> name.startsWith("__substg1.0_"))) {
        contents.markAsMail();
      } else {
        read(storage.getRoot(), contents);
      }
    }
  }

  private static void read(DirectoryNode folder, DocumentContents contents) throws IOException {
    for (Entry entry : folder) {
      if (entry instanceof DirectoryNode inner) {
        read(inner, contents);
        continue;
      }
      switch (entry.getName().toLowerCase(Locale.ROOT)) {
        case "encryptedpackage" -> throw new IOException("it is encrypted");
        case "revision log" -> contents.add(Hidden.DELETIONS);
        case "workbook", "book" -> workbook(folder, entry, contents);
        case "powerpoint document" -> slides(folder, contents);
        case "\001ole10native" -> attachment(folder, entry, contents);
        case "worddocument" -> {
          text(folder, contents);
          // Its floating pictures lie behind its text.
          contents.embed("", folder.createDocumentInputStream(entry));
        }
        default -> contents.embed("", folder.createDocumentInputStream(entry));
      }
    }
  }

  private static void attachment(DirectoryNode folder, Entry entry, DocumentContents contents)
      throws IOException {
    try {
      Ole10Native attached = Ole10Native.createFromEmbeddedOleObject(folder);
      contents.embed(
          requireNonNullElse(attached.getLabel(), ""),
          new ByteArrayInputStream(attached.getDataBuffer()));
    } catch (Ole10NativeException bare) {
      contents.embed("", folder.createDocumentInputStream(entry));
    }
  }

  private static void text(DirectoryNode folder, DocumentContents contents) throws IOException {
    HWPFDocument document;
    try {
      document = new HWPFDocument(folder);
    } catch (OldWordFileFormatException older) {
      contents.add(Hidden.UNCHECKED);
      return;
    }
    contents.addIf(hasWords(document.getCommentsRange().text()), Hidden.COMMENTS);
    Range all = document.getOverallRange();
    boolean inFieldCode = false;
    for (int i = 0; i < all.numCharacterRuns(); i++) {
      CharacterRun run = all.getCharacterRun(i);
      for (char each : run.text().toCharArray()) {
        // A field begins with 19; its code ends with 20, or with the field's own end.
        inFieldCode = each == 19 || (inFieldCode && each != 20 && each != 21);
        if (!inFieldCode && Character.isLetterOrDigit(each)) {
          contents.addIf(run.isMarkedDeleted(), Hidden.DELETIONS);
          contents.addIf(run.isVanished(), Hidden.TEXT);
        }
      }
    }
  }

  private static boolean hasWords(String text) {
    return text.codePoints().anyMatch(Character::isLetterOrDigit);
  }

  /** Goes by the records' numbers, which are the same since Excel 5. */
  private static void workbook(DirectoryNode folder, Entry stream, DocumentContents contents)
      throws IOException {
    ByteArrayOutputStream drawings = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(folder.createDocumentInputStream(stream))) {
      int continued = 0;
      for (byte[] head = in.readNBytes(4); head.length == 4; head = in.readNBytes(4)) {
        ByteBuffer fields = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        int type = fields.getChar();
        byte[] body = in.readNBytes(fields.getChar());
        if (type == PASSWORD) {
          lockedWorkbook(folder, stream, contents);
          return;
        }
        continued = type == CONTINUE ? continued : type;
        if (continued == DRAWINGS) {
          drawings.writeBytes(body);
        }
        contents.addIf(type == NoteRecord.sid, Hidden.COMMENTS);
        // The type 6 is a module of macros.
        contents.addIf(
            type == BoundSheetRecord.sid && body.length > 5 && (body[4] & 3) != 0 && body[5] != 6,
            Hidden.SHEETS);
      }
    }
    contents.embed("", new ByteArrayInputStream(drawings.toByteArray()));
  }

  /** A workbook that is only protected against changes has a password that POI knows. */
  private static void lockedWorkbook(DirectoryNode folder, Entry stream, DocumentContents contents)
      throws IOException {
    try (InputStream in = folder.createDocumentInputStream(stream)) {
      RecordFactoryInputStream records = new RecordFactoryInputStream(in, false);
      for (org.apache.poi.hssf.record.Record each = records.nextRecord();
          each != null;
          each = records.nextRecord()) {
        contents.addIf(each instanceof NoteRecord, Hidden.COMMENTS);
        contents.addIf(
            each instanceof BoundSheetRecord sheet && (sheet.isHidden() || sheet.isVeryHidden()),
            Hidden.SHEETS);
        if (each.getSid() == DRAWINGS) {
          contents.embed("", new ByteArrayInputStream(each.serialize()));
        }
      }
    }
  }

  private static void slides(DirectoryNode folder, DocumentContents contents) throws IOException {
    // Closing it would close the whole file.
    HSLFSlideShow show = new HSLFSlideShow(folder);
    for (HSLFSlide slide : show.getSlides()) {
      contents.addIf(slide.isHidden(), Hidden.SLIDES);
      contents.addIf(!slide.getComments().isEmpty(), Hidden.COMMENTS);
      contents.addIf(
          slide.getNotes() != null
              && slide.getNotes().getShapes().stream().anyMatch(OleDocument::isNote),
          Hidden.NOTES);
    }
    for (HSLFObjectData object : show.getEmbeddedObjects()) {
      contents.embed("an embedded object", object.getInputStream());
    }
  }

  private static boolean isNote(HSLFShape shape) {
    return shape instanceof HSLFTextShape text
        && (text.getPlaceholder() == null || !PAGE_FURNITURE.contains(text.getPlaceholder()))
        && hasWords(text.getRawText());
  }
}
