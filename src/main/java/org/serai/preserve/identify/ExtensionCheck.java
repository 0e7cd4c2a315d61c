package org.serai.preserve.identify;

import java.util.List;
import java.util.Set;
import org.serai.job.FileJob;
import org.serai.policy.Format;
import org.serai.policy.Formats;
import org.serai.policy.pronom.PlainText;
import org.serai.support.disk.Names;
import org.serai.transfer.Identification;

/** Tells whether a file's name promises another format than it holds. */
final class ExtensionCheck {
  /** Some format claims each of these, but people give them to anything. */
  private static final Set<String> MEANINGLESS = Set.of("bak", "bin", "dat", "data", "old", "tmp");

  private ExtensionCheck() {}

  /** What is amiss, or an empty string. */
  static String mismatch(FileJob file, Identification found) {
    Formats formats = file.setup().policy().formats();
    Format format = formats.get(found.id());
    String extension = Names.extension(file.entry().name());
    List<Format> promised = formats.withExtension(extension);
    // Plain text goes by any name. It is news only when the name promises something else.
    boolean anyText =
        format.id().equals(PlainText.PUID)
            && (promised.stream().allMatch(other -> other.group().startsWith("Text"))
                || promised.stream()
                    .anyMatch(other -> other.recognition().mimeType().startsWith("text/")));
    boolean noPromise =
        promised.isEmpty() || MEANINGLESS.contains(extension) || extension.matches("\\d+");
    if (noPromise
        || anyText
        || format.recognition().extensions().isEmpty()
        || formats.isUsual(format, extension)
        || promised.stream().anyMatch(other -> other.name().equals(format.name()))
        || found.basis().equals(Identification.BY_EXTENSION)) {
      return "";
    }
    return "it is " + found.label() + ", for which ." + extension + " is not a usual extension";
  }

  /**
   * A PNG that is named like a JPEG is still a picture, but a web page named like a PDF is news.
   */
  static boolean promisesAnotherKind(FileJob file, Identification found) {
    Formats formats = file.setup().policy().formats();
    String group = formats.get(found.id()).group();
    return formats.withExtension(Names.extension(file.entry().name())).stream()
        .noneMatch(promised -> promised.group().equals(group));
  }
}
