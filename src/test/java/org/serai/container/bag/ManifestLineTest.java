package org.serai.container.bag;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.serai.testing.Texts;

class ManifestLineTest {
  @Provide
  Arbitrary<String> paths() {
    return Texts.madeOf(
        8, "a", " ", "*", "\\", "\\n", "\n", "\r", "%", "%0A", "%25", "é", "😀", ") = ", "(", "#",
        ",", "/", "\t", "\u2028");
  }

  @Property(seed = "8")
  void aWrittenLineIsOneLineAndGivesItsPathBack(@ForAll("paths") String path) {
    assertThat(ManifestLine.of("0a1b", "data/" + path).text().lines())
        .singleElement()
        .satisfies(
            line ->
                assertThat(ManifestLine.parse(line).orElseThrow())
                    .returns("0a1b", ManifestLine::digest)
                    .returns("data/" + path, ManifestLine::path));
  }
}
