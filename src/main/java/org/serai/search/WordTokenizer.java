package org.serai.search;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.icu.ICUFoldingFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * Cuts text into runs of letters and runs of digits, without case or accents. In a script that has
 * no spaces each character is a word, so that a phrase finds any part of a sentence.
 */
final class WordTokenizer extends Tokenizer {
  private static final int LONGEST = 100;
  private static final Set<Character.UnicodeScript> UNSPACED =
      EnumSet.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA,
          Character.UnicodeScript.HANGUL,
          Character.UnicodeScript.THAI,
          Character.UnicodeScript.LAO,
          Character.UnicodeScript.KHMER,
          Character.UnicodeScript.MYANMAR);

  private enum Kind {
    GAP,
    LETTER,
    DIGIT,
    ALONE,
    /** Belongs to the character before it. */
    MARK
  }

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final char[] buffer = new char[4096];
  private final StringBuilder word = new StringBuilder();
  private int filled;
  private int at;
  private int offset;

  static Analyzer analyzer() {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(new WordTokenizer());
      }
    };
  }

  static List<String> wordsOf(String text) {
    List<String> words = new ArrayList<>();
    try (WordTokenizer tokens = new WordTokenizer()) {
      tokens.setReader(new StringReader(text));
      tokens.reset();
      while (tokens.incrementToken()) {
        words.add(tokens.term.toString());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    for (int first = peek(); first >= 0; first = peek()) {
      int start = offset;
      Kind kind = kindOf(first);
      word.setLength(0);
      take(first);
      if (kind != Kind.GAP && kind != Kind.MARK) {
        for (int next = peek();
            next >= 0 && word.length() < LONGEST && continues(kind, kindOf(next));
            next = peek()) {
          take(next);
        }
        if (term.append(fold(first)).length() > 0) {
          offsets.setOffset(start, offset);
          return true;
        }
      }
    }
    return false;
  }

  private static boolean continues(Kind word, Kind next) {
    return next == Kind.MARK || (next == word && word != Kind.ALONE);
  }

  private static Kind kindOf(int c) {
    if (c < 128) {
      return Character.isLetter(c) ? Kind.LETTER : Character.isDigit(c) ? Kind.DIGIT : Kind.GAP;
    }
    int type = Character.getType(c);
    // With the parts of a Hangul syllable as a Mac stores it, and the voicing marks of half-width
    // kana.
    if (type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || (type == Character.FORMAT && c != 0x200B)
        || (c >= 0x1160 && c <= 0x11FF)
        || c == 0xFF9E
        || c == 0xFF9F) {
      return Kind.MARK;
    } else if (Character.isDigit(c)) {
      return Kind.DIGIT;
    } else if (!Character.isAlphabetic(c) || c == 0x02BC) {
      return Kind.GAP;
    }
    return isKana(c) || UNSPACED.contains(Character.UnicodeScript.of(c)) ? Kind.ALONE : Kind.LETTER;
  }

  private static boolean isKana(int c) {
    return (c >= 0x3040 && c <= 0x30FF) || (c >= 0xFF66 && c <= 0xFF9D);
  }

  /** The marks on kana are no accents: they make another syllable. */
  private String fold(int first) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) >= 128) {
        return isKana(first)
            ? Normalizer.normalize(word, Normalizer.Form.NFKC)
            : ICUFoldingFilter.NORMALIZER.normalize(word);
      }
    }
    return word.toString().toLowerCase(Locale.ROOT);
  }

  /** The next character, or -1 at the end. */
  private int peek() throws IOException {
    if (filled - at < 2) {
      System.arraycopy(buffer, at, buffer, 0, filled - at);
      filled -= at;
      at = 0;
      filled += IOUtils.read(input, buffer, filled, buffer.length - filled);
    }
    return at < filled ? Character.codePointAt(buffer, at, filled) : -1;
  }

  private void take(int c) {
    word.appendCodePoint(c);
    at += Character.charCount(c);
    offset += Character.charCount(c);
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(offset, offset);
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    filled = 0;
    at = 0;
    offset = 0;
  }
}
