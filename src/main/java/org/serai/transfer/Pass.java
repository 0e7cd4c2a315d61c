package org.serai.transfer;

import java.util.List;
import java.util.stream.Stream;
import org.serai.support.text.Values;

/** One sweep over the files of a transfer. The journal keeps the last one each file finished. */
public enum Pass implements FilePass {
  NONE(0),
  COPY(10),
  SCAN(20),
  INSPECT(30),
  EXAMINE(40),
  /** In a reingest: identifies again, and picks the copies to make. */
  REVIEW(45),
  NORMALIZE(50),
  TRANSCRIBE(60),
  BIND(70),
  ALL(1000);

  private final int rank;

  Pass(int rank) {
    this.rank = rank;
  }

  /** Those that a route can start. */
  public static Stream<Pass> routed() {
    return Stream.of(COPY, INSPECT, EXAMINE, REVIEW, NORMALIZE, TRANSCRIBE, BIND);
  }

  /** Stored in the journal, so a pass keeps its number. */
  public int rank() {
    return rank;
  }

  public List<Use> uses() {
    return switch (this) {
      case NONE, COPY, SCAN, ALL -> Stream.of(Use.values()).filter(Use::isFile).toList();
      case INSPECT -> Use.IN_METS;
      case EXAMINE, REVIEW, NORMALIZE, TRANSCRIBE, BIND -> List.of(Use.ORIGINAL);
    };
  }

  @Override
  public String toString() {
    return Values.label(this);
  }
}
