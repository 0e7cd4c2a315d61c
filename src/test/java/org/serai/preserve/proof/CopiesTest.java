package org.serai.preserve.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.transfer.ToolRun;

/** Tests of one family's copies, which judge them with readers that the product does not use. */
abstract class CopiesTest extends SiteTest {
  /** A transfer of what the scripts in {@code copies/} of these names write. */
  protected Path cases(String... names) throws Exception {
    Path folder = transfer();
    for (String name : names) {
      Shell.sh(
          folder,
          "bash \"$1\"",
          Fixtures.ROOT.resolve("src/test/resources/copies/" + name + ".sh"));
    }
    return folder;
  }

  /** What a script prints of a file, which it finds as ./copy. */
  protected String read(Path file, String script) throws Exception {
    return Shell.sh(Files.createTempDirectory(tmp, "read"), "cp \"$1\" copy; " + script, file);
  }

  protected static void assertFaithful(Ingested result, String... names) throws IOException {
    for (String name : names) {
      assertThat(result.paths("preservation"))
          .as("%s; %s", name, result.problems())
          .contains(result.data().relativize(result.preservationCopy(name)).toString());
      assertThat(result.copyEvents(name, "verification"))
          .as(name)
          .singleElement()
          .asString()
          .contains("| pass | faithful: ");
    }
  }

  /** The ids of the commands that ran on a file and its copies, and succeeded. */
  protected static List<String> commandsOn(Ingested result, String name) throws IOException {
    return SITE
        .jobs()
        .load(result.uuid())
        .facts(UUID.fromString(result.uuidOf(name)), ToolRun.FACT)
        .stream()
        .filter(run -> run.exitCode() == 0)
        .map(ToolRun::command)
        .toList();
  }

  /** The red, green and blue of three patches side by side in a picture or a clip. */
  protected List<Integer> patches(Path file) throws Exception {
    return Stream.of(
            read(
                    file,
                    "ffmpeg -v error -i copy -frames:v 1 -vf format=rgb24,scale=3:1:flags=neighbor -f rawvideo - | od -An -tu1 | xargs")
                .split(" ", -1))
        .map(Integer::valueOf)
        .toList();
  }
}
