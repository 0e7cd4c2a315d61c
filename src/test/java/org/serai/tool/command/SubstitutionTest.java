package org.serai.tool.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.serai.support.text.ShellWords;
import org.serai.testing.Fixtures;
import org.serai.testing.Shell;
import org.serai.testing.Texts;

class SubstitutionTest {
  @Provide
  Arbitrary<String> values() {
    return Texts.madeOf(
            8,
            "a",
            " ",
            "'",
            "\"",
            "\\",
            "$(echo x)",
            "`echo x`",
            "$HOME",
            "*",
            "\n",
            ";",
            "&",
            "-n",
            "%value%",
            "{a,b}",
            "é",
            "!",
            "~")
        .map(value -> value + ".");
  }

  @Property(seed = "3", tries = 300)
  void aValueIsOneLiteralArgumentWhereverAScriptPutsIt(@ForAll("values") String value)
      throws Exception {
    String script =
        "printf '[%s]' %value% \"%value%\" '%value%' $'%value%' \"$(printf %s %value%)\" \"`printf %s \"%value%\"`\" # it's %value%\ncat <<'END'\n[%value%]$x\nEND\n";
    Shell.Result result =
        Shell.run(
            Fixtures.ROOT,
            Map.of(Substitution.environmentName("value"), value),
            List.of("bash", "-c", Substitution.bash(script, Set.of("value"))));
    assertThat(result.all()).isEqualTo(("[" + value + "]").repeat(7) + "$x\n");
    assertThat(
            ShellWords.split("%value% \"%value%\" '%value%'").stream()
                .map(word -> Substitution.plain(word, Map.of("value", value))))
        .containsExactly(value, value, value);
  }
}
