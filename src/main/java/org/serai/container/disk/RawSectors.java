package org.serai.container.disk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.serai.container.Extraction;

/** A CD imaged with the 2,352 bytes of each sector, as in a BIN file. */
final class RawSectors {
  private static final int RAW = 2352;
  private static final String SYNC = "\0" + "\377".repeat(10) + "\0";
  private static final int[] EDC = IntStream.range(0, 256).map(RawSectors::edcOf).toArray();

  private RawSectors() {}

  static boolean isOne(Region image) throws IOException {
    return image.peek(0, 12).has(0, SYNC) && image.peek(16L * RAW, 12).has(0, SYNC);
  }

  /**
   * Writes the data of its sectors to a file.
   *
   * @param bad takes the places that hold sound or video, or fail their checksum
   */
  static Path strip(Region image, List<Region.Span> bad, Extraction extraction) throws IOException {
    Path file = extraction.tools().temporary(image.length());
    long sectors = image.length() / RAW;
    long noData = 0;
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (long i = 0; i < sectors; i++) {
        Block sector = image.peek(i * RAW, RAW);
        boolean modeTwo = sector.u8(15) == 2;
        boolean isData = sector.has(0, SYNC) && !(modeTwo && (sector.u8(18) & 0x20) != 0);
        int start = modeTwo ? 24 : 16;
        if (!isData || !passes(sector, modeTwo ? 16 : 0, start + IsoTree.SECTOR)) {
          Region.Span.append(bad, i * IsoTree.SECTOR, IsoTree.SECTOR);
        }
        noData += isData || image.slice(i * RAW + start, IsoTree.SECTOR).isBlank() ? 0 : 1;
        out.write(isData ? sector.bytes(start, IsoTree.SECTOR) : new byte[IsoTree.SECTOR]);
      }
    }
    if (noData > 0) {
      extraction
          .log()
          .omit(noData + " of its sectors hold tracks of sound or video, which were not extracted");
    }
    return file;
  }

  /** Some programs leave the checksum out. */
  private static boolean passes(Block sector, int from, int to) {
    int edc = 0;
    for (int i = from; i < to; i++) {
      edc = (edc >>> 8) ^ EDC[(edc ^ sector.u8(i)) & 0xFF];
    }
    return sector.le32(to) == 0 || edc == (int) sector.le32(to);
  }

  private static int edcOf(int value) {
    int edc = value;
    for (int bit = 0; bit < 8; bit++) {
      edc = (edc >>> 1) ^ ((edc & 1) == 0 ? 0 : 0xD8018001);
    }
    return edc;
  }
}
