package org.serai.tool.helper;

import java.nio.file.Path;

/**
 * A library that reads files in the helper process. It needs a public constructor without
 * arguments.
 */
public interface HostedParser {
  String version() throws Exception;

  /** Returns what a script of the command's usage would print. */
  String parse(Path file, String argument) throws Exception;
}
