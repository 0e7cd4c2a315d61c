package org.serai.transfer;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.support.disk.Names;

/**
 * The {@code ._} files in which a Mac keeps a file's resource fork and attributes on other disks.
 */
public final class MacFiles {
  /** The Finder puts them in this folder when it makes a ZIP file. */
  public static final String FOLDER = "__MACOSX";

  public static final String MAGIC = "\0\5\026\7";
  public static final String FORMAT = "fmt/503";
  public static final String OLD_FORMAT = "fmt/966";

  private MacFiles() {}

  /** Whether a path is named like one. Its content must confirm that. */
  public static boolean isNamedSo(String path) {
    return Names.base(path).startsWith("._")
        || Names.base(Names.folder(path)).equals(".AppleDouble");
  }

  /**
   * Whether an identified file is one. It is kept, but is no work of its own to copy or describe.
   */
  public static boolean isSidecar(Entry entry) {
    return Names.segments(entry.name()).contains(FOLDER)
        || (isNamedSo(entry.name())
            && (entry.size() == 0 || Set.of(FORMAT, OLD_FORMAT).contains(entry.formatId())));
  }

  /** The names that its file may have, the likeliest first. */
  public static List<String> ownerNames(Entry sidecar) {
    String name = sidecar.name().replaceFirst("/(\\._|\\.AppleDouble/)([^/]*)$", "/$2");
    String top = "objects/" + FOLDER + "/";
    // Beside a zipped transfer, the paths still have the folders that wrapped it.
    String path = name.startsWith(top) ? name.substring(top.length()) : "";
    String inner = path.substring(path.indexOf('/') + 1);
    return Stream.concat(
            Stream.of(name.replace("/" + FOLDER + "/", "/")),
            Stream.of(
                    path, inner, path.replaceFirst("^data/", ""), inner.replaceFirst("^data/", ""))
                .flatMap(each -> Stream.of(each, "objects/" + each)))
        .filter(each -> !each.isEmpty())
        .distinct()
        .toList();
  }
}
