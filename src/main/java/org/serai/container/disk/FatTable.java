package org.serai.container.disk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.serai.container.Member;
import org.serai.finding.InvalidInput;

/** The chains of clusters in a FAT volume. Its failures have words that follow a file's name. */
final class FatTable {
  private static final int PAGE = 1 << 12;
  private static final long MAX_FOLDER_BYTES = 65_536 * 32;

  private final Region volume;
  private final FatGeometry geometry;
  private final BitSet used = new BitSet();
  private final BitSet shared = new BitSet();
  private Block page = new Block(new byte[0]);
  private long pageStart = -1;

  FatTable(Region volume, FatGeometry geometry) {
    this.volume = volume;
    this.geometry = geometry;
  }

  /**
   * Where a file lies, by the first copy of the table that makes sense of it.
   *
   * @param size {@link Member#UNKNOWN} for a folder, which ends where its chain does
   */
  List<Region.Span> claim(long first, long size) throws IOException {
    for (int copy = 0; copy < geometry.tables(); copy++) {
      Optional<List<Region.Span>> chain = follow(copy, first, size);
      if (chain.isPresent()) {
        for (Region.Span span : chain.get()) {
          clustersOf(span).forEach(cluster -> (used.get(cluster) ? shared : used).set(cluster));
        }
        return chain.get();
      }
    }
    throw new InvalidInput("has a broken chain of clusters");
  }

  /** Whether anything else has claimed a part of this. Then at most one of the two is right. */
  boolean isShared(List<Region.Span> spans) {
    return !shared.isEmpty() && spans.stream().flatMapToInt(this::clustersOf).anyMatch(shared::get);
  }

  private IntStream clustersOf(Region.Span span) {
    return IntStream.rangeClosed(
        (int) ((span.start() - geometry.dataStart()) / geometry.clusterBytes()),
        (int) ((span.end() - 1 - geometry.dataStart()) / geometry.clusterBytes()));
  }

  private Optional<List<Region.Span>> follow(int copy, long first, long size) throws IOException {
    long endMark = (geometry.bits() == 32 ? 1L << 28 : 1L << geometry.bits()) - 8;
    List<Region.Span> spans = new ArrayList<>();
    long cluster = first;
    if (size > geometry.size()) {
      return Optional.empty();
    }
    for (long left = size == Member.UNKNOWN ? MAX_FOLDER_BYTES : size;
        left > 0;
        left -= geometry.clusterBytes()) {
      if (size == Member.UNKNOWN && cluster >= endMark) {
        break;
      }
      if (cluster < 2 || cluster >= geometry.clusters() + 2) {
        return Optional.empty();
      }
      Region.Span.append(
          spans,
          geometry.dataStart() + (cluster - 2) * geometry.clusterBytes(),
          Math.min(left, geometry.clusterBytes()));
      cluster = next(copy, cluster);
    }
    // A file whose last cluster is marked free or bad has lost it.
    return size > 0 && (cluster < 2 || cluster == endMark - 1)
        ? Optional.empty()
        : Optional.of(spans);
  }

  private long next(int copy, long cluster) throws IOException {
    long at = geometry.tableStart() + copy * geometry.tableBytes() + cluster * geometry.bits() / 8;
    if (at / PAGE * PAGE != pageStart) {
      pageStart = at / PAGE * PAGE;
      page = volume.peek(pageStart, PAGE + 4);
    }
    long value = page.le32((int) (at - pageStart));
    return switch (geometry.bits()) {
      case 12 -> (value >> (cluster % 2 * 4)) & 0xFFF;
      case 16 -> value & 0xFFFF;
      default -> value & 0x0FFFFFFF;
    };
  }
}
