package org.serai.preserve.identify;

import java.util.List;
import org.serai.job.FileJob;
import org.serai.policy.Format;
import org.serai.policy.Formats;
import org.serai.policy.pronom.PlainText;
import org.serai.support.disk.Names;
import org.serai.transfer.Identification;

/** Tells whether a file's name promises another format than it holds. */
final class ExtensionCheck {
  private ExtensionCheck() {}

  /** What is amiss, or an empty string. */
  static String mismatch(FileJob file, Identification format) {
    Formats formats = file.job().policy().formats();
    String extension = Names.extension(file.entry().name());
    List<String> usual = formats.get(format.id()).extensions();
    // Plain text goes by any name. It is news only when the name promises something else.
    List<Format> promised = formats.withExtension(extension);
    boolean harmless =
        format.id().equals(PlainText.PUID)
            && (promised.stream().allMatch(other -> other.group().startsWith("Text"))
                || promised.stream().anyMatch(other -> other.mimeType().startsWith("text/")));
    if (extension.isEmpty()
        || usual.isEmpty()
        || usual.contains(extension)
        || harmless
        || format.basis().equals("extension only")) {
      return "";
    }
    return "it is " + format.label() + ", for which ." + extension + " is not a usual extension";
  }
}
