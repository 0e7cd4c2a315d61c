package org.serai.storage.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.serai.review.RightsReview;
import org.serai.storage.TwoLocationsTest;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

/** What is kept beside an AIP, and what becomes of it when parts are lost. */
class HistoryTest extends TwoLocationsTest {
  private static final String ALLOW = rights("objects/,donor,Disseminate,Allow,,,");

  private Ingested open() throws IOException {
    return stored(
        transfer("a.txt", "a " + tmp, "b.txt", "b " + tmp, "metadata/rights.csv", ALLOW),
        "normalize=none");
  }

  @Test
  void itIsAppendedToInEveryPlaceAndCanBeReadWithoutSerai() throws Exception {
    Ingested aip = open();
    Map<String, String> earlier = Fixtures.snapshot(historyOf(aip.aip()));
    Map<String, String> bag = Fixtures.snapshot(aip.aip());
    succeeds("verify", aip.uuid());
    assertThat(Fixtures.snapshot(historyOf(aip.aip())))
        .containsAllEntriesOf(earlier)
        .hasSize(earlier.size() + 2)
        .isEqualTo(Fixtures.snapshot(historyOf(replicaOf(aip))))
        .allSatisfy((name, digest) -> assertThat(name).contains(digest));
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(bag);
    assertThat(
            Shell.sh(
                    historyOf(replicaOf(aip)),
                    "for each in *.xml; do xmllint --xpath '//*[local-name()=\"eventType\"]/text()' $each; done")
                .lines())
        .containsExactly("replication", "fixity check");
    assertThat(
            Shell.sh(
                    historyOf(replicaOf(aip)),
                    "cat *.jsonl | python3 -c 'import json, sys; [print(json.loads(line)[\"type\"]) for line in sys.stdin]'")
                .lines())
        .contains("step", "transfer", "version", "file", "replica", "event", "audit");
    Map<String, String> settled = Fixtures.snapshot(historyOf(aip.aip()));
    succeeds("rights", "review", aip.uuid());
    succeeds("replicate", aip.uuid());
    assertThat(Fixtures.snapshot(historyOf(aip.aip()))).isEqualTo(settled);
  }

  @Test
  void itsEventsEnterTheNextMetsWithTheirOwnAgents() throws Exception {
    CLOCK.fixOn("2020-01-01");
    Ingested aip =
        stored(
            transfer(
                "a.txt",
                "a",
                "metadata/rights.csv",
                rights("objects/,donor,Disseminate,Allow,2020-01-03,,")),
            "normalize=none");
    CLOCK.fixOn("2020-01-04");
    PLATFORM
        .get(RightsReview.class)
        .review(
            aip.uuid(),
            Optional.of(new RightsReview.Consent("approver", LocalDate.now(CLOCK), null)));
    Shell.sh(aip.aip(), "echo X >data/objects/a.txt");
    SITE.repairer().repair(aip.uuid());
    Ingested next =
        reingest(aip, "metadata.csv", "filename,dc.title\nobjects/a.txt,New\n").isSound();
    String ofPackage = "//m:amdSec[@ID = //m:div[@LABEL = 'objects']/@ADMID]";
    assertThat(next.select(ofPackage + "//p:eventType"))
        .containsExactly(
            "replication", "rights review", "recovery", "fixity check", "fixity check");
    assertThat(next.select(ofPackage + "//p:linkingAgentIdentifierValue"))
        .contains("approver")
        .doesNotContain("keeper");
    assertThat(
            next.of("a.txt", "//p:event[p:eventType = 'approval']//p:linkingAgentIdentifierValue"))
        .contains("approver")
        .doesNotContain("keeper");
  }

  @Test
  void whoeverDecidesLateIsNoAgentOfWhatWasDoneBefore() throws Exception {
    policy(UPPER);
    Ingested waiting = ingest(transfer("a.txt", "a"), "thumbnails=no normalize=ask").is("waiting");
    SITE.decisions().decide(waiting.uuid(), "", "preservation-and-access", "decider");
    Ingested aip = run(waiting.uuid()).isSound();
    assertThat(
            aip.of("a.txt", "//p:event[p:eventType = 'ingestion']//p:linkingAgentIdentifierValue"))
        .isNotEmpty()
        .doesNotContain("decider");
    assertThat(
            aip.of(
                "a.txt", "//p:event[p:eventType = 'normalization']//p:linkingAgentIdentifierValue"))
        .contains("decider");
  }

