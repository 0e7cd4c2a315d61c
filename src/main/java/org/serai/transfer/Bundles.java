package org.serai.transfer;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.support.disk.Names;

/**
 * The folders that a Mac, or a program, shows as one document. Each kind is known by its name and
 * by a file in it.
 */
public final class Bundles {
  private static final List<Kind> KINDS =
      List.of(
          new Kind("rtfd", "TXT\\.rtf"),
          new Kind(
              "pages|numbers|key", "Index\\.zip|Index/Document\\.iwa|index\\.(xml|apxl)(\\.gz)?"),
          new Kind("band|logicx", "projectData|Resources/ProjectInformation\\.plist"),
          new Kind("app|bundle|framework|plugin|pkg", "Contents/Info\\.plist"),
          new Kind("scriv", "[^/]+\\.scrivx"),
          new Kind("graffle", "data\\.plist"),
          new Kind("oo3|ooutline", "contents\\.xml"),
          new Kind("textbundle", "info\\.json"),
          new Kind("xcodeproj", "project\\.pbxproj"),
          new Kind("sparsebundle", "Info\\.plist"),
          new Kind("gdb", "gdb"));
  private static final Pattern FOLDER =
      Pattern.compile(
          "(?is)(.*?[^/]\\.("
              + KINDS.stream().map(Kind::extensions).collect(joining("|"))
              + "))/(.+)");

  private record Kind(String extensions, String mainFile) {}

  private Bundles() {}

  /** The outermost folder around a path that is named like a bundle. */
  public static Optional<String> around(String path) {
    return Optional.of(FOLDER.matcher(path)).filter(Matcher::matches).map(parts -> parts.group(1));
  }

  /** Whether this file shows that folder to be a bundle. */
  public static boolean isMainFile(String path) {
    Matcher parts = FOLDER.matcher(path);
    return parts.matches()
        && KINDS.stream()
            .anyMatch(
                kind ->
                    parts.group(2).matches("(?i)" + kind.extensions())
                        && parts.group(3).matches(kind.mainFile()));
  }

  /** The path by which a record is known: for a bundle or a web site, that of its folder. */
  public static String recordName(Entry original) {
    String name = original.name();
    if (original.nature() != Nature.ITEM) {
      return name;
    }
    return isMainFile(name)
        ? around(name).orElseThrow()
        : name.matches("(?is)objects/.+/index\\.html?") ? Names.folder(name) : name;
  }
}
