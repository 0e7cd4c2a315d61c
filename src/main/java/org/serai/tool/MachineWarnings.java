package org.serai.tool;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.serai.home.Scratch;
import org.serai.support.disk.Programs;

/** What this machine lacks, though every tool is installed. */
public record MachineWarnings(ToolRunner runner, Programs programs, Scratch scratch) {
  public List<String> all() throws IOException {
    List<String> warnings = new ArrayList<>();
    if (programs.has("perl")
        && !run("perl", scratch.support().resolve("confine.pl").toString(), "--check").ok()) {
      warnings.add(
          "this system has no Landlock, so a tool can read any file that Serai's account can, and a document's link to one can bring it into a copy. It takes Linux 5.13 or later, with Landlock enabled");
    }
    if (programs.has("7z") && !run("7z", "i").stdout().contains("zstd")) {
      warnings.add(
          "this build of 7-Zip cannot read Zstandard, so such files are kept as they are, with a finding. 7-Zip 24 or later can");
    }
    return warnings;
  }

  private ToolResult run(String... words) throws IOException {
    return runner.run(
        new ToolRequest(
            List.of(words),
            Map.of(),
            scratch.root(),
            Duration.ofMinutes(1),
            1_000_000,
            ToolRequest.Guard.NONE));
  }
}
