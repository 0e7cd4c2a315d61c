package org.serai.transfer;

import java.util.Optional;
import java.util.regex.Pattern;
import org.serai.support.disk.Names;

/** What computers leave on a drive, as far as a path and a size give it away. */
public final class SystemFiles {
  private static final Pattern BIN =
      folder(
          "\\$RECYCLE\\.BIN|(?-i:RECYCLE[RD])|Recycled(?=/(D[a-z]\\d+|INFO2?)\\b)|\\.Trash(es|-\\d+)?|\\.local/share/Trash|Network Trash Folder|#recycle|@Recycle");
  private static final Pattern SYSTEM_FOLDER =
      folder(
          "System Volume Information|\\.Spotlight-V100|\\.fseventsd|\\.TemporaryItems|\\.DocumentRevisions-V100|\\.dropbox\\.cache|@eaDir|TheVolumeSettingsFolder|\\.thumbnails|\\.AppleDB|\\.AppleDesktop");
  private static final Pattern SYSTEM_FILE =
      Pattern.compile(
          "(?is)(pagefile|hiberfil|swapfile)\\.sys|(eh)?thumbs(_vista)?\\.db|desktop\\.ini|(icon|thumb)cache\\w*\\.db|dumpstack\\.log(\\.tmp)?|386spart\\.par|win386\\.swp"
              + "|\\.(localized|apdisk|VolumeIcon\\.icns|com\\.apple\\.timemachine\\.\\w+|metadata_never_index|dropbox(\\.attr|\\.device)?|directory)|Desktop D[BF]|.*:Zone\\.Identifier");
  private static final Pattern LOCK =
      Pattern.compile("(?s)~\\$.+|\\.~lock\\..+#|.+\\.(?i:laccdb|ldb|idlk|dwl2?)");
  private static final int LARGEST_LOCK = 1024;

  private SystemFiles() {}

  private static Pattern folder(String names) {
    return Pattern.compile("(?is).*/(" + names + ")/.+");
  }

  public static Optional<Nature> natureOf(Entry file) {
    String name = Names.base(file.name());
    if (BIN.matcher(file.name()).matches()) {
      return Optional.of(Nature.RECYCLE_BIN);
    } else if (SYSTEM_FOLDER.matcher(file.name()).matches()
        || SYSTEM_FILE.matcher(name).matches()) {
      return Optional.of(Nature.SYSTEM_FILE);
    }
    return Optional.of(Nature.LOCK_FILE)
        .filter(unused -> LOCK.matcher(name).matches() && file.size() <= LARGEST_LOCK);
  }
}
