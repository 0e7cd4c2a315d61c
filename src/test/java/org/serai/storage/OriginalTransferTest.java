package org.serai.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class OriginalTransferTest extends TwoLocationsTest {
  private static final String CONTENT =
      """
      mkdir -p 'box (1)/empty' access metadata/submissionDocumentation logs
      for name in 'box (1)/my page?.txt' "$(printf 'caf\\351 100%%.txt')" a.txt access/a.txt A.TXT metadata/notes.txt metadata/submissionDocumentation/deed.txt logs/copy.log; do echo "$name" >"$name"; done
      find . -exec touch -d '1998-03-14 10:00:00.123456' {} +
      """;

  /** Names, kinds, dates and bytes. */
  private String listing(Path folder) throws Exception {
    return Shell.sh(
        folder,
        "find . -printf '%p %y %T@\\n' | sort | cat -v; find . -type f -exec cat {} + | sort | md5sum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "tar-gzip"})
  void aTransferComesBackExactlyAsItCame(String compression) throws Exception {
    Path source = made(CONTENT);
    Ingested aip = stored(source, "normalize=none compression=" + compression);
    replicated(reingest(aip, "metadata.csv", "filename,dc.title\nobjects/a.txt,A\n"));
    Shell.Result result =
        succeeds("get", aip.uuid(), "--to", tmp.resolve("out"), "--original-names");
    assertThat(result.out().strip()).isEqualTo(tmp.resolve("out/transfer").toString());
    assertThat(result.err()).doesNotContain("given back");
    assertThat(listing(tmp.resolve("out/transfer"))).isEqualTo(listing(source));
    assertThat(fails("get", aip.uuid(), "--to", tmp.resolve("out"), "--original-names"))
        .contains("already there");

    succeedsInNewHome("rebuild");
    succeedsInNewHome("get", aip.uuid(), "--to", tmp.resolve("again"), "--original-names");
    assertThat(listing(tmp.resolve("again/transfer"))).isEqualTo(listing(source));
    succeedsInNewHome(
        "get", aip.uuid(), "box (1)/my page?.txt", "--to", tmp.resolve("one"), "--original-names");
    assertThat(tmp.resolve("one/my page?.txt")).exists();
  }

  @Test
  void whatIsNotInTheAipIsNamed() throws Exception {
    Path source =
        made(
            "echo a >a.txt; zip -qm box.zip a.txt; echo b >b.txt; touch Thumbs.db; ln -s b.txt link");
    Ingested aip = stored(source, "normalize=none delete-packages=yes");
    assertThat(succeeds("get", aip.uuid(), "--to", tmp.resolve("out"), "--original-names").all())
        .contains(
            "Not given back: Thumbs.db", "Not given back: link", "Given back as a folder: box.zip");
    assertThat(Fixtures.snapshot(tmp.resolve("out/transfer")))
        .containsOnlyKeys("b.txt", "box.zip/a.txt");
  }
}
