package org.serai.tool.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.serai.support.disk.Names;

/**
 * Gives a tool a plain name for its input. Some read {@code [0]}, {@code %d} or {@code *} in a
 * path.
 */
public final class InputLink {
  private InputLink() {}

  /** The name of a link to the input, made in this folder. */
  public static String input(CommandCall call, Path folder) throws IOException {
    String name = "input" + Names.suffix(call.input().toString());
    Files.createSymbolicLink(folder.resolve(name), call.input());
    return name;
  }
}
