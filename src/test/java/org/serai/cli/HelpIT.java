package org.serai.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.serai.support.Shipped;
import org.serai.testing.FolderTest;
import org.serai.testing.Launched;
import org.serai.testing.Shell;

/** What the launcher really prints. */
class HelpIT extends FolderTest {
  private String printed(List<String> words) throws Exception {
    Shell.Result result =
        Shell.run(tmp, Launched.ENVIRONMENT, Launched.words(tmp.resolve("home"), words.toArray()));
    assertThat(result.code()).as("%s: %s", words, result.all()).isZero();
    assertThat(result.err()).isEmpty();
    return result.out();
  }

  /** Returns how many commands it has checked, this one and those that its help lists. */
  private int checkHelp(List<String> command) throws Exception {
    String help = printed(Stream.concat(command.stream(), Stream.of("--help")).toList());
    assertThat(help)
        .startsWith(("Usage: serai " + String.join(" ", command)).strip())
        .contains(
            "-h, --help", command.contains("get") ? "--version=N" : "-V, --version", "--home=DIR")
        .doesNotContain("${", "picocli", "%n", "null");
    int checked = 1;
    for (String line :
        help.lines()
            .dropWhile(each -> !each.equals("Commands:"))
            .filter(each -> each.matches("  \\w.*"))
            .toList()) {
      checked +=
          checkHelp(
              Stream.concat(command.stream(), Stream.of(line.strip().split(" ", 2)[0])).toList());
    }
    return checked;
  }

  @Test
  void everyCommandHasItsHelp() throws Exception {
    assertThat(checkHelp(List.of())).isGreaterThan(25);
    assertThat(tmp.resolve("home")).doesNotExist();
  }

  @Test
  void theShortFormsAndTheCompletionKnowTheOptions() throws Exception {
    assertThat(printed(List.of("ingest", "-h"))).startsWith("Usage: serai ingest");
    assertThat(printed(List.of("-V"))).isEqualTo("Serai " + Shipped.VERSION + "\n");
    assertThat(printed(List.of("completion")))
        .contains("--help")
        .doesNotContain("picocli.help", "picocli.version");
  }
}
