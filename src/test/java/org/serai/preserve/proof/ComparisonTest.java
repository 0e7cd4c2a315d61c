package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.policy.Purpose;
import org.serai.policy.Trait;
import org.serai.testing.FolderTest;
import org.serai.tool.ToolResult;
import org.serai.transfer.CopyVerdict;
import org.serai.workbook.StoredCell;

class ComparisonTest extends FolderTest {
  private static CopyAccount compare(String source, String copy) throws IOException {
    return compare(source, copy, "", Trait.required(Purpose.PRESERVATION, null));
  }

  private static CopyAccount compare(
      String source, String copy, String converter, Set<Trait> required) throws IOException {
    return Comparison.of(
        Measurement.read(source), Measurement.read(copy), Measurement.read(converter), required);
  }

  private String file(String name, String content) throws IOException {
    return Files.writeString(tmp.resolve(name), content, ISO_8859_1).toString();
  }

  private String text(String name, String content) throws IOException {
    return "text=" + Files.writeString(tmp.resolve(name), content.replace('|', '\n'));
  }

  @ParameterizedTest
  @CsvSource({
    "pages, 3, 3, true",
    "pages, 3, 2, false",
    "bit-depth, 8, 16, true",
    "bit-depth, 16, 8, false",
    "alpha, 1, 0, false",
    "pixel-size, 321x241, 322x242, true",
    "pixel-size, 320x240, 321x240, false",
    "duration, 10.0, 10.2, true",
    "duration, 10.0, 9.0, false",
    "duration, 99.0 10.0, 10.1, true",
    "content, abc, abd, false"
  })
  void aPropertyAgreesOnlyWithinWhatEncodersMustChange(
      String trait, String source, String copy, boolean agrees) throws IOException {
    assertThat(compare(trait + "=" + source, trait + "=" + copy).outcome())
        .isEqualTo(agrees ? CopyVerdict.FAITHFUL : CopyVerdict.WRONG);
  }

  @Test
  void aLosslessCopyMayNotGrowByAPixel() throws IOException {
    assertThat(compare("pixel-size=3x3", "pixel-size=4x4\ncontent=abc").evidence())
        .isEqualTo("pixel-size 3x3 -> 4x4");
  }

  @Test
  void whatACopyLacksIsCountedOrNamed() throws IOException {
    CopyAccount account =
        compare(
            "pages=1\ncomments+=one\ncomments+=one\ncomments+=two\nattachments+=budget.csv\tabc",
            "pages=1\ncomments+=one\nattachments+=budget.csv\tother bytes");

    assertThat(account.outcome()).isEqualTo(CopyVerdict.PARTIAL);
    assertThat(account.shortfall()).isEqualTo("lacks the attachment budget.csv and 2 comments");
  }

  @Test
  void whatIsNotComparedNeverCountsAsAPass() throws IOException {
    assertThat(compare("", "").shortfall()).contains("was not compared with the original");
    assertThat(compare("pages=1\nduration=3", "pages=1").shortfall())
        .isEqualTo("could not be checked for its length");
    assertThat(compare("pages=1\nunchecked+=its soul", "pages=1").outcome())
        .isEqualTo(CopyVerdict.PARTIAL);
  }

  @Test
  void anEmptyCopyIsNeverIdentical() throws IOException {
    assertThat(compare("pages=1", "pages=1\nblank=yes").whyWrong()).isEqualTo("the copy is blank");
    assertThat(compare("content=0\nunfit=it is empty", "content=0").whyWrong())
        .isEqualTo("it is empty");
  }

  @Test
  void whatMayChangeIsNotMissed() throws IOException {
    String source = "pages=1\nlinks+=a\nmetadata+=Title\tMinutes";
    String said = "lacks+=the hidden text\thidden-text";

    assertThat(
            compare(
                    source,
                    "pages=1",
                    said,
                    Trait.required(Purpose.PRESERVATION, Set.of(Trait.LINKS)))
                .shortfall())
        .isEqualTo("lacks the metadata field Title and the hidden text");
    assertThat(compare(source, "pages=1", said, Trait.required(Purpose.ACCESS, Set.of())).outcome())
        .isEqualTo(CopyVerdict.FAITHFUL);
  }

  @ParameterizedTest
  @CsvSource({
    "The harbour office is closed|Call again, Call again|The har-|bour ofﬁce|is CLOSED, FAITHFUL",
    "東京の港, 東 京の|港, FAITHFUL",
    "שלום עולם, םלוע םולש, FAITHFUL",
    "one two three four|signed 1997, one two three four|signed 2026, PARTIAL",
    "pay the bill now|the end|bill me|now pay|and then some more words, the end|bill me|now pay|and then some more words, PARTIAL",
    "one two three, #$%, WRONG"
  })
  void textIsFoundHoweverItIsLaidOut(String source, String copy, CopyVerdict outcome)
      throws IOException {
    assertThat(compare(text("a", source), text("b", copy)).outcome()).isEqualTo(outcome);
  }

