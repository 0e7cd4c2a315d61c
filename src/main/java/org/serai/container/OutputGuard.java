package org.serai.container;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.serai.job.ExpansionLimit;
import org.serai.support.disk.TreeState;
import org.serai.tool.ToolRequest;

/** Stops an external extractor as soon as it has written too much. */
public final class OutputGuard implements ToolRequest.Guard {
  private final Path output;
  private final ExpansionLimit limit;
  private long nextCheck = System.nanoTime();

  public OutputGuard(Path output, ExpansionLimit limit) {
    this.output = output;
    this.limit = limit;
  }

  @Override
  public Optional<String> check() {
    long start = System.nanoTime();
    if (start - nextCheck < 0) {
      return Optional.empty();
    }
    try {
      TreeState written = TreeState.of(output);
      return limit.objection(written.files(), written.bytes());
    } catch (IOException stillChanging) {
      return Optional.empty();
    } finally {
      // Counting may take a fifth of the time, however many files there are.
      nextCheck = System.nanoTime() + 4 * (System.nanoTime() - start);
    }
  }
}
