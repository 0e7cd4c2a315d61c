package org.serai.intake.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;
import org.serai.transfer.Description;

/** metadata.csv as people really save it. */
class DescriptionReaderTest extends ListingTest {
  private static final String CLEAN =
      "filename,dc.title,dc.subject,dc.subject\nobjects/maps/Montréal.txt,\"Café; the \"\"old\"\" port, 1921\",maps,ports\n";

  static Stream<Arguments> savedForms() {
    String cell = "\"Café; the \"\"old\"\" port, 1921\"";
    return Stream.of(
        Arguments.of("byte-order mark", ((char) 0xFEFF + CLEAN).getBytes(UTF_8)),
        Arguments.of("UTF-16", CLEAN.getBytes(StandardCharsets.UTF_16)),
        Arguments.of("UTF-16 with no mark", CLEAN.getBytes(StandardCharsets.UTF_16LE)),
        Arguments.of(
            "Windows-1252 and CRLF",
            CLEAN.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252"))),
        Arguments.of("CR alone", CLEAN.replace("\n", "\r").getBytes(UTF_8)),
        Arguments.of(
            "semicolons",
            ("filename;dc.title;dc.subject;dc.subject\nobjects/maps/Montréal.txt;"
                    + cell
                    + ";maps;ports")
                .getBytes(UTF_8)),
        Arguments.of(
            "tabs",
            ("filename\tdc.title\tdc.subject\tdc.subject\nobjects/maps/Montréal.txt\t"
                    + cell
                    + "\tmaps\tports")
                .getBytes(UTF_8)),
        Arguments.of(
            "header case and spaces",
            (" FileName , DC.Title , dc.subject,dc.Subject\nobjects/maps/Montréal.txt , "
                    + cell
                    + ", maps, ports")
                .getBytes(UTF_8)),
        Arguments.of(
            "a title and blank rows",
            ("Inventory of the maps,,,\n\n" + CLEAN + ",,,\n\n").getBytes(UTF_8)),
        Arguments.of("no objects/", CLEAN.replace("objects/", "").getBytes(UTF_8)),
        Arguments.of(
            "data/ and backslashes",
            CLEAN.replace("objects/maps/", "data\\objects\\maps\\").getBytes(UTF_8)),
        Arguments.of(
            "NFD",
            CLEAN
                .replace("Montréal", Normalizer.normalize("Montréal", Normalizer.Form.NFD))
                .getBytes(UTF_8)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedForms")
  void metadataCsvGivesTheSameResultHoweverItWasSaved(String form, byte[] bytes) throws Exception {
    Path source = transfer("objects/maps/Montréal.txt", "a", "metadata/metadata.csv", "");
    Files.write(source.resolve("metadata/metadata.csv"), bytes);
    Listed result = list(source);
    assertThat(
            result.facts("maps/Montréal.txt", Description.FACT).get(0).fields().stream()
                .map(Description.Field::value))
        .as(form)
        .containsExactly("Café; the \"old\" port, 1921", "maps", "ports");
    assertThat(result.problems()).isEmpty();
  }

  @Test
  void whatIsTrulyAmbiguousIsRefused() throws Exception {
    String twin = Normalizer.normalize("é", Normalizer.Form.NFD);
    Path source =
        transfer(
            "éé.txt",
            "a",
            twin + twin + ".txt",
            "b",
            "metadata/metadata.csv",
            "filename,dc.title\né" + twin + ".txt,Which?\néé.txt,One, two\n");
    assertThat(list(source).findings("metadata-invalid"))
        .satisfiesExactly(
            first -> assertThat(first).contains("row 2", "fits 2 files"),
            second -> assertThat(second).contains("row 3", "more cells than the header"));
  }
}
