package org.serai.archivesspace.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.access.Ruling;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.rights.DateOrder;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.FolderTest;
import org.serai.testing.Ingested;
import org.serai.testing.Rights;
import org.serai.transfer.Entry;

class RecordMappingTest extends FolderTest {
  private static final Entry ORIGINAL = Fixtures.original("objects/a.txt");

  @ParameterizedTest
  @CsvSource({
    "premis,premis",
    "premis,yes",
    "premis,no",
    "yes,premis",
    "yes,yes",
    "yes,no",
    "no,premis",
    "no,yes",
    "no,no"
  })
  void publishRestrictionsAndConditionsComeFromPremisOrSettings(String publish, String restrictions)
      throws Exception {
    Fixtures.files(
        tmp,
        "serai.yaml",
        "archivesspace: {uri-prefix: 'https://example.org/', xlink-show: embed, access-conditions: Ask first, use-conditions: Cite us, publish: "
            + publish
            + ", restrictions: "
            + restrictions
            + "}");
    Settings settings = new SettingsFile(Home.open(tmp), Map.of()).current();
    for (String act : List.of("Disseminate", "Publish", "Migrate")) {
      for (String restriction : List.of("Allow", "Conditional", "Disallow")) {
        for (String note : List.of("A note", "")) {
          String row = "a,policy," + act + "," + restriction + ",,," + note;
          RightsStatement statement =
              RightsCsv.read(Fixtures.RIGHTS_HEADER + row, DateOrder.UNKNOWN)
                  .lines()
                  .get(0)
                  .statement();
          Ruling ruling =
              Rights.onArrival(List.of(statement), settings.publicationRules(), LocalDate.EPOCH);
          JsonNode record =
              Json.MAPPER.valueToTree(
                  new RecordMapping(settings.archivesSpace(), UUID.randomUUID(), List.of())
                      .map(
                          new RecordMapping.Source(
                              ORIGINAL,
                              ruling,
                              Optional.of(new RecordMapping.Copy(ORIGINAL, "text/plain")),
                              Optional.empty(),
                              List.of(),
                              List.of())));
          boolean open = row.contains("Disseminate,Allow");
          boolean published = publish.equals("premis") ? open : publish.equals("yes");
          boolean restricted = restrictions.equals("premis") ? !open : restrictions.equals("yes");
          assertThat(record.findValues("publish"))
              .as(row)
              .map(JsonNode::booleanValue)
              .containsExactly(published, published, published, published, false);
          assertThat(record.get("restrictions").booleanValue()).isEqualTo(restricted);
          assertThat(record.at("/file_versions/0/xlink_show_attribute").asText())
              .isEqualTo(restricted ? "none" : "embed");
          assertThat(Ingested.notes(record, "accessrestrict"))
              .containsExactly(act.equals("Disseminate") && !note.isEmpty() ? note : "Ask first");
          assertThat(Ingested.notes(record, "userestrict"))
              .containsExactly(act.equals("Publish") && !note.isEmpty() ? note : "Cite us");
          assertThat(ruling.findings("a"))
              .filteredOn(finding -> finding.code().equals("rights-overruled"))
              .hasSize(published && !open ? 1 : 0);
        }
      }
    }
  }
}
