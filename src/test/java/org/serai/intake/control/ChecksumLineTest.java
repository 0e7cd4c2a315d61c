package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.serai.testing.Texts;

class ChecksumLineTest {
  private static final String DIGEST = "0cc175b9c0f1b6a831c399e269772661";

  @Provide
  Arbitrary<String> paths() {
    return Texts.madeOf(
        8, "a", " ", "*", "\\", "\\n", "\n", "\r", "%", "%0A", "%25", "é", "😀", ") = ", "(", "#",
        ",", "/", "\t", "\u2028");
  }

  @Property(seed = "7")
  void aLineAsCoreutilsWritesItGivesItsPathBack(@ForAll("paths") String path) {
    String escaped = path.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    String mark = escaped.equals(path) ? "" : "\\";
    assertThat(
            List.of(
                DIGEST + "  " + escaped,
                DIGEST + " *" + escaped,
                "MD5 (" + escaped + ") = " + DIGEST))
        .allSatisfy(
            line ->
                assertThat(ChecksumLine.parse(mark + line))
                    .isEqualTo(new ChecksumLine(DIGEST, path)));
  }
}
