package org.serai.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Tests that make transfers in a folder of their own. */
public abstract class FolderTest {
  @TempDir protected Path tmp;

  protected Path transfer(String... pathsAndTexts) throws IOException {
    return Fixtures.files(Files.createTempDirectory(tmp, "in").resolve("transfer"), pathsAndTexts);
  }

  /** A transfer of whatever a script writes. */
  protected Path made(String script, Object... arguments) throws Exception {
    Path folder = transfer();
    Shell.sh(folder, script, arguments);
    return folder;
  }
}
