package org.serai.preserve.characterize;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.testing.SiteTest;

class ExifToolEngineTest extends SiteTest {

  @Test
  void aListOfMoreThanAThousandItemsIsRecordedWhole() throws Exception {
    Path source =
        made(
            "convert rose: a.jpg; seq -f '-XMP-dc:subject+=word%g' 1500 | exiftool -overwrite_original -@ - a.jpg");
    assertThat(ingest(source, NO_COPIES).of("a.jpg", "//*[local-name() = 'li']"))
        .contains("word1", "word1500");
  }
}
