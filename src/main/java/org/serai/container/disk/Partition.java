package org.serai.container.disk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One line of a partition table: MBR, GPT or Apple's.
 *
 * @param number as Linux would number it
 * @param holdsFiles false for a table, a driver and the like
 */
record Partition(int number, long start, long size, boolean holdsFiles) {
  private static final int MAX = 256;
  private static final Set<Integer> EXTENDED = Set.of(0x05, 0x0F, 0x85);
  private static final int GPT_GUARD = 0xEE;
  private static final Pattern APPLE_OWN =
      Pattern.compile(
          "(?is)Apple_(partition_map|Driver|FWDriver|Patches|Void|Free|Scratch|Extra).*|(ISO9660|CD_ROM_Mode).*");

  /** The first four bytes of the GPT types for a boot loader and for Microsoft's reserve. */
  private static final Set<Long> GPT_OWN = Set.of(0x21686148L, 0xE3C9E316L);

  Region in(Region disk) {
    return disk.slice(start, size);
  }

  /** None if the disk has no table. */
  static List<Partition> all(Region disk) throws IOException {
    List<Partition> found = gpt(disk);
    found = found.isEmpty() ? apple(disk) : found;
    if (found.isEmpty()) {
      List<Partition> large = mbr(disk, 4096);
      found = mbr(disk, 512);
      return !anyKnown(disk, found) && anyKnown(disk, large) ? large : found;
    }
    return found;
  }

  static boolean anyKnown(Region disk, List<Partition> partitions) throws IOException {
    for (Partition partition : partitions) {
      if (partition.start() > 0 && FileSystemKind.of(partition.in(disk)).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Falls back on the copy of the table at the end of the disk. */
  private static List<Partition> gpt(Region disk) throws IOException {
    List<Partition> found = new ArrayList<>();
    for (long sector : List.of(512L, 4096L)) {
      for (long place : List.of(sector, disk.length() - sector)) {
        Block header = disk.peek(place, 92);
        boolean guarded = place == sector || disk.peek(450, 1).u8(0) == GPT_GUARD;
        for (int i = 0;
            guarded && header.has(0, "EFI PART") && i < Math.min(header.le32(80), MAX);
            i++) {
          Block line = disk.peek(header.le64(72) * sector + i * header.le32(84), 48);
          if (line.le64(0) != 0 && line.le64(32) > 0) {
            found.add(
                new Partition(
                    i + 1,
                    line.le64(32) * sector,
                    (line.le64(40) - line.le64(32) + 1) * sector,
                    !GPT_OWN.contains(line.le32(0))));
          }
        }
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return found;
  }

  private static List<Partition> apple(Region disk) throws IOException {
    List<Partition> found = new ArrayList<>();
    long block = disk.peek(512, 4).has(0, "PM\0\0") ? 512 : 2048;
    long count = Math.min(disk.peek(block, 8).be32(4), MAX);
    for (int i = 1; i <= count && disk.peek(i * block, 4).has(0, "PM\0\0"); i++) {
      Block line = disk.peek(i * block, 80);
      found.add(
          new Partition(
              i,
              line.be32(8) * block,
              line.be32(12) * block,
              !APPLE_OWN.matcher(line.text(48, 32)).matches()));
    }
    return found;
  }

  private static List<Partition> mbr(Region disk, long sector) throws IOException {
    List<Partition> found = new ArrayList<>();
    Block table = disk.peek(0, 512);
    if (table.le16(510) != 0xAA55
        || IntStream.range(0, 4).anyMatch(i -> (table.u8(446 + 16 * i) & 0x7F) != 0)) {
      return found;
    }
    for (int i = 0; i < 4; i++) {
      Block line = table.part(446 + 16 * i, 16);
      if (EXTENDED.contains(line.u8(4))) {
        addLogical(disk, sector, line.le32(8), found);
      } else if (line.u8(4) != 0 && line.le32(12) > 0) {
        found.add(new Partition(i + 1, line.le32(8) * sector, line.le32(12) * sector, true));
      }
    }
    return found;
  }

  private static void addLogical(Region disk, long sector, long first, List<Partition> found)
      throws IOException {
    Set<Long> seen = new HashSet<>();
    int number = 5;
    for (long at = first; seen.size() < MAX && seen.add(at); ) {
      Block table = disk.peek(at * sector, 512);
      if (table.le16(510) != 0xAA55) {
        // The table is lost or cut off. What it described shows up as unaccounted space.
        found.add(new Partition(number, at * sector, sector, false));
        return;
      }
      if (table.u8(450) != 0 && table.le32(458) > 0) {
        found.add(
            new Partition(
                number++, (at + table.le32(454)) * sector, table.le32(458) * sector, true));
      }
      at = EXTENDED.contains(table.u8(466)) ? first + table.le32(470) : at;
    }
  }
}
