package org.serai.preserve.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The chunks of tags at the end of a WAVE or RF64 file. */
final class WaveChunks {
  private static final int ID3_HEADER = 10;
  private static final int LONGEST_TAG = 8 << 20;
  private static final int RIFF_SIZE = 4;
  private static final int RF64_SIZE = 20;
  private static final long LARGEST_RIFF = 0xFFFFFFFFL;

  private WaveChunks() {}

  /** The ID3 tag is taken from the start of an MP3 file. */
  static void appendId3(Path mp3, Path wave) throws IOException {
    byte[] bytes = Files.readAllBytes(mp3);
    int length = ID3_HEADER + sevenBitNumber(bytes, 6);
    append(chunk("id3 ", Arrays.copyOf(bytes, length)), wave);
  }

  /** Where FFmpeg and ExifTool look for it. FFmpeg writes no such field itself. */
  static void appendCreationTime(String time, Path wave) throws IOException {
    byte[] field = chunk("IDIT", (time + "\0").getBytes(UTF_8)).array();
    append(
        chunk("LIST", little(4 + field.length).put("INFO".getBytes(ISO_8859_1)).put(field).array()),
        wave);
  }

  private static ByteBuffer chunk(String name, byte[] content) {
    return little(8 + content.length + content.length % 2)
        .put(name.getBytes(ISO_8859_1))
        .putInt(content.length)
        .put(content)
        .clear();
  }

  private static void append(ByteBuffer chunk, Path wave) throws IOException {
    try (FileChannel file =
        FileChannel.open(wave, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ByteBuffer magic = ByteBuffer.allocate(4);
      file.read(magic, 0);
      boolean large = new String(magic.array(), ISO_8859_1).equals("RF64");
      long end = file.size() + file.size() % 2;
      long size = end + chunk.capacity() - 8;
      if (!large && size > LARGEST_RIFF) {
        return;
      }
      while (chunk.hasRemaining()) {
        file.write(chunk, end + chunk.position());
      }
      file.write(
          large ? little(8).putLong(0, size) : little(4).putInt(0, (int) size),
          large ? RF64_SIZE : RIFF_SIZE);
    }
  }

  /** The values of its text frames, if the chunk is as FFmpeg writes it: version 2.4, in UTF-8. */
  static List<String> id3Texts(Path wave) throws IOException {
    byte[] bytes = FileEnd.read(wave, LONGEST_TAG);
    int chunk = new String(bytes, ISO_8859_1).lastIndexOf("ID3\4\0\0");
    List<String> texts = new ArrayList<>();
    for (int at = chunk + ID3_HEADER;
        chunk >= 0 && at + ID3_HEADER < bytes.length && bytes[at] != 0; ) {
      int length = Math.min(sevenBitNumber(bytes, at + 4), bytes.length - at - ID3_HEADER);
      if (bytes[at] == 'T' && length > 1) {
        texts.addAll(
            List.of(new String(bytes, at + ID3_HEADER + 1, length - 1, UTF_8).split("\0", -1)));
      }
      at += ID3_HEADER + length;
    }
    return texts;
  }

  private static int sevenBitNumber(byte[] bytes, int at) {
    return IntStream.range(at, at + 4)
        .map(i -> bytes[i] & 0x7F)
        .reduce(0, (high, low) -> high << 7 | low);
  }

  private static ByteBuffer little(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
