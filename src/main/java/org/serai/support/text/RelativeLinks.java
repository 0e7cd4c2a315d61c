package org.serai.support.text;

import java.util.regex.Pattern;

/**
 * LibreOffice makes a document's relative links absolute. So the document is opened deep inside
 * folders of one name, by which such links can be made relative again.
 */
public final class RelativeLinks {
  private static final String FOLDER = "relative-link/";
  private static final int DEPTH = 8;
  private static final Pattern ABSOLUTE =
      Pattern.compile("(?:file://|^)/(?:(?!file://).)*?/((?:" + FOLDER + ")+)");

  private RelativeLinks() {}

  /** Where the document must lie, below any folder. */
  public static String folders() {
    return FOLDER.repeat(DEPTH);
  }

  public static String restore(String text) {
    return !text.contains(FOLDER)
        ? text
        : ABSOLUTE
            .matcher(text)
            .replaceAll(
                found ->
                    "../".repeat(Math.max(0, DEPTH - found.group(1).length() / FOLDER.length())));
  }
}
