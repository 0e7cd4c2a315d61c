package org.serai.tool.helper;

import java.nio.file.Path;
import org.serai.support.Shipped;

/**
 * A library that reads files in the helper process. It needs a public constructor without
 * arguments.
 */
public interface HostedParser {
  default String version() throws Exception {
    return Shipped.VERSION;
  }

  /** Returns what a script of the command's usage would print. */
  String parse(Path file, String argument) throws Exception;
}