  private String look(String name, IntUnaryOperator greyOfPixel) throws IOException {
    StringBuilder pixels = new StringBuilder("P5\n100 100\n255\n");
    IntStream.range(0, 10_000).forEach(i -> pixels.append((char) greyOfPixel.applyAsInt(i)));
    return "renderer=one\nlook+=1\t" + file(name, pixels.toString());
  }

  @Test
  void aPageThatLooksALittleDifferentIsPartialAndItsNegativeIsWrong() throws IOException {
    String page = look("page", i -> i < 5000 ? 0 : 255);
    String marked = look("marked", i -> i < 5000 || (i / 100 > 90 && i % 100 < 9) ? 0 : 255);

    assertThat(compare(page, look("rounded", i -> i < 5000 ? 9 : 250)).outcome())
        .isEqualTo(CopyVerdict.FAITHFUL);
    assertThat(compare(page, marked).shortfall()).isEqualTo("lacks the exact look of page 1");
    assertThat(compare(page + "\nleft-to-viewer+=1\t0 0.9 0.1 0.1", marked).outcome())
        .isEqualTo(CopyVerdict.FAITHFUL);
    assertThat(compare(page, look("negative", i -> i < 5000 ? 255 : 0)).outcome())
        .isEqualTo(CopyVerdict.WRONG);
  }

  /** Each is a column, a value, and = before it for a formula. */
  private String cells(String name, String... cells) throws IOException {
    try (Writer out = Files.newBufferedWriter(tmp.resolve(name))) {
      for (String cell : cells) {
        new StoredCell(
                0,
                0,
                cell.charAt(0) - 'A',
                cell.contains("="),
                StoredCell.Kind.NUMBER,
                cell.substring(2))
            .writeTo(out);
      }
    }
    return "cells=" + tmp.resolve(name);
  }

  @Test
  void aCellMustKeepItsValueAndIsMissedWithItsFormula() throws IOException {
    String source = cells("a", "A:1", "B=1234.56789012", "C:3");

    assertThat(compare(source, cells("b", "A:1.0", "B=1234.56789012", "C:3")).outcome())
        .isEqualTo(CopyVerdict.FAITHFUL);
    assertThat(compare(source, cells("c", "B:1234.56789012", "C:3")).shortfall())
        .isEqualTo("lacks 1 cell and 1 formula");
    assertThat(compare(source, cells("d", "A:1", "B=1234.57", "C:3")).evidence())
        .contains("B1 of sheet 1");
    assertThat(compare(source, cells("e")).outcome()).isEqualTo(CopyVerdict.WRONG);
  }

  @Test
  void aConvertersOwnWarningIsRead() {
    ToolResult result =
        new ToolResult(
            0,
            new byte[0],
            "Annotation set to non-printing,\n not permitted in PDF/A, annotation will not be present in output file");

    assertThat(ConverterWarnings.in(result).list(Measurement.LACKS))
        .extracting(Measurement.Listed::label)
        .containsExactly("annotations that PDF/A does not allow");
  }

  @ParameterizedTest
  @CsvSource({
    "-6 -6 -6 -6, -9 -9 -9 -9, FAITHFUL",
    "-6 -90 -90 -90, -90 -7 -90 -90, FAITHFUL",
    "-70 -70, -120 -120, FAITHFUL",
    "-6 -6 -6 -6 -6 -6, -6 -6 -6 -90 -90 -90, PARTIAL",
    "-6 -6 -6 -6, -91 -91 -91 -91, WRONG"
  })
  void eachSecondOfSoundIsLookedForInTheCopy(String source, String copy, CopyVerdict verdict)
      throws IOException {
    assertThat(compare("sound+=2\t" + source, "sound+=2\t" + copy).outcome()).isEqualTo(verdict);
  }

  @Test
  void aSourceThatNoSecondReaderListsIsNotComparedWhateverAgrees() throws IOException {
    CopyAccount account = compare("pages=1\nunread=no second reader knows its format", "pages=1");

    assertThat(account.outcome()).isEqualTo(CopyVerdict.NOT_COMPARED);
    assertThat(account.shortfall())
        .isEqualTo("was not compared with the original, as no second reader knows its format");
  }

  @ParameterizedTest
  @CsvSource({"'', PARTIAL", "stated-pages=3, FAITHFUL"})
  void blankPagesCountUnlessTheDocumentHadAsManyPages(String stated, CopyVerdict verdict)
      throws IOException {
    assertThat(
            compare(
                    "alpha=0\nmay-be-blank=1\n" + stated,
                    "alpha=0\npages=3\nblank-pages+=2\nblank-pages+=3")
                .outcome())
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"metadata, false", "links, false", "pictures, true", "comments, true"})
  void onlyLostContentNeedsALook(String trait, boolean isContent) throws IOException {
    assertThat(compare(trait + "+=one", "pages=1").lacksContent()).isEqualTo(isContent);
  }
}
