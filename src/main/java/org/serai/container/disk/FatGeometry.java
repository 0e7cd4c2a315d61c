package org.serai.container.disk;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where the parts of a FAT volume lie, in bytes. */
record FatGeometry(
    int clusterBytes,
    long tableStart,
    long tableBytes,
    int tables,
    int rootBytes,
    long rootCluster,
    long size) {
  /** PC floppies by size: sectors in a cluster, sectors in a table, and entries in the root. */
  private static final Map<Long, List<Integer>> FLOPPIES =
      Map.of(
          160L,
          List.of(1, 1, 64),
          180L,
          List.of(1, 2, 64),
          320L,
          List.of(2, 1, 112),
          360L,
          List.of(2, 2, 112),
          720L,
          List.of(2, 3, 112),
          1200L,
          List.of(1, 7, 224),
          1440L,
          List.of(1, 9, 224));

  static Optional<FatGeometry> of(Region volume) throws IOException {
    Block boot = volume.peek(0, 512);
    long sector = boot.le16(11);
    long table = boot.le16(22) != 0 ? boot.le16(22) : boot.le32(36);
    long sectors = boot.le16(19) != 0 ? boot.le16(19) : boot.le32(32);
    if (Long.bitCount(sector) == 1
        && sector >= 128
        && sector <= 8192
        && Integer.bitCount(boot.u8(13)) == 1
        && boot.le16(14) > 0
        && (boot.u8(16) == 1 || boot.u8(16) == 2)
        && table > 0) {
      FatGeometry stated =
          new FatGeometry(
              (int) sector * boot.u8(13),
              sector * boot.le16(14),
              sector * table,
              boot.u8(16),
              (int) ((boot.le16(17) * 32L + sector - 1) / sector * sector),
              boot.le16(22) == 0 ? boot.le32(44) : 0,
              sector * sectors);
      if (stated.dataStart() < stated.size() && (boot.u8(21) >= 0xF0 || stated.hasTable(volume))) {
        return Optional.of(stated);
      }
    }
    // The first versions of DOS wrote no geometry, and boot viruses overwrote it.
    List<Integer> usual = volume.length() % 1024 == 0 ? FLOPPIES.get(volume.length() / 1024) : null;
    if (usual == null) {
      return Optional.empty();
    }
    FatGeometry assumed =
        new FatGeometry(
            512 * usual.get(0), 512, 512L * usual.get(1), 2, 32 * usual.get(2), 0, volume.length());
    return assumed.hasTable(volume) ? Optional.of(assumed) : Optional.empty();
  }

  private boolean hasTable(Region volume) throws IOException {
    Block first = volume.peek(tableStart, 4);
    return first.u8(0) >= 0xF0
        && first.le16(1) == 0xFFFF
        && first.le32(0) == volume.peek(tableStart + (tables - 1) * tableBytes, 4).le32(0)
        && !volume.slice(tableStart, 512).isBlank();
  }

  long rootStart() {
    return tableStart + tables * tableBytes;
  }

  long dataStart() {
    return rootStart() + rootBytes;
  }

  long clusters() {
    return Math.min((size - dataStart()) / clusterBytes, 0x0FFFFFF5);
  }

  /** The width of an entry in the table. */
  int bits() {
    return rootCluster != 0 ? 32 : clusters() < 4085 ? 12 : 16;
  }
}
