package org.serai.preserve.identify;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

class SecondOpinionTest extends SiteTest {

  @Test
  void aGuessNeverReplacesAMatchBySignature() throws Exception {
    Path source = made("convert rose: png:rose.jpg");
    Ingested result = ingest(source, NO_COPIES + " identify-ingest=extension").holds(source);
    assertThat(result.puid("rose.jpg")).matches("fmt/1[123]");
    assertThat(result.events("rose.jpg", "format identification").get(1))
        .contains("Not used", "generic-jpeg");
  }

  /** Fido cannot be installed. The stand-in guesses and complains as version 1.6.1 does. */
  @Test
  void fidoIsKeptFromGuessingAndItsWarningsOutOfTheRecord() throws Exception {
    Path fido =
        Fixtures.files(
            tmp,
            "fido",
            """
        #!/bin/sh
        echo 'DeprecationWarning: something' >&2
        case $* in
          *-noextension*-pronom_only*'-bufsize 1048576'*a.tex) echo 'OK,9,fmt/280,"LaTeX","LaTeX",6,"a","None","signature"' ;;
          *-noextension*) echo 'KO,9,,,,6,"a",,"fail"' ;;
          *) echo 'OK,9,fmt/95,"PDF/A","External",6,"a","None","extension"' ;;
        esac
        """);
    policy("tools: [{id: fido, programs: [sh], version-command: echo 1.6.1}]");
    Shell.sh(fido, "install fido \"$1\"", PROGRAMS);
    Ingested result =
        ingest(transfer("a.tex", "words\n", "random.pdf", "\1\2\3"), NO_COPIES + " identify=fido");
    assertThat(result.puid("random.pdf")).isEmpty();
    assertThat(result.events("a.tex", "format identification"))
        .singleElement()
        .asString()
        .contains("fmt/280")
        .doesNotContain("Deprecation");
  }
}
