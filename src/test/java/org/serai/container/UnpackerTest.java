package org.serai.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.ListingTest;

/** Archives that bin/fuzz found. */
class UnpackerTest extends ListingTest {
  private static final int METHOD_IN_DIRECTORY = 10;
  private static final int CRC_IN_DIRECTORY = 16;

  private void unpack(byte[] zip, Path target) throws IOException {
    Extractions.unpack(SITE, Files.write(tmp.resolve("a.zip"), zip), target, 10);
  }

  private static byte[] changed(byte[] zip, int offset, int value) {
    zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + offset] = (byte) value;
    return zip;
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 93})
  void anEntryInZstandardIsLeftTo7ZipWhichIsNamedIfAbsent(int method) {
    assertThatThrownBy(
            () ->
                unpack(
                    changed(Fixtures.zip("a.txt", "a"), METHOD_IN_DIRECTORY, method),
                    tmp.resolve("out")))
        .isInstanceOf(InvalidInput.class)
        .hasMessageContainingAll("7-Zip", "apt install p7zip-full");
  }

  @Test
  void theNameOfADamagedEntryCannotPassForAFullDisk() {
    assertThatThrownBy(
            () ->
                unpack(
                    changed(Fixtures.zip("No space left on device", "a"), CRC_IN_DIRECTORY, 0),
                    tmp.resolve("out")))
        .isInstanceOf(InvalidInput.class)
        .hasMessageContaining("CRC");
  }

  @Test
  void anEntryWithNoNameStaysInsideARelativeTarget() throws IOException {
    unpack(Fixtures.zip(".", "a"), Fixtures.ROOT.relativize(tmp.resolve("out")));
    assertThat(Trees.children(tmp)).containsExactly(tmp.resolve("a.zip"), tmp.resolve("out"));
  }
}
