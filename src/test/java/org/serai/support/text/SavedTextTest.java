package org.serai.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"«CAFÉ»", "„Übermaß“ – hääyö……", "AMANHÃ, SÃO JOÃO", "«\u00a0Été\u00a0»"})
  void westernTextIsReadAsWindows1252(String text) {
    assertThat(SavedText.decode(text.getBytes(Charset.forName("windows-1252"))))
        .isEqualTo(new SavedText(text, Optional.of(WesternCodePage.WINDOWS)));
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Café menu",
        "Letter from Zürich",
        "The “Harbour” papers",
        "The donor’s letters",
        "España",
        "García",
        "Français",
        "Voyage à Paris",
        "1950–1960",
        "München",
        "Köln",
        "Málaga",
        "São Paulo",
        "Fête",
        "Göteborg på natten",
        "Don’t",
        "Société générale"
      })
  void theWordsTellMacFromWindows(String title) {
    for (String charset : List.of("x-MacRoman", "windows-1252")) {
      for (String end : List.of("\r\n", "\n", "\r")) {
        String text = "filename,dc.title" + end + "a.txt," + title + end;
        if (charset.equals("x-MacRoman") || !end.equals("\r")) {
          assertThat(SavedText.decode(text.getBytes(Charset.forName(charset))).text())
              .as(charset)
              .isEqualTo(text);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "north–south",
        "l’eau",
        "dell’arte",
        "O’Brien",
        "Škoda",
        "Žižek",
        "said—and",
        "20 °C",
        "Ångström",
        "Þór",
        "Straße",
        "Acme™",
        "d. 1901†",
        "É. Zola",
        "Òscar"
      })
  void windowsTextThatAMacCouldReadStaysAsItIs(String text) {
    assertThat(SavedText.decode(text.getBytes(Charset.forName("windows-1252"))).text())
        .isEqualTo(text);
  }
}
