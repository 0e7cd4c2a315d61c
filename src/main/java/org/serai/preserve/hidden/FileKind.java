package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.serai.container.set.ContainerKind;

/** How a file must be read for what it hides. It goes by the first bytes, as names can mislead. */
enum FileKind {
  /** A reader sees all of it, apart from pictures in Base64. */
  TEXT,
  /** Text that can have pictures or their metadata in it, such as HTML, SVG and PostScript. */
  MARKUP,
  PDF,
  RTF,
  OLE,
  /** Office Open XML or OpenDocument. */
  OFFICE_ZIP,
  OFFICE_XML,
  /** A document that can have comments or changes, in a format that no reader here knows. */
  UNREADABLE,
  PACKAGE,
  /** Pictures, sound, video and all else. */
  BINARY;

  private static final int HEAD_BYTES = 8192;
  private static final Pattern PDF_START =
      Pattern.compile("(?s)%PDF-|.{1,1024}?%PDF-\\d\\.\\d\\s+(%|\\d+ \\d+ obj)");

  /** WordPerfect, Word before 6, Excel before 5, and Lotus 1-2-3. */
  private static final Pattern OLD_OFFICE =
      Pattern.compile(
          "\\xFFWPC|[\\xDB\\x9B]\\xA5[-!]\\x00|\\xFE[47]\\x00[\\x00\\x1C#]|\\x09[\\x00\\x02\\x04][\\x04\\x06]\\x00..[\\x10\\x00][\\x00\\x01]|\\x00\\x00(\\x02\\x00[\\x04-\\x06]\\x04|\\x1A\\x00[\\x00-\\x05]\\x10)");

  private static final Pattern OFFICE_NAMESPACE =
      Pattern.compile(
          "<(\\w+:)?(document|wordDocument|Workbook|package)\\s[^>]*(opendocument:xmlns:office|word/2003/wordml|office:spreadsheet|2006/xmlPackage)");
  private static final Pattern MARKUP_START = Pattern.compile("(\\xEF\\xBB\\xBF)?\\s*+(<|%!PS)");
  private static final Pattern MAIL_START =
      Pattern.compile("\\s*+From |(\\d{1,12} *\\n)?[!-9;-~]++:");
  private static final Pattern MAIL_FIELD =
      Pattern.compile(
          "(?im)^(From:.*@|Received:|Return-Path:|Message-ID:|MIME-Version:|Content-Type: *multipart/)");
  private static final Pattern OUTLOOK = Pattern.compile("!BDN|x\\x9F>\"");
  private static final Pattern FOR_UNAR =
      Pattern.compile(
          "(?s)..-l(h[0-7d]|z[45s])-|`\\xEA.[\\x00-\\x0A].\\x00?.[\\x00-\\x0B]..\\x02|SIT!.{6}rLau|StuffIt \\(c\\)|\\s*\\(This file must be converted with BinHex");
  private static final Pattern DISK =
      Pattern.compile("EVF\\t\\r\\n|conectix|vhdxfile|KDMV|QFI\\xFB|\\x00\\xFF{10}\\x00");

  static FileKind of(Path file) throws IOException {
    String head = head(file);
    if (head.startsWith("PK\003\004")) {
      return ofZip(file);
    } else if (head.startsWith("\320\317\021\340")) {
      return OLE;
    } else if (head.startsWith("{\\rt")) {
      return RTF;
    } else if (head.startsWith("%PDF-")) {
      return PDF;
    } else if (container(file, head).isPresent()) {
      return PACKAGE;
    } else if (head.contains("%PDF-") && PDF_START.matcher(head).lookingAt()) {
      return PDF;
    } else if (OLD_OFFICE.matcher(head).lookingAt()) {
      return UNREADABLE;
    } else if (MARKUP_START.matcher(head).lookingAt() && isText(head)) {
      return OFFICE_NAMESPACE.matcher(head).find() ? OFFICE_XML : MARKUP;
    }
    // A web archive begins as text, and goes on with whole files.
    return isText(head) && !head.startsWith("WARC/") ? TEXT : BINARY;
  }

  boolean isOffice() {
    return this == RTF || this == OLE || this == OFFICE_ZIP || this == OFFICE_XML;
  }

  /** The reader for a {@link #PACKAGE}. */
  static Optional<ContainerKind> container(Path file) throws IOException {
    return container(file, head(file));
  }

  private static Optional<ContainerKind> container(Path file, String head) throws IOException {
    if (OUTLOOK.matcher(head).lookingAt()
        || (MAIL_START.matcher(head).lookingAt() && MAIL_FIELD.matcher(head).find())) {
      return Optional.of(ContainerKind.MAIL);
    } else if (FOR_UNAR.matcher(head).lookingAt()) {
      return Optional.of(ContainerKind.UNAR);
    } else if (DISK.matcher(head).lookingAt()) {
      return Optional.of(ContainerKind.DISK);
    }
    return isText(head) ? Optional.empty() : ContainerKind.of(file);
  }

  private static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
  }

  private static boolean isText(String head) {
    return head.chars().noneMatch(each -> each < 7);
  }

  private static FileKind ofZip(Path file) {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      Predicate<String> has = name -> zip.getEntry(name) != null;
      if ((has.test("[Content_Types].xml") && has.test("_rels/.rels"))
          || (has.test("content.xml") && has.test("META-INF/manifest.xml"))) {
        return OFFICE_ZIP;
      }
      // Pages, Numbers and Keynote.
      return has.test("Index/Document.iwa") || has.test("buildVersionHistory.plist")
          ? UNREADABLE
          : PACKAGE;
    } catch (IOException | IllegalArgumentException damaged) {
      // The reader of packages saves what it can, and says what is wrong.
      return PACKAGE;
    }
  }
}
