package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.serai.testing.Texts;

class StoredNamesTest {
  @Provide
  Arbitrary<List<String>> names() {
    return Texts.madeOf(
            5,
            "a",
            "A",
            "_1",
            ".",
            "-",
            "^",
            " ",
            "\n",
            "é",
            "e\u0301",
            "É",
            "ß",
            "SS",
            "😀",
            ".txt",
            "文".repeat(40),
            "x".repeat(170))
        .list()
        .ofMaxSize(40);
  }

  @Property(seed = "1")
  void storedNamesAreSafeShortAndDistinctWhateverTheCase(@ForAll("names") List<String> names) {
    StoredNames folder = new StoredNames();
    List<String> stored = names.stream().map(folder::claim).toList();
    assertThat(stored.stream().map(name -> TrueNames.nfc(name.toUpperCase(Locale.ROOT))))
        .doesNotHaveDuplicates();
    assertThat(stored)
        .doesNotContain(".", "..")
        .allMatch(
            name ->
                name.matches("(?!-)[\\p{L}\\p{M}\\p{Nd}._-]+")
                    && name.getBytes(UTF_8).length <= StoredNames.MAX_BYTES);
  }
}
