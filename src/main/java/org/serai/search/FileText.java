package org.serai.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The text of an original and of its copies.
 *
 * @param sources tells which bytes it was read from, so that they are not read twice
 */
record FileText(String sources, Map<Searched, FileText.Passage> passages, FileText.Gap gap) {
  /** The index keeps this much of a text for snippets. */
  static final int KEPT_CHARACTERS = 1_000_000;

  /** And it finds words in this much. */
  static final int MOST_CHARACTERS = 30_000_000;

  /** Why words of a file may not be found. The names are in the index. */
  enum Gap {
    NONE(""),
    TOO_LONG("only the first 30 million characters of its text are searched"),
    UNREADABLE("its text could not be read to the end, as it is locked, damaged or too large"),
    UNREACHABLE("its text has not been read, as no undamaged replica could be reached");

    final String words;

    Gap(String words) {
      this.words = words;
    }
  }

  /** A text, or the start of one that is in a file. */
  record Passage(String start, @Nullable Path whole) {}

  static Reader open(Path text) throws IOException {
    return new InputStreamReader(Files.newInputStream(text), UTF_8);
  }

  /** About how much of the heap it takes while it waits to be written, in characters. */
  long weight() {
    return passages.values().stream()
        .mapToLong(each -> each.whole() == null ? each.start().length() : MOST_CHARACTERS)
        .sum();
  }
}
