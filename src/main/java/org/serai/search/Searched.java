package org.serai.search;

import java.util.List;
import java.util.stream.Stream;

/** The parts of a file that words are looked for in. */
enum Searched {
  /** Its path, and the name of its transfer. */
  NAME("name", 3, true),
  /** Its own descriptions, and those of its folders and its transfer. */
  DESCRIPTION("description", 2, true),
  ACCESSION("accession", 2, true),
  FORMAT("format", 0.5f, true),
  /** What a source bag said of itself, which can name a donor. */
  BAG_INFO("description", 1, false),
  /** The text of the original, which may hold comments and deletions that no access copy shows. */
  ORIGINAL_TEXT("text", 1, false),
  /** The text of its access copy, and its OCR. */
  SHOWN_TEXT("text", 1, true);

  /** What a person types before a colon to look here alone. */
  final String prefix;

  final float weight;
  private final boolean forReaders;

  Searched(String prefix, float weight, boolean forReaders) {
    this.prefix = prefix;
    this.weight = weight;
    this.forReaders = forReaders;
  }

  static List<Searched> by(SearchRequest.Viewer viewer) {
    return Stream.of(values())
        .filter(part -> part.forReaders || viewer == SearchRequest.Viewer.STAFF)
        .toList();
  }
}
