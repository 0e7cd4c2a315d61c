package org.serai.container.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class OutlookRtfTest {
  private static final String WRAPPED =
      "{\\rtf1\\ansi\\ansicpg1252\\fromhtml1{\\fonttbl{\\f0 Arial;}{\\f1\\fcharset204 Arial;}}{\\*\\htmltag64 <p>}\\htmlrtf {\\b\\par\\htmlrtf0 Caf\\'e9 \\u8364?\\{1\\}{\\f1\\'c4}\\htmlrtf }\\htmlrtf0 {\\*\\mhtmltag84 <a>}{\\*\\htmltag72 </p>}}";

  @Test
  void theHtmlThatOutlookWrappedComesBack() {
    assertThat(OutlookRtf.html(WRAPPED)).isEqualTo("<p>Café €{1}Д</p>");
  }

  @Test
  void otherRtfGivesOnlyItsText() throws IOException {
    assertThat(OutlookRtf.html("{\\rtf1\\ansi Caf\\'e9}")).isEmpty();
    assertThat(OutlookRtf.text("{\\rtf1\\ansi Caf\\'e9\\par}").strip()).isEqualTo("Café");
  }
}
