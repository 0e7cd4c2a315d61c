package org.serai.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.serai.testing.Fixtures;
import org.serai.testing.Texts;
import org.serai.transfer.Option;

/** Names that the JDK writes into a ZIP file come back as they were. */
class ZipNamesTest {
  @Provide
  Arbitrary<List<String>> names() {
    return Arbitraries.oneOf(
        in("UTF-8", Texts.madeOf(6, "a", " ", "é", "e\u0301", "文", "😀", "%41", "ß", "\n", "-")),
        in(
            "IBM437",
            Texts.madeOf(3, "Montréal", "Müller", "garçon", " año", "Straße", "café ", "x")),
        in("windows-31j", Texts.madeOf(3, "資料", "ファイル", "表示", "写真", "ソフト")));
  }

  private static Arbitrary<List<String>> in(String charset, Arbitrary<String> names) {
    return names.map(name -> List.of(charset, "dir/" + name + ".txt"));
  }

  @Property(seed = "9")
  void aNameComesBackWhateverItsCodePage(@ForAll("names") List<String> charsetAndName)
      throws IOException {
    byte[] bytes =
        Fixtures.zip(
            Charset.forName(charsetAndName.get(0)), Map.of(charsetAndName.get(1), new byte[0]));
    try (ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
            .setCharset(ISO_8859_1)
            .get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      assertThat(
              new ZipNames(entries, new CodePage(Option.GUESS, new ExtractionLog()))
                  .of(entries.get(0)))
          .isEqualTo(charsetAndName.get(1));
    }
  }
}