  @Test
  void aStepThatIsDamagedEverywhereIsWrittenAnewAndWithoutTheJournalHoldsTheFiles()
      throws Exception {
    Ingested aip = open();
    Shell.sh(
        tmp,
        "echo junk | tee \"$1\"/00000002*.jsonl \"$2\"/00000002*.jsonl",
        historyOf(aip.aip()),
        historyOf(replicaOf(aip)));
    Shell.sh(tmp, "cp -a main main-damaged");
    Fixtures.files(
        tmp.resolve("home"),
        "serai.yaml",
        "locations: {main: " + tmp.resolve("main-damaged") + "}");
    succeedsInNewHome("rebuild");
    assertThat(openInNewHome(aip)).isEmpty();
    assertThat(succeedsInNewHome("status", aip.uuid())).contains("history-lost");
    succeedsInNewHome("rights", "clear", aip.uuid(), "objects/a.txt", "--reason", "I have looked");
    assertThat(openInNewHome(aip)).containsExactly("objects/a.txt");

    assertThat(fails("verify", aip.uuid()))
        .contains("  changed: .history/", "replica second: changed: .history/");
    assertThat(succeeds("verify", "--repair", aip.uuid()).out())
        .contains("written anew from the journal");
    Trees.delete(tmp.resolve("home"));
    succeedsInNewHome("rebuild");
    assertThat(openInNewHome(aip)).hasSize(2);
  }

  @Test
  void aReplicaThatLacksTheNewestVersionOpensNothing() throws Exception {
    Ingested aip = open();
    reingest(aip, "rights.csv", rights("objects/a.txt,donor,Disseminate,Allow,,,"));
    Trees.delete(main);
    succeedsInNewHome("rebuild");
    assertThat(openInNewHome(aip)).isEmpty();
    assertThat(succeedsInNewHome("status", aip.uuid())).contains("Version 2 is in no location");
  }

  @Test
  void whatAStoreCannotTakeIsToldAndWrittenOnceItIsBack() throws Exception {
    settings("locations: {main: " + main + "}");
    Ingested aip =
        ingest(
            transfer("a.txt", "a", "metadata/rights.csv", ALLOW),
            "aip-location=main thumbnails=no");
    Files.move(main, tmp.resolve("away"));
    SITE.deaccession().request(aip.uuid(), "a duplicate", "keeper");
    assertThat(succeeds("status", aip.uuid()).err())
        .contains(
            "The history of " + aip.uuid() + " is not in the store yet", "is its disk mounted?");
    assertThat(fails("export", aip.uuid(), "--to", tmp.resolve("out")))
        .contains("is its disk mounted?");
    assertThat(fails("rights", "review", aip.uuid(), "--yes"))
        .contains("nothing opens until its store is back");
    Files.move(tmp.resolve("away"), main);
    assertThat(succeeds("status", aip.uuid()).err()).doesNotContain(aip.uuid().toString());
    succeedsInNewHome("rebuild");
    assertThat(succeedsInNewHome("status", aip.uuid())).contains("requested", "a duplicate");
    SITE.deaccession().withdraw(aip.uuid(), "");
  }

  @Test
  void suppliedAccessCopiesAreReplicatedAuditedAndBroughtBack() throws Exception {
    Ingested aip =
        stored(
            transfer(
                "objects/a.txt",
                "master",
                "objects/access/a.txt",
                "supplied " + tmp,
                "metadata/rights.csv",
                ALLOW),
            "");
    Path inDip = aip.accessCopy("a.txt");
    Path beside =
        second.resolve(".supplied/" + aip.aip().getFileName() + "/objects/" + inDip.getFileName());
    assertThat(beside).hasSameBinaryContentAs(inDip);
    Files.writeString(inDip, "damage");
    assertThat(fails("verify", aip.uuid())).contains("changed: " + inDip);
    succeeds("export", aip.uuid(), "--to", tmp.resolve("out"));
    assertThat(Shell.sh(tmp, "cat out/*/objects/a.txt")).isEqualTo("supplied " + tmp);
    succeeds("verify", "--repair", aip.uuid());
    Files.delete(beside);
    assertThat(fails("verify", aip.uuid())).contains("replica second: missing: " + beside);
    succeeds("replicate", aip.uuid());
    assertThat(List.of(inDip, beside))
        .allSatisfy(file -> assertThat(file).hasContent("supplied " + tmp));

    Trees.delete(main);
    succeedsInNewHome("rebuild");
    assertThat(succeedsInNewHome("verify", "--repair")).contains("restored 1 supplied access copy");
    assertThat(Shell.sh(tmp, "cat home/dips/*/objects/*")).isEqualTo("supplied " + tmp);
    Shell.sh(tmp, "rm home/dips/*/objects/*");
    succeedsInNewHome("reingest", aip.uuid(), "--normalize");
    assertThat(Shell.sh(tmp, "cat home/dips/*/objects/*")).isEqualTo("supplied " + tmp);
  }
}
