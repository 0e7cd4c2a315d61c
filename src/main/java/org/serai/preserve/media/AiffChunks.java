package org.serai.preserve.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The chunks of an AIFF file that no copy keeps, and that no tool here lists. */
final class AiffChunks {
  private static final int MOST = 1000;
  private static final Pattern KEPT =
      Pattern.compile(
          "COMM|SSND|FVER|NAME|AUTH|\\(c\\) |ANNO|COMT|(?i:ID3 )|CHAN|PEAK|FLLR|wave|\\x00*");
  private static final Map<String, String> WORDS =
      Map.of(
          "MARK",
          "with its markers",
          "INST",
          "with its loops and pitch",
          "MIDI",
          "with its MIDI data",
          "APPL",
          "with a program's own data");

  private AiffChunks() {}

  /** Words that follow "the part"; none for another kind of file. */
  static List<String> unread(Path file) throws IOException {
    List<String> found = new ArrayList<>();
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] name = new byte[4];
      long at =
          in.read(name) == 4 && new String(name, ISO_8859_1).equals("FORM") ? 12 : in.length();
      for (int seen = 0; at + 8 <= in.length() && seen < MOST; seen++) {
        in.seek(at);
        in.readFully(name);
        long size = Integer.toUnsignedLong(in.readInt());
        String id = new String(name, ISO_8859_1);
        // A list of no markers has two bytes.
        if (size > 2 && !KEPT.matcher(id).matches()) {
          found.add(WORDS.getOrDefault(id, id));
        }
        at += 8 + size + size % 2;
      }
    }
    return found;
  }
}
