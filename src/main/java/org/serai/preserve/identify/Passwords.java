package org.serai.preserve.identify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.serai.job.FileJob;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.slf4j.LoggerFactory;

/**
 * Tells whether a file opens only with a password. One that merely forbids changes or printing does
 * not.
 */
final class Passwords {
  private static final int MANIFEST_BYTES = 1 << 20;
  private static final int FILEPASS = 0x2F;
  private static final int ENCRYPTED_SLIDES = 0xF3D1C4DF;
  private static final Command OPEN_PDF =
      Command.builtin(Engine.PDF_PASSWORD, "", Command.Usage.VERIFICATION, null);

  private Passwords() {}

  static boolean isNeeded(Commands commands, FileJob file, String start, FileEnding end)
      throws IOException {
    if (start.startsWith("%PDF-")) {
      return (start.contains("/Encrypt") || end.tail(16_384).contains("/Encrypt"))
          && commands.run(CommandCall.on(file, OPEN_PDF)).stdout().equals(PdfPassword.NEEDED);
    }
    try {
      return start.startsWith("\320\317\21\340")
          ? inOle(file.path())
          : start.startsWith("PK\3\4")
              ? inZip(end.tail(70_000))
                  || (start.contains("opendocument") && inOpenDocument(file.path()))
              : start.startsWith("7z\274\257")
                  ? inSevenZip(file.path())
                  : start.startsWith("Rar!\32\7") && inRar(start);
    } catch (IOException | RuntimeException damaged) {
      LoggerFactory.getLogger(Passwords.class)
          .debug("The later steps will tell what is wrong with it", damaged);
      return false;
    }
  }

  private static boolean inOle(Path file) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile(), true)) {
      DirectoryNode root = storage.getRoot();
      if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
        return !new EncryptionInfo(root).getDecryptor().verifyPassword(Decryptor.DEFAULT_PASSWORD);
      } else if (root.hasEntryCaseInsensitive("WordDocument")) {
        return (start(root, "WordDocument", 12).getShort(10) & 0x100) != 0;
      } else if (root.hasEntryCaseInsensitive("Current User")) {
        return start(root, "Current User", 16).getInt(12) == ENCRYPTED_SLIDES;
      }
      return root.hasEntryCaseInsensitive("Workbook") && inWorkbook(root);
    } catch (GeneralSecurityException unknownCipher) {
      return true;
    }
  }

  /**
   * Excel encrypts a workbook that is only protected against changes too, with a password that all
   * know.
   */
  private static boolean inWorkbook(DirectoryNode root) throws IOException {
    ByteBuffer records = start(root, "Workbook", 64);
    int second = 4 + records.getShort(2);
    if (records.getShort(second) != FILEPASS && records.getShort(second + 4) != FILEPASS) {
      return false;
    }
    try (InputStream in = root.createDocumentInputStream("Workbook")) {
      new RecordFactoryInputStream(in, false).nextRecord();
      return false;
    } catch (EncryptedDocumentException locked) {
      return true;
    }
  }

  private static ByteBuffer start(DirectoryNode root, String stream, int length)
      throws IOException {
    try (InputStream in = root.createDocumentInputStream(stream)) {
      return ByteBuffer.wrap(in.readNBytes(length)).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** By the last entries of its directory. Pages, Numbers and Keynote keep a verifier in one. */
  private static boolean inZip(String tail) {
    int end = tail.lastIndexOf("PK\5\6");
    if (end < 0) {
      return false;
    }
    long length =
        Integer.toUnsignedLong(
            ByteBuffer.wrap(tail.getBytes(ISO_8859_1))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt(end + 12));
    String directory = tail.substring((int) Math.max(0, end - length), end);
    return directory.contains(".iwpv2")
        || Pattern.compile("(?s)PK\\x01\\x02....(.)")
            .matcher(directory)
            .results()
            .anyMatch(flags -> (flags.group(1).charAt(0) & 1) != 0);
  }

  private static boolean inOpenDocument(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      ZipEntry manifest = zip.getEntry("META-INF/manifest.xml");
      return manifest != null
          && new String(zip.getInputStream(manifest).readNBytes(MANIFEST_BYTES), ISO_8859_1)
              .contains(":encryption-data");
    }
  }

  private static boolean inSevenZip(Path file) throws IOException {
    try (SevenZFile archive =
        SevenZFile.builder().setPath(file).setMaxMemoryLimitKiB(64 * 1024).get()) {
      for (SevenZArchiveEntry entry = archive.getNextEntry();
          entry != null;
          entry = archive.getNextEntry()) {
        if (entry.hasStream()) {
          return StreamSupport.stream(entry.getContentMethods().spliterator(), false)
              .anyMatch(each -> each.getMethod() == SevenZMethod.AES256SHA256);
        }
      }
      return false;
    } catch (PasswordRequiredException locked) {
      return true;
    }
  }

  /** Its list of files is encrypted, or in the older format its first file is. */
  private static boolean inRar(String start) {
    return start.charAt(6) == 0
        ? (start.charAt(10) & 0x80) != 0
            || (start.charAt(22) == 0x74 && (start.charAt(23) & 4) != 0)
        : start.charAt(13) == 4;
  }
}
