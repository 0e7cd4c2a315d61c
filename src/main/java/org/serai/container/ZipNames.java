package org.serai.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.serai.support.text.SavedText;

/** Reads the names in a ZIP file. Old ones do not say which code page they are in. */
final class ZipNames {

  private static final Charset JAPANESE = Charset.forName("windows-31j");
  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{IsHiragana}\\p{IsKatakana}\\p{IsHan}ー&&[^\\uFF61-\\uFF9F]]{2}|(?<![A-Za-z])\\p{IsHan}(?![A-Za-z])");

  private final Charset legacy;
  private final CodePage codePage;

  ZipNames(List<ZipArchiveEntry> entries, CodePage codePage) {
    this.codePage = codePage;
    List<byte[]> names =
        entries.stream()
            .filter(entry -> !isMarked(entry))
            .map(ZipArchiveEntry::getRawName)
            .filter(name -> SavedText.strictly(name, UTF_8).isEmpty())
            .toList();
    legacy = names.stream().allMatch(ZipNames::readsAsJapanese) ? JAPANESE : CodePage.DOS;
  }

  /** An accented letter and the next one also decode as a kanji, but one stuck to Latin letters. */
  static boolean readsAsJapanese(byte[] name) {
    return SavedText.strictly(name, JAPANESE).filter(text -> WORD.matcher(text).find()).isPresent();
  }

  /** The flag for UTF-8 is not believed: a name that is UTF-8 shows it. */
  private static boolean isMarked(ZipArchiveEntry entry) {
    return entry.getNameSource() == ZipArchiveEntry.NameSource.UNICODE_EXTRA_FIELD;
  }

  String of(ZipArchiveEntry entry) {
    String name = isMarked(entry) ? entry.getName() : codePage.read(entry.getRawName(), legacy);
    return entry.getPlatform() == ZipArchiveEntry.PLATFORM_UNIX ? name : name.replace('\\', '/');
  }
}
