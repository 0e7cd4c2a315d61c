package org.serai.transfer;

/** What one command did with one file. Long output is cut. */
public record ToolRun(
    String command, String script, int exitCode, String stdout, String stderr, long millis) {
  public static final FactType<ToolRun> FACT = new FactType<>("tool-run", ToolRun.class);
}
