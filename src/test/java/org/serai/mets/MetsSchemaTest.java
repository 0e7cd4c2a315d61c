package org.serai.mets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.xml.SafeXml;
import org.serai.support.xml.XmlFile;
import org.serai.support.xml.XmlWriter;
import org.serai.testing.FolderTest;

class MetsSchemaTest extends FolderTest {
  private static final int SECTIONS = 20_000;

  /** Large enough to be validated in halves, with one section that is as given. */
  private Path mets(int at, String attribute, String end) throws IOException {
    Path file = tmp.resolve("mets.xml");
    try (XmlFile mets = new XmlFile(file, 0)) {
      XmlWriter out = MetsWriter.startDocument(mets.xml(), MetsWriter.Dates.first(Instant.EPOCH));
      for (int i = 0; i < SECTIONS; i++) {
        out.start("mets:amdSec", i == at ? attribute : "ID", "amdSec_" + i).end();
      }
      out.raw(end).end();
    }
    assertThat(MetsHalves.of(file)).isPresent();
    return file;
  }

  @Test
  void aLargeMetsIsValidInItsHalves() throws IOException {
    Path sound = mets(0, "ID", "<mets:structMap><mets:div/></mets:structMap>");
    MetsHalves halves = MetsHalves.of(sound).orElseThrow();
    int sections = 0;
    for (InputStream half : List.of(halves.first(), halves.second())) {
      try (half) {
        sections +=
            SafeXml.all(SafeXml.parse(new String(half.readAllBytes(), UTF_8)), "amdSec").size();
      }
    }
    assertThat(sections).isEqualTo(SECTIONS);
    MetsSchema.check(sound);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, SECTIONS / 2, SECTIONS - 1})
  void aFaultInEitherHalfIsNamedByItsLineInTheWhole(int at) throws IOException {
    Path faulty = mets(at, "WRONG", "<mets:structMap><mets:div/></mets:structMap>");
    assertThatThrownBy(() -> MetsSchema.check(faulty))
        .hasMessageContaining("line " + (at + 4) + ":")
        .hasMessageContaining("WRONG");
  }

  @Test
  void theEndThatTheFirstHalfIsLentDoesNotStandInForTheFilesOwn() throws IOException {
    Path unfinished = mets(0, "ID", "");
    assertThatThrownBy(() -> MetsSchema.check(unfinished)).hasMessageContaining("structMap");
  }
}
