package org.serai.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.serai.policy.PolicyEditor;
import org.serai.policy.Purpose;
import org.serai.policy.Registry;
import org.serai.policy.RuleOutlook;
import org.serai.policy.Section;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Ingested;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** What the pages of preservation planning say is what then happens. */
class PolicyPlanningTest extends AipTest {
  private final PolicyPlanning planning =
      new PolicyPlanning(SITE.policies(), SITE.revisions(), SITE.settings(), null, null);

  private void edit(Section section, String id, String key, String value) throws IOException {
    planning.save(
        section, id, Map.of(key, value), planning.detail(section, id).version(), "keeper");
  }

  private List<String> outlook(String format, Purpose purpose) throws IOException {
    return RuleOutlook.of(SITE.policies().current(), format).stream()
        .filter(each -> each.rule().purpose() == purpose)
        .map(
            each ->
                each.rule().id()
                    + ": "
                    + (each.runs() ? each.commands().get(0).id() : each.whyNot()))
        .toList();
  }

  @Test
  void neitherADescriptionNorASwitchOffAndOnPutsAShippedRuleBeforeTheSites() throws Exception {
    policy("rules: [{id: own, purpose: access, groups: [Image (Raster)], command: copy}]");
    List<String> before = outlook("fmt/116", Purpose.ACCESS);
    assertThat(before)
        .startsWith("own: copy")
        .contains("images-for-access: own goes first, as it is this site's own");

    edit(Section.RULES, "images-for-access", "description", "Only words");
    edit(Section.RULES, "images-for-access", "enabled", "no");
    assertThat(outlook("fmt/116", Purpose.ACCESS)).contains("images-for-access: it is disabled");
    edit(Section.RULES, "images-for-access", "enabled", "yes");
    assertThat(outlook("fmt/116", Purpose.ACCESS)).isEqualTo(before);
    assertThat(planning.registry().rows(Section.RULES, "fmt/116", "access"))
        .map(Registry.Row::id)
        .containsExactly("own");
  }

  @Test
  void aRuleNamesTheCommandThatRunsOrSaysThatItCannot() throws Exception {
    policy(UPPER);
    for (String[] pair :
        List.of(new String[] {"second", "upper"}, new String[] {"third", "second"})) {
      planning.create(
          Section.COMMANDS,
          pair[0],
          Map.of(
              "replaces",
              pair[1],
              "usage",
              "normalization",
              "script-type",
              "bashScript",
              "script",
              "echo " + pair[0] + " >out.txt; test -e %inputFile%",
              "output-location",
              "out.txt",
              "may-change",
              "all"),
          "keeper");
    }
    assertThat(planning.registry().rows(Section.RULES, "shout", "").get(0).cells())
        .contains("third");
    assertThat(planning.detail(Section.COMMANDS, "second").obstacle())
        .isEqualTo("replaced by third");

    edit(Section.COMMANDS, "second", "enabled", "yes");
    assertThat(outlook("x-fmt/111", Purpose.PRESERVATION)).containsExactly("shout: second");
    assertThat(ingest(transfer("a.txt", "a")).preservationCopy("a.txt")).hasContent("second");

    edit(Section.COMMANDS, "upper", "enabled", "yes");
    edit(Section.TOOLS, "ffmpeg", "enabled", "no");
    assertThat(outlook("x-fmt/111", Purpose.PRESERVATION)).containsExactly("shout: upper");
    assertThat(planning.detail(Section.RULES, "video-to-ffv1").obstacle())
        .isEqualTo("cannot run: the tool ffmpeg is disabled");

    edit(Section.COMMANDS, "upper", "enabled", "no");
    assertThat(planning.registry().rows(Section.RULES, "shout", "").get(0).state())
        .endsWith("cannot run: the command upper is disabled");
    assertThat(ingest(transfer("a.txt", "a")).findings("copy-missing")).hasSize(1);
  }

  @Test
  void anyRevisionIsComparedAndRestored() throws Exception {
    policy(UPPER);
    long first = planning.refresh().revision();
    edit(Section.COMMANDS, "upper", "timeout", "5m");
    long second = planning.refresh().revision();
    Files.delete(SITE.home().policies().resolve("test.yaml"));
    assertThatThrownBy(() -> SITE.policies().restore(first, "keeper"))
        .hasMessageContaining("they would be lost");
    policy(UPPER.replace("a-z", "b-z"));

    assertThat(planning.history().between(first, planning.refresh().revision()))
        .singleElement()
        .extracting(change -> String.join("\n", change.difference()))
        .asString()
        .contains("+ timeout: 5m", "+ script: tr b-z");
    new PolicyEditor(SITE.policies()).restore(Section.COMMANDS, "upper", second, "keeper");
    assertThat(planning.history().between(second, planning.refresh().revision())).isEmpty();
    SITE.policies().restore(first, "keeper");
    assertThat(Trees.children(SITE.home().policies()))
        .filteredOn(Files::isRegularFile)
        .singleElement()
        .satisfies(file -> assertThat(file).hasContent(UPPER));
  }

  @Test
  void aSitesFormatIsIdentifiedByItsExtensionsUnlessTheBytesSayOtherwise() throws Exception {
    planning.create(
        Section.FORMATS,
        "tei",
        Map.of("name", "TEI text", "extensions", "tei .teix; log", "treat-as", "x-fmt/111"),
        "keeper");
    assertThatThrownBy(
            () -> planning.create(Section.FORMATS, "again", Map.of("name", "tei TEXT"), "keeper"))
        .hasMessageContaining("has this name");
    Ingested result =
        ingest(
            made(
                "echo words >a.tei; echo '<?xml version=\"1.0\"?><a/>' >b.teix; echo line >c.log; convert rose: png:d.tei; echo words >e.txt"),
            NO_COPIES);
    assertThat(SITE.journal().of(result.uuid()).entries().of(Use.ORIGINAL))
        .map(Entry::formatId)
        .containsExactly("tei", "tei", "tei", "fmt/11", "x-fmt/111");
  }
}
