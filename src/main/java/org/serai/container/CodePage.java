package org.serai.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.transfer.Option;

/** Reads names that do not say which code page they are in, and remembers where it had to guess. */
public final class CodePage {
  public static final Charset DOS = Charset.forName("IBM437");
  private static final Charset MAC = Charset.forName("x-MacRoman");
  private static final Pattern NOT_LATIN =
      Pattern.compile("[\\x80-\\xFF]{3}|[\\x80-\\xFF]{2}.?[\\x80-\\xFF]{2}");

  private final @Nullable Charset named;
  private final ExtractionLog log;
  private boolean doubted;

  /**
   * @param choice the configuration's value
   */
  public CodePage(String choice, ExtractionLog log) {
    this.named = choice.equals(Option.GUESS) ? null : Charset.forName(choice);
    this.log = log;
  }

  /** The same, for names whose doubts nobody need hear. */
  public CodePage silent() {
    return new CodePage(named == null ? Option.GUESS : named.name(), new ExtractionLog());
  }

  /** The code page that the configuration names. */
  Optional<Charset> named() {
    return Optional.ofNullable(named);
  }

  /**
   * As UTF-8 if it is that, or else in the named code page, or else by a guess.
   *
   * @param usual the best guess; with none, the doubtful bytes are percent-encoded
   */
  public String read(byte[] name, @Nullable Charset usual) {
    return SavedText.strictly(name, UTF_8)
        .or(() -> named().flatMap(charset -> SavedText.strictly(name, charset)))
        .orElseGet(() -> guess(name, usual));
  }

  /** An accented letter here and there is Mac OS Roman. A run of them is some other script. */
  public String readMac(byte[] name) {
    boolean ownScript = named != null && named.name().startsWith("x-Mac");
    return ownScript
            || NOT_LATIN.matcher(new String(name, ISO_8859_1)).find()
            || ZipNames.readsAsJapanese(name)
        ? read(name, MAC)
        : new String(name, MAC);
  }

  private String guess(byte[] name, @Nullable Charset usual) {
    String text = usual == null ? TrueNames.decode(name) : new String(name, usual);
    doubt(text, usual == null ? "with their odd bytes percent-encoded" : "as " + usual.name());
    return text;
  }

  void doubt(String example, String how) {
    if (!doubted) {
      doubted = true;
      log.omit(
          (named == null
                  ? "it does not say which code page its names are in"
                  : "not all of its names are in " + named.name())
              + ", so they were read "
              + how
              + ", as in \""
              + example
              + "\"; if that is wrong, name the code page with the configuration key "
              + Option.CODE_PAGE);
    }
  }
}
