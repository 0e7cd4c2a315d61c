package org.serai.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** The manual's examples, so that tests run what readers see. */
public final class Docs {
  private Docs() {}

  /** The first fenced block on a page that holds this text. */
  public static String example(String page, String text) throws IOException {
    return Pattern.compile("(?s)```\\w*\n(.*?)```")
        .matcher(Files.readString(Fixtures.ROOT.resolve("docs").resolve(page)))
        .results()
        .map(block -> block.group(1))
        .filter(block -> block.contains(text))
        .findFirst()
        .orElseThrow();
  }
}
