package org.serai.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"«CAFÉ»", "„Übermaß“ – hääyö……", "AMANHÃ, SÃO JOÃO", "«\u00a0Été\u00a0»"})
  void westernTextIsReadAsWindows1252(String text) {
    assertThat(SavedText.decode(text.getBytes(Charset.forName("windows-1252"))))
        .isEqualTo(new SavedText(text, true));
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Письмо", "GBK,档案目录", "Shift_JIS,書簡目録", "EUC-KR,편지목록"})
  void anotherCodePageIsRefusedWithItsLine(String charset, String text) {
    assertThatThrownBy(
            () -> SavedText.decode(("first\r\n" + text).getBytes(Charset.forName(charset))))
        .hasMessageContainingAll("line 2", "save the file as UTF-8");
  }

  @Test
  void aStrayByteInALineOfUtf8IsRefused() {
    byte[] line = "Montréal ?".getBytes(UTF_8);
    line[line.length - 1] = (byte) 0x92;
    assertThatThrownBy(() -> SavedText.decode(line)).hasMessageContaining("line 1");
  }
}
