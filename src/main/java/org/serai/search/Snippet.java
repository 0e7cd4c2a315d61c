package org.serai.search;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.jspecify.annotations.Nullable;

/** A line of a file's text or description, in pieces, of which some were searched for. */
public record Snippet(List<Snippet.Piece> pieces) {
  private static final int BEFORE = 70;
  private static final int LENGTH = 220;
  private static final List<Searched> QUOTED =
      List.of(Searched.SHOWN_TEXT, Searched.ORIGINAL_TEXT, Searched.DESCRIPTION);

  public record Piece(String text, boolean found) {}

  public String text() {
    return pieces.stream().map(Piece::text).collect(joining());
  }

  /** Around the first word that was found, or else from the start. */
  static Snippet of(Document stored, @Nullable Matches matches, SearchRequest.Viewer viewer)
      throws IOException {
    List<Searched> parts =
        QUOTED.stream()
            .filter(Searched.by(viewer)::contains)
            .filter(part -> !requireNonNullElse(stored.get(part.name()), "").isBlank())
            .toList();
    for (Searched part : parts) {
      String text = stored.get(part.name());
      MatchesIterator places = matches == null ? null : matches.getMatches(part.name());
      if (places != null
          && places.next()
          && places.startOffset() >= 0
          && places.endOffset() <= text.length()) {
        return around(text, places);
      }
    }
    String start = parts.isEmpty() ? "" : stored.get(parts.get(0).name()).stripLeading();
    int end = edge(start, LENGTH);
    return new Snippet(
        List.of(
            new Piece(
                tidy(start.substring(0, end)).strip() + (start.substring(end).isBlank() ? "" : "…"),
                false)));
  }

  private static Snippet around(String text, MatchesIterator places) throws IOException {
    int from = Math.min(places.startOffset(), edge(text, places.startOffset() - BEFORE));
    int end = edge(text, Math.max(from + LENGTH, places.endOffset()));
    List<Piece> pieces = new ArrayList<>();
    int at = from;
    do {
      if (places.startOffset() >= at && places.endOffset() <= end) {
        String between = tidy(text.substring(at, places.startOffset()));
        pieces.add(
            new Piece(
                at > from
                    ? between
                    : (text.substring(0, from).isBlank() ? "" : "…") + between.stripLeading(),
                false));
        pieces.add(new Piece(tidy(text.substring(places.startOffset(), places.endOffset())), true));
        at = places.endOffset();
      }
    } while (places.next() && places.startOffset() < end);
    pieces.add(
        new Piece(
            tidy(text.substring(at, end)).stripTrailing()
                + (text.substring(end).isBlank() ? "" : "…"),
            false));
    return new Snippet(pieces);
  }

  /** The next space from there if one is near, and never the middle of a character. */
  private static int edge(String text, int wanted) {
    if (wanted <= 0 || wanted >= text.length()) {
      return wanted <= 0 ? 0 : text.length();
    }
    for (int at = wanted; at < Math.min(text.length(), wanted + 20); at++) {
      if (Character.isWhitespace(text.charAt(at))) {
        return at;
      }
    }
    return Character.isLowSurrogate(text.charAt(wanted)) ? wanted + 1 : wanted;
  }

  private static String tidy(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Z}]+", " ");
  }
}
