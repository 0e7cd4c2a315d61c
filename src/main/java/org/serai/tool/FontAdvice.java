package org.serai.tool;

import java.util.List;
import java.util.Locale;

/** Which Debian package draws which script. */
public final class FontAdvice {
  private static final String CJK = "fonts-noto-cjk";
  private static final String OTHERS = "fonts-noto-core";

  /** A package, its major scripts, and a language that fontconfig knows for each. */
  record Fonts(String install, String scripts, List<String> languages) {}

  static final List<Fonts> PACKAGES =
      List.of(
          new Fonts("fonts-liberation", "Latin, Greek and Cyrillic", List.of("en", "el", "ru")),
          new Fonts(CJK, "Chinese, Japanese and Korean", List.of("zh-cn", "zh-tw", "ja", "ko")),
          new Fonts(
              OTHERS,
              "Arabic, Hebrew, Indic, Thai and Ethiopic scripts",
              List.of("ar", "he", "hi", "bn", "ta", "th", "am")));

  private FontAdvice() {}

  public static String forMissing(int character) {
    Character.UnicodeScript script = Character.UnicodeScript.of(character);
    String name =
        script.name().charAt(0)
            + script.name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    String install =
        switch (script) {
          case HAN, HIRAGANA, KATAKANA, HANGUL, BOPOMOFO -> CJK;
          default -> OTHERS;
        };
    return "no installed font has all its " + name + " characters; try apt install " + install;
  }
}
