package org.serai.preserve.transcribe;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** OCR with the real Tesseract. */
class TranscriberTest extends SiteTest {
  @Test
  void ocrTextGoesToOcrFilesInTheLanguageAsked() throws Exception {
    Path source = made("cp \"$1\" .", Fixtures.SAMPLES.resolve("digitized/objects/ledger-001.tif"));
    Ingested result = ingest(source, "transcribe=yes").holds(source);
    String name = "ledger-001-" + result.uuidOf("ledger-001.tif") + ".txt";
    assertThat(result.paths("text/ocr")).containsExactly("objects/metadata/OCRfiles/" + name);
    assertThat(result.dip().resolve("OCRfiles/" + name))
        .content()
        .contains("Forty camels were watered");
    assertThat(result.events("ledger-001.tif", "transcription").get(0))
        .contains("Tesseract", "| transcribed |");
    assertThat(
            ingest(source, NO_COPIES + " transcribe=yes ocr-language=eng+zzz")
                .findings("transcription-failed"))
        .singleElement()
        .asString()
        .contains("zzz");
  }
}
