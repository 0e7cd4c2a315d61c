package org.serai.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Makes the files that tests hand in. */
public final class Fixtures {
  public static final Path ROOT = Path.of("").toAbsolutePath();
  public static final Path SAMPLES = ROOT.resolve("samples");

  /** Real transfers and an independent checker, where they lie beside the checkout. */
  public static final Path REFERENCE = ROOT.resolveSibling("shared");

  public static final String RIGHTS_HEADER =
      "file,basis,grant_act,grant_restriction,grant_start_date,grant_end_date,grant_note\n";

  private Fixtures() {}

  /** Writes path, text, path, text into a folder, and returns it. */
  public static Path files(Path folder, String... pathsAndTexts) throws IOException {
    Files.createDirectories(folder);
    for (int i = 0; i < pathsAndTexts.length; i += 2) {
      Files.writeString(Trees.prepare(folder.resolve(pathsAndTexts[i])), pathsAndTexts[i + 1]);
    }
    return folder;
  }

  public static JavaClasses productClasses() {
    return new ClassFileImporter().importPath("target/classes/org/serai");
  }

  public static Entry original(String name) {
    return new Entry(
        UUID.randomUUID(),
        Use.ORIGINAL,
        name,
        name,
        name,
        null,
        null,
        Entry.Content.NONE,
        null,
        false);
  }

  public static Path manyFiles(Path folder, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      files(folder, String.format("f%04d.txt", i), "File number " + i + "\n");
    }
    return folder;
  }

  public static byte[] zip(Charset namesIn, Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, namesIn)) {
      for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  public static byte[] zip(String name, String text) throws IOException {
    return zip(UTF_8, Map.of(name, text.getBytes(UTF_8)));
  }

  /** A RAR 4 file with one stored entry. No free program writes them. */
  public static byte[] rar(String name, String text) {
    byte[] data = text.getBytes(UTF_8);
    ByteBuffer header =
        little(25 + name.length())
            .putInt(data.length)
            .putInt(data.length)
            .put((byte) 3)
            .putInt((int) crc(data))
            .putInt(0x50210000)
            .put((byte) 20)
            .put((byte) 0x30)
            .putShort((short) name.length())
            .putInt(0100644)
            .put(name.getBytes(UTF_8));
    ByteArrayOutputStream rar = new ByteArrayOutputStream();
    Stream.of(
            "Rar!\032\007\0".getBytes(ISO_8859_1),
            rarBlock(0x73, 0, new byte[6]),
            rarBlock(0x74, 0x8000, bytes(header)),
            data,
            rarBlock(0x7b, 0x4000, new byte[0]))
        .forEach(rar::writeBytes);
    return rar.toByteArray();
  }

  private static byte[] rarBlock(int type, int flags, byte[] body) {
    byte[] block =
        little(5 + body.length)
            .put((byte) type)
            .putShort((short) flags)
            .putShort((short) (7 + body.length))
            .put(body)
            .array();
    return little(2 + block.length).putShort((short) crc(block)).put(block).array();
  }

  /** A camera's raw file: a DNG of 64 by 48 sensor cells behind a Bayer filter. */
  public static byte[] dng() {
    int[][] tags = {
      {254, 4, 1, 0},
      {256, 4, 1, 64},
      {257, 4, 1, 48},
      {258, 3, 1, 16},
      {259, 3, 1, 1},
      {262, 3, 1, 32803},
      {271, 2, 4, 0x6d6143},
      {272, 2, 4, 0x656e4f},
      {273, 4, 1, 512},
      {277, 3, 1, 1},
      {278, 4, 1, 48},
      {279, 4, 1, 64 * 48 * 2},
      {33421, 3, 2, 0x20002},
      {33422, 1, 4, 0x02010100},
      {50706, 1, 4, 0x0101}
    };
    ByteBuffer file =
        little(512 + 64 * 48 * 2)
            .put("II*\0".getBytes(ISO_8859_1))
            .putInt(8)
            .putShort((short) tags.length);
    for (int[] tag : tags) {
      file.putShort((short) tag[0]).putShort((short) tag[1]).putInt(tag[2]).putInt(tag[3]);
    }
    file.position(512);
    IntStream.range(0, 64 * 48).forEach(cell -> file.putShort((short) (cell * 20)));
    return bytes(file);
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.capacity()];
    buffer.get(0, bytes);
    return bytes;
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long crc(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }

  /** Turns a QuickTime movie of one track into one whose media is an alias of another file. */
  public static byte[] referenceMovie(byte[] movie, Path target) {
    byte[] name = target.getFileName().toString().getBytes(UTF_8);
    byte[] folder = target.getParent().toString().getBytes(UTF_8);
    int record = 150 + 4 + folder.length + folder.length % 2 + 4;
    ByteBuffer alias = ByteBuffer.allocate(12 + record).putInt(12 + record);
    alias.put("alis".getBytes(UTF_8)).putLong(0).putShort((short) record).putShort((short) 2);
    alias.position(12 + 50).put((byte) name.length).put(name);
    alias.position(12 + 150).putInt(folder.length).put(folder);
    alias.putInt(8 + record, 0xFFFF0000);

    String atoms = new String(movie, ISO_8859_1);
    int entry = atoms.lastIndexOf("dref") + 12;
    ByteBuffer out = ByteBuffer.allocate(movie.length + record).put(movie, 0, entry);
    out.put(alias.array()).put(movie, entry + 12, movie.length - entry - 12);
    for (String parent : List.of("moov", "trak", "mdia", "minf", "dinf", "dref")) {
      int size = atoms.lastIndexOf(parent) - 4;
      out.putInt(size, out.getInt(size) + record);
    }
    return out.array();
  }

  /** Every file's path and digest, to prove that a tree has not changed. */
  public static Map<String, String> snapshot(Path root) throws IOException {
    Map<String, String> files = new TreeMap<>();
    Trees.eachFile(
        root,
        (file, attributes) ->
            files.put(
                TrueNames.relative(root, file),
                attributes.isRegularFile() ? Digests.sha256(file) : "special"));
    return files;
  }
}
