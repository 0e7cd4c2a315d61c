package org.serai.preserve.identify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.serai.container.FileStart;
import org.serai.support.disk.Trees;
import org.serai.testing.FolderTest;
import org.serai.testing.SiteTest;

/**
 * Each kind of file is made by a real program, and must be reported when it is cut or locked, and
 * only then.
 */
@Tag(SiteTest.TOOLS)
class ConditionsTest extends FolderTest {
  private static Optional<String> cutShort(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return new FileEnding(channel).cutShort(FileStart.of(file));
    }
  }

  @Test
  void aFileIsCutShortOnlyIfItEndsTooSoon() throws Exception {
    Path folder =
        made(
            """
        convert -seed 1 -size 300x200 plasma: -depth 8 -write a.jpg -write a.png -write a.gif -write a.webp -write a.jp2 a.tif
        convert a.jpg -resize 60x thumb.jpg; exiftool -q '-ThumbnailImage<=thumb.jpg' -o with-thumbnail.jpg a.jpg; rm thumb.jpg
        /usr/bin/python3 -c "from PIL import Image; p = Image.open('a.jpg'); p.save('a.pdf'); p.save('pillow.tif')"
        ffmpeg -nostdin -v error -f lavfi -i sine=d=2 a.wav a.aiff a.m4a a.flac a.ogg a.mka
        zip -q a.zip a.jpg; 7z a a.7z a.jpg >/dev/null
        printf '{\\\\rtf1 A letter, which goes on for a while.}\\r\\n' >a.rtf
        """);
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      book.createSheet().createRow(0).createCell(0).setCellValue("x".repeat(20_000));
      book.write(folder.resolve("a.xls").toFile());
    }
    assertThat(Trees.children(folder))
        .hasSize(19)
        .allSatisfy(
            file -> {
              byte[] whole = Files.readAllBytes(file);
              assertThat(cutShort(file)).as("%s whole", file).isEmpty();
              assertThat(cutShort(Files.write(file, Arrays.copyOf(whole, whole.length + 512))))
                  .as("%s padded", file)
                  .isEmpty();
              for (int percent : List.of(50, 90)) {
                assertThat(
                        cutShort(
                            Files.write(file, Arrays.copyOf(whole, whole.length * percent / 100))))
                    .as("%s at %d", file, percent)
                    .isPresent();
              }
            });
  }
}
