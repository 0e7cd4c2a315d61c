package org.serai.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.ExpansionLimit;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;

/**
 * Unpacks ZIP and tar files. It makes only plain files and folders, all inside the target, and
 * overwrites nothing.
 */
public final class Unpacker {
  private static final int MAX_NAME_BYTES = 255;

  private final Path target;
  private final ExpansionLimit limit;
  private final List<String> remarks = new ArrayList<>();
  private final byte[] buffer = new byte[1 << 16];

  private Unpacker(Path target, ExpansionLimit limit) {
    this.target = target;
    this.limit = limit;
  }

  /**
   * Returns a remark for each entry that is not there as the archive has it.
   *
   * @throws InvalidInput if the archive is damaged, encrypted, unsafe or over a limit
   */
  public static List<String> unpack(Path archive, Path target, ExpansionLimit limit)
      throws IOException {
    Unpacker unpacker = new Unpacker(Files.createDirectories(target).toAbsolutePath(), limit);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(archive), 1 << 16)) {
      in.mark(600);
      byte[] head = in.readNBytes(512);
      in.reset();
      if (TarArchiveInputStream.matches(head, head.length)
          || !(startsWith(head, "PK") || Names.extension(archive.toString()).equals("zip"))) {
        unpacker.tar(decompress(in));
      } else {
        unpacker.zip(archive);
      }
    } catch (ExpansionLimit.Exceeded e) {
      throw new InvalidInput(Fault.describe(e));
    } catch (IOException | IllegalArgumentException e) {
      // The system's own words only: a message can also hold the name of an entry.
      String reason =
          String.valueOf(
              e instanceof FileSystemException failure ? failure.getReason() : e.getMessage());
      Space.blameIfFull(
          target, reason.matches("No space left on device|Disk quota exceeded") ? reason : "");
      if (e instanceof AccessDeniedException denied) {
        throw denied;
      }
      throw new InvalidInput("it is damaged: " + Fault.describe(e));
    }
    return unpacker.remarks;
  }

  /** The stream without its gzip or bzip2 layer, if it has one. */
  public static InputStream decompress(InputStream buffered) throws IOException {
    buffered.mark(8);
    byte[] head = buffered.readNBytes(5);
    buffered.reset();
    if (startsWith(head, "\037\213")) {
      return new GZIPInputStream(buffered, 1 << 16);
    }
    return new String(head, ISO_8859_1).matches("BZh\\d1")
        ? new BZip2CompressorInputStream(buffered, true)
        : buffered;
  }

  private static boolean startsWith(byte[] head, String magic) {
    return new String(head, ISO_8859_1).startsWith(magic);
  }

  private void zip(Path archive) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(archive).setCharset(ISO_8859_1).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      limit
          .objection(
              entries.size(),
              entries.stream().mapToLong(entry -> Math.max(0, entry.getSize())).sum())
          .ifPresent(
              reason -> {
                throw new InvalidInput(reason);
              });
      ZipNames names = new ZipNames(entries);
      for (ZipArchiveEntry entry : entries) {
        String name = names.of(entry);
        // The library claims Zstandard, but needs another one for it, which we do not ship.
        if (!zip.canReadEntryData(entry)
            || entry.getMethod() == ZipMethod.ZSTD.getCode()
            || entry.getMethod() == ZipMethod.ZSTD_DEPRECATED.getCode()) {
          throw new InvalidInput(
              name
                  + (entry.getGeneralPurposeBit().usesEncryption()
                      ? " is encrypted"
                      : " uses a compression method that is not supported"));
        }
        if (name.endsWith("/")) {
          folder(name.getBytes(UTF_8));
        } else if (entry.isUnixSymlink()) {
          remarks.add("\"" + name + "\" is a link, and was not made");
        } else {
          try (CheckedInputStream in =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            file(name.getBytes(UTF_8), in, entry.getLastModifiedTime());
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw new IOException(name + " fails its CRC check");
            }
          }
        }
      }
    }
  }

  private void tar(InputStream stream) throws IOException {
    RawTar tar = new RawTar(stream);
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      byte[] name = tar.bytesOf(entry.getName());
      Path linked = entry.isLink() ? resolve(tar.bytesOf(entry.getLinkName())) : null;
      tar.extended = false;
      if (!entry.isCheckSumOK()) {
        throw new IOException("a tar header fails its checksum");
      } else if (entry.isDirectory()) {
        folder(name);
      } else if (linked != null && Files.isRegularFile(linked)) {
        try (InputStream twin = Files.newInputStream(linked)) {
          file(name, twin, entry.getLastModifiedTime());
        }
      } else if (entry.isLink()
          || entry.isSymbolicLink()
          || entry.isFIFO()
          || entry.isBlockDevice()
          || entry.isCharacterDevice()) {
        remarks.add(
            "\""
                + TrueNames.decode(name)
                + "\" is a link or device, and was not made"
                + (entry.getLinkName().isEmpty() ? "" : "; it points to " + entry.getLinkName()));
      } else {
        file(name, tar, entry.getLastModifiedTime());
      }
    }
    if (!tar.closedProperly) {
      throw new IOException("it ends before the end mark of a tar file");
    }
    // Only at its end does a compressed stream check itself.
    for (int n = stream.read(buffer); n >= 0; n = stream.read(buffer)) {
      limit.spend(0, n);
      if (IntStream.range(0, n).anyMatch(i -> buffer[i] != 0)) {
        throw new IOException("there is data after the end mark of the tar file");
      }
    }
  }

  private void folder(byte[] name) throws IOException {
    limit.spend(1, 0);
    Files.createDirectories(resolve(name));
  }

  private void file(byte[] name, InputStream in, @Nullable FileTime modified) throws IOException {
    limit.spend(1, 0);
    Path wanted = resolve(name);
    Path file = wanted;
    for (int n = 1; Files.exists(file, NOFOLLOW_LINKS); n++) {
      String base = TrueNames.of(wanted);
      file =
          (wanted.equals(target) ? target : Trees.parent(wanted))
              .resolve(
                  Names.fit(Names.stem(base), 200) + "_" + n + Names.fit(Names.suffix(base), 20));
    }
    if (!file.equals(wanted)) {
      remarks.add(
          "\""
              + TrueNames.decode(name)
              + "\" occurs twice; the later one is named "
              + file.getFileName());
    }
    try (OutputStream out =
        Files.newOutputStream(Trees.prepare(file), StandardOpenOption.CREATE_NEW)) {
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        limit.spend(0, n);
        out.write(buffer, 0, n);
      }
    }
    if (modified != null) {
      Files.setLastModifiedTime(file, modified);
    }
  }

  /** Goes through a URI, the only way to give Java a name whose bytes are not UTF-8. */
  private Path resolve(byte[] name) {
    StringBuilder uri = new StringBuilder(target.toUri().toString().replaceAll("/$", ""));
    for (String segment : Names.segments(new String(name, ISO_8859_1))) {
      byte[] bytes = segment.getBytes(ISO_8859_1);
      if (segment.equals("..")) {
        throw new InvalidInput(
            "the entry \"" + TrueNames.decode(name) + "\" would land outside its folder");
      }
      if (bytes.length > MAX_NAME_BYTES) {
        String whole = TrueNames.decode(bytes);
        bytes =
            (Names.fit(Names.stem(whole), 220) + Names.fit(Names.suffix(whole), 20))
                .getBytes(UTF_8);
        remarks.add("the name \"" + whole + "\" is too long for this disk, and was shortened");
      }
      if (!segment.isEmpty() && !segment.equals(".")) {
        uri.append('/').append(HexFormat.of().withPrefix("%").formatHex(bytes));
      }
    }
    return Path.of(URI.create(uri.toString()));
  }

  /** Keeps the bytes of names. Only those in a PAX header are known to be UTF-8. */
  private static final class RawTar extends TarArchiveInputStream {
    private static final int TYPE_OFFSET = 156;

    private boolean extended;
    private boolean closedProperly;

    RawTar(InputStream in) {
      super(in, ISO_8859_1.name());
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
      byte[] header = super.readRecord();
      if (header != null) {
        extended |= header[TYPE_OFFSET] == TarConstants.LF_PAX_EXTENDED_HEADER_LC;
        closedProperly |= isEOFRecord(header);
      }
      return header;
    }

    byte[] bytesOf(String name) {
      return name.getBytes(extended ? UTF_8 : ISO_8859_1);
    }
  }
}
