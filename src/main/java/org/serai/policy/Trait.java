package org.serai.policy;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Values;

/** Something in a source that its copy must keep, unless the command says that it may change. */
public enum Trait {
  PAGES("number of pages"),
  PIXEL_SIZE("size in pixels"),
  BIT_DEPTH("bit depth"),
  ALPHA("transparency"),
  SAMPLE_RATE("sample rate"),
  CHANNELS("number of channels"),
  STREAMS("stream", "streams"),
  SUBTITLES("track of subtitles or captions", "tracks of subtitles or captions"),
  DURATION("length"),
  SOUND("sound"),
  MESSAGES("number of messages"),
  ATTACHMENTS("attachment", "attachments"),
  CONTENT("decoded content"),
  LOOK("look"),
  TEXT("text"),
  CELLS("cell", "cells"),
  SHEETS("sheet", "sheets"),

  // From here on, an access copy may go without.
  FORMULAS("formula", "formulas"),
  LINKS("link", "links"),
  COMMENTS("comment", "comments"),

  HIDDEN_TEXT("hidden text"),
  EMBEDDED_FILES("embedded file", "embedded files"),
  FORM_FIELDS("form field", "form fields"),
  BOOKMARKS("bookmark", "bookmarks"),
  TAGS("structure tag", "structure tags"),
  LANGUAGE("language"),
  LAYERS("layer", "layers"),
  SIGNATURES("digital signature", "digital signatures"),
  SCRIPTS("script or action", "scripts or actions"),
  PICTURES("picture", "pictures"),
  METADATA("metadata field", "metadata fields"),
  PROFILE("colour profile"),
  RESOLUTION("resolution"),
  CHAPTERS("chapter", "chapters"),
  COVER("cover picture", "cover pictures"),
  TIMECODE("timecode"),
  COLOUR("colour tag", "colour tags"),
  FIELD_ORDER("field order"),
  ASPECT("aspect ratio"),
  ANIMATION("animation"),
  OBJECTS("object", "objects"),
  PARTS("part", "parts"),
  FEATURES("feature", "features");

  private static final String EXACT_CONTENT = "exact-content";

  private final String one;
  private final String many;

  Trait(String words) {
    this(words, words);
  }

  Trait(String one, String many) {
    this.one = one;
    this.many = many;
  }

  /** What a word of {@code may-change} stands for. */
  static Set<Trait> meantBy(String word) {
    return switch (Values.word(word)) {
      case "all" -> EnumSet.allOf(Trait.class);
      case "content" -> EnumSet.of(CONTENT, SOUND, LOOK, TEXT, CELLS);
      case EXACT_CONTENT -> EnumSet.of(CONTENT);
      default -> EnumSet.of(Values.constant(word, Trait.class));
    };
  }

  /** What a copy must keep, given its command's {@code may-change}. */
  public static Set<Trait> required(Purpose purpose, @Nullable Set<Trait> mayChange) {
    Set<Trait> required =
        switch (purpose) {
          case PRESERVATION -> EnumSet.allOf(Trait.class);
          case ACCESS ->
              mayChange == null
                  ? EnumSet.of(PAGES, STREAMS, DURATION, SOUND)
                  : EnumSet.range(PAGES, SHEETS);
          default ->
              mayChange == null ? EnumSet.noneOf(Trait.class) : EnumSet.range(PAGES, CONTENT);
        };
    required.removeAll(requireNonNullElse(mayChange, Set.of()));
    return required;
  }

  /** Whether a reader or listener would miss it, unlike what describes or arranges the content. */
  public boolean isContent() {
    return this != CONTENT
        && (compareTo(SHEETS) <= 0
            || Set.of(COMMENTS, EMBEDDED_FILES, FORM_FIELDS, PICTURES, OBJECTS).contains(this));
  }

  public String words(int count) {
    return count == 1 ? one : many;
  }

  @Override
  public String toString() {
    return Values.label(this);
  }
}
