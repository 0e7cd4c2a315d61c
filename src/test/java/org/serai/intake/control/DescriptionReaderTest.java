package org.serai.intake.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;
import org.serai.transfer.Description;
import org.serai.transfer.Identifier;
import org.serai.transfer.SuppliedXml;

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

  @Test
  void aRowAboveTheHeaderIsReadInEveryTable() throws Exception {
    Listed listed =
        list(
            transfer(
                "a.txt",
                "a",
                "box/b.txt",
                "b",
                "metadata/mods.xml",
                "<mods/>",
                "metadata/metadata.csv",
                "Inventory\nbox,file\na.txt,First\nfilename,dc.title\n",
                "metadata/source-metadata.csv",
                "a.txt,mods.xml,MODS\nfilename,metadata,type\n",
                "metadata/file_labels.csv",
                "a.txt,Label\nfilename,label\n",
                "metadata/archivesspaceids.csv",
                "Parents\nbox,ref1\nfile,ref_id\n"));
    assertThat(listed.problems()).isEmpty();
    assertThat(listed.facts("a.txt", Description.FACT))
        .containsExactly(new Description(List.of(new Description.Field("dc.title", "First"))));
    assertThat(listed.facts("box", Description.FACT)).hasSize(1);
    assertThat(listed.facts("a.txt", SuppliedXml.DESCRIPTION)).hasSize(1);
    assertThat(listed.facts("a.txt", Description.LABEL)).containsExactly("Label");
    assertThat(listed.facts("box/b.txt", Identifier.ARCHIVAL_OBJECT)).containsExactly("ref1");
    assertThat(listed.findings("title-skipped")).hasSize(2);
  }

  @Test
  void aLonePathAtTheTopIsNoTitle() throws Exception {
    assertThat(
            list(transfer(
                    "box/b.txt", "b", "metadata/archivesspaceids.csv", "box\nbox/b.txt,ref1\n"))
                .findings("metadata-unmatched"))
        .singleElement()
        .asString()
        .contains("row 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"metadata.csv", "file_labels.csv", "archivesspaceids.csv"})
  void aQuoteThatTakesInTheNextRowIsRefusedInEveryTable(String name) throws Exception {
    assertThat(
            list(transfer(
                    "a.txt",
                    "a",
                    "b.txt",
                    "b",
                    "metadata/" + name,
                    "filename,dc.title\na.txt,\"One\nb.txt,Reel of 5\"\n"))
                .errors())
        .singleElement()
        .asString()
        .contains("row 2", "never closed");
  }

  @Test
  void aDateThatBecameANumberIsKeptWithAFinding() throws Exception {
    Listed result =
        list(
            transfer(
                "a.txt",
                "a",
                "b.txt",
                "b",
                "metadata/metadata.csv",
                "filename,dc.date,dc.identifier\nobjects/a.txt,35868,1\nobjects/b.txt,1998,35868\n"));
    assertThat(result.problems())
        .singleElement()
        .asString()
        .contains("row 2: dc.date is \"35868\"", "1998-03-14");
    assertThat(result.facts("a.txt", Description.FACT).get(0).fields())
        .contains(new Description.Field("dc.date", "35868"));
  }
}
