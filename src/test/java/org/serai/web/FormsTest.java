package org.serai.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.serai.archivesspace.server.ConnectionCheck;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.LocalServer;
import org.serai.testing.Service;
import org.serai.testing.Shell;

/** The slips of a day's work in the browser, none of which may lose or publish anything. */
class FormsTest extends BrowserTest {
  private static final String QUICK = "\"normalize\": \"access\", \"thumbnails\": \"no\"";
  private static final String ALL_OPEN = AipTest.rights("objects/,policy,Disseminate,Allow,,,");

  @BeforeAll
  static void start() throws Exception {
    service =
        new Service(
            base.resolve("home"),
            "sources: {in: "
                + Files.createDirectories(base.resolve("in"))
                + "}\nlocations: {second: "
                + base.resolve("second")
                + "}\nreplicas: [second]");
    browser.get(service.url);
    logIn("admin");
  }

  private static void go(Ingested transfer, String rest) {
    browser.get(service.url + "/transfers/" + transfer.uuid() + rest);
  }

  private static void state(String file, String restriction) {
    type("[name='f.file']", file);
    choose("f.basis", "donor");
    choose("f.grant_restriction", restriction);
  }

  @Test
  void whatIsTypedInThePauseIsSeenCorrectedAndCountsBesideAnUploadAndAtContinue() throws Exception {
    Ingested paused =
        handIn(
            "pause",
            QUICK + ", \"add-metadata\": \"ask\"",
            "a.txt",
            "a",
            "b.txt",
            "b",
            "c.txt",
            "c",
            "d.txt",
            "d");
    go(paused, "");
    state("objects/e.txt", "Disallow");
    eventually(
        () ->
            assertThat(
                    browser.executeScript(
                        "return document.querySelector('datalist').options.length"))
                .isEqualTo(0L));
    press("Add");
    seeMistake("f.file", "No file \"objects/e.txt\"");
    type("[name='f.file']", "objects/b");
    eventually(() -> assertThat(valueOf("datalist option")).isEqualTo("objects/b.txt"));
    type("[name='f.file']", "objects/b.txt");
    type("[name='f.grant_end_date']", "2031-02-30", Keys.ENTER);
    seeMistake("f.grant_end_date", "is no date");
    picture("mistake");
    type("[name='f.grant_end_date']", "2999-02-28", Keys.ENTER);
    see("file: objects/b.txt");
    press("Edit");
    see("Correct this statement");
    type("[name='f.file']", "objects/a.txt", Keys.ENTER);
    see("file: objects/a.txt; basis: donor", "2999-02-28");
    state("objects/d.txt", "Disallow");
    press("Add");
    see("objects/d.txt");
    eventually(
        () -> browser.findElement(By.xpath("//form[contains(., 'objects/d.txt')]/button")).click());
    confirm("Remove it", "objects/d.txt");
    eventually(() -> assertThat(find("main").getText()).doesNotContain("objects/d.txt"));

    press("Files, such as metadata.csv or rights.csv");
    find("[name=files]")
        .sendKeys(Fixtures.files(base, "rights.csv", ALL_OPEN).resolve("rights.csv").toString());
    press("Add");
    see(
        "file: objects/; basis: policy",
        "file: objects/a.txt",
        "3 to be open, 1 restricted",
        "Open: objects/c.txt");
    press("Files, such as metadata.csv or rights.csv");
    find("[name=files]")
        .sendKeys(
            Fixtures.files(
                    base, "rights.csv", AipTest.rights("objects/b.txt,policy,Disseminate,Allow,,,"))
                .resolve("rights.csv")
                .toString());
    press("Add");
    confirm("No, go back", "rights.csv loses file: objects/; basis: policy");
    go(paused, "");
    state("objects/c.txt", "Disallow");
    press("Edit");
    see("Correct this statement");
    press("Continue");
    confirm("No, go back", "objects/c.txt; donor; Disallow");
    press("Leave it as it was");
    see("what you typed and have not sent");
    press("Continue");
    see("Download AIP");
    assertThat(service.awaitRest("pause").isSound().published())
        .containsExactlyInAnyOrder("b.txt", "d.txt");
  }

  @Test
  void anExpiredLoginIsRenewedAndTheUploadGoesOnOnceUnderItsTrueName() throws Exception {
    String name = "a \"quoted\" back\\slash 100%22.txt";
    Path file =
        Files.setLastModifiedTime(
            Files.writeString(base.resolve(name), "text"),
            FileTime.from(Instant.parse("1999-05-01T00:00:00Z")));
    browser.get(service.url + "/transfers/new");
    find("#files").sendKeys(file.toString());
    type("[name=name]", "twice");
    browser.manage().deleteAllCookies();
    browser.executeScript(
        "new MutationObserver(() => document.querySelector('form progress') && (window.name = 'progress')).observe(document.body, {childList: true, subtree: true})");
    new Actions(browser).doubleClick(find("#start")).perform();
    eventually(() -> assertThat(find("dialog").getText()).contains("Your login has expired"));
    find("dialog [name=username]").sendKeys("admin", Keys.TAB, "wrong", Keys.ENTER);
    eventually(() -> assertThat(find("dialog").getText()).contains("Wrong name or password"));
    find("dialog [name=username]")
        .sendKeys("admin", Keys.TAB, service.password("admin"), Keys.ENTER);
    see("Download AIP");
    assertThat(browser.executeScript("return window.name")).isEqualTo("progress");
    assertThat(service.named("twice")).hasSize(1);
    Ingested aip = service.awaitRest("twice");
    assertThat(service.site.journal().of(aip.uuid()).entries().named("objects/" + name))
        .singleElement()
        .extracting(entry -> entry.content().modified())
        .isEqualTo(Instant.parse("1999-05-01T00:00:00Z"));
  }

  @Test
  void aFormThatArrivesTwiceWithoutTheScriptIsCarriedOutOnce() throws Exception {
    Fixtures.files(base.resolve("in/resent"), "a.txt", "a");
    browser.get(service.url + "/transfers/new?source=in");
    find("[value=resent]").click();
    Object ends =
        browser.executeAsyncScript(
            "const send = () => fetch('/transfers', {method: 'POST', body: new FormData(document.querySelector('main form'))}).then(reply => reply.url); Promise.all([send(), send()]).then(arguments[0])");
    assertThat(ends)
        .isEqualTo(
            Collections.nCopies(
                2, service.url + "/transfers/" + service.awaitRest("resent").uuid()));
    assertThat(service.named("resent")).hasSize(1);
  }

  @Test
  void nothingMovesUnderThePointerAndAChangedObjectIsAskedAboutAgain() throws Exception {
    String asks = QUICK + ", \"create-sip\": \"ask\"";
    Ingested aimed = handIn("aimed", asks, "a.txt", "a", "b.txt", "b");
    browser.get(service.url);
    WebElement reject = find("[aria-label='Reject: aimed']");
    new Actions(browser).moveToElement(reject).perform();
    Point place = reject.getLocation();
    handIn("newer", asks, "a.txt", "a");
    eventually(() -> assertThat(find("#changed").isDisplayed()).isTrue());
    assertThat(reject.getLocation()).isEqualTo(place);

    new Actions(browser).click().perform();
    eventually(
        () ->
            assertThat(find("dialog").getText())
                .contains("Reject the transfer \"aimed\"?", "2 files"));
    picture("confirmation");
    service.expect(
        200,
        "POST",
        "/api/v1/transfers/" + aimed.uuid() + "/appraisal",
        "file,decision\nb.txt,discard\n");
    confirm("Reject it", "2 files");
    confirm("No, go back", "It has changed since you looked", "1 file");
    service.awaitRest("aimed").is("waiting");
    see("newer");
  }

  @Test
  void aTypedPathCountsAndTypingOutlastsWorkOnTheAip() throws Exception {
    Ingested aip =
        handIn(
            "paths",
            QUICK,
            "a.txt",
            "a",
            "b.txt",
            "b",
            "metadata/rights.csv",
            ALL_OPEN,
            "metadata/metadata.csv",
            "filename,dc.title,dc.creator\nobjects/b.txt,Bee,Someone\n");
    go(aip, "/aip?path=objects/");
    state("a.txt", "Disallow");
    type("#rights [name=reason]", "Half a reas");
    service.expect(
        202,
        "POST",
        "/api/v1/transfers/" + aip.uuid() + "/reingest",
        "{\"descriptions\": [{\"filename\": \"objects/a.txt\", \"dc.title\": \"Ay\"}]}");
    service.awaitRest("paths");
    eventually(() -> assertThat(find("#changed").isDisplayed()).isTrue());
    find("#rights [name=reason]").sendKeys("on", Keys.ENTER);
    see("closes objects/a.txt");
    assertThat(service.awaitRest("paths").published()).containsExactly("b.txt");

    go(aip, "/aip?path=objects/");
    see("archivesspace.title");
    type("[name=filename]", "b.txt");
    type("[name='d.dc.title']", "A new title");
    type("#description [name=reason]", "Catalogued", Keys.ENTER);
    seeMistake("filename", "does not show the description that b.txt has");
    press("Show its description");
    eventually(() -> assertThat(valueOf("[name='d.dc.creator']")).isEqualTo("Someone"));

    find("[aria-label='METS of version 1']").click();
    eventually(
        () ->
            assertThat(base.resolve("downloads/version-1-METS." + aip.uuid() + ".xml"))
                .content()
                .contains(">Bee<")
                .doesNotContain(">Ay<"));
  }

  @Test
  void aRejectedUploadIsMendedOnItsPage() throws Exception {
    Fixtures.files(
        base.resolve("slip"),
        "a.txt",
        "a",
        "b.txt",
        "b",
        "metadata/rights.csv",
        ALL_OPEN + "objects/bb.txt,donor,Disseminate,Disallow,,,\n",
        "metadata/checksum.md5",
        "0cc175b9c0f1b6a831c399e269772660  objects/a.txt\n");
    Shell.sh(base, "zip -qr slip.zip slip");
    upload(base.resolve("slip.zip"), "default");
    see("Hand it in again", "objects/bb.txt");
    picture("rejected");
    find("[name=files]")
        .sendKeys(Fixtures.files(base, "rights (1).csv", "x").resolve("rights (1).csv").toString());
    press("Hand it in again");
    seeMistake("files", "is not the name of a control file");
    type(
        "[name=files]",
        Fixtures.files(
                base.resolve("mended"),
                "rights.csv",
                ALL_OPEN + "objects/b.txt,donor,Disseminate,Disallow,,,\n")
            .resolve("rights.csv")
            .toString());
    press("Hand it in again");
    await().atMost(Launched.PATIENCE).until(() -> service.named("slip").size() == 2);
    Ingested second = service.awaitRest("slip").is("rejected");

    // The first correction goes along with the second.
    service.expect(
        202,
        "POST",
        "/api/v1/transfers/" + second.uuid() + "/resubmission?filename=checksum.md5",
        "0cc175b9c0f1b6a831c399e269772661  objects/a.txt\n92eb5ffee6ae2fec3ad71c777531578f  objects/b.txt\n");
    service.expect(409, "POST", "/api/v1/transfers/" + second.uuid() + "/resubmission", "");
    Ingested stored = service.awaitRest("slip").holds(base.resolve("slip"));
    assertThat(stored.published()).containsExactly("a.txt");
    assertThat(stored.findings("control-file-corrected")).hasSize(2);
    assertThat(service.get("/api/v1/attention").path("items").findValuesAsText("name"))
        .doesNotContain("slip");
  }

  @Test
  void aDownloadThatMeetsDamageGivesSoundBytesAndRaisesAnAlert() throws Exception {
    Ingested aip = handIn("rotten", QUICK, "été 1.txt", "sound");
    await().atMost(Launched.PATIENCE).until(() -> service.site.holdings().isReplicated(aip.uuid()));
    Files.writeString(aip.data().resolve("objects/été_1.txt"), "rotte");
    go(aip, "/files/" + aip.uuidOf("été 1.txt"));
    press("Download");
    eventually(() -> assertThat(base.resolve("downloads/été 1.txt")).hasContent("sound"));
    browser.get(service.url);
    see("Failed audit", "rotten");
    press("Verify and repair");
    see("failed its audit");
    press("Verify and repair");
    see("Every replica is intact");
  }

  @Test
  void aClosingThatFailsSaysSoAndCanBeRetried() throws Exception {
    Ingested aip = handIn("stuck", QUICK, "a.txt", "a", "metadata/rights.csv", ALL_OPEN);
    Path obstacle =
        Files.writeString(
            Trees.prepare(aip.aip().resolveSibling(".versions/" + aip.aip().getFileName())),
            "in the way");
    go(aip, "/aip?path=a.txt");
    state("a.txt", "Disallow");
    type("#rights [name=reason]", "Asked", Keys.ENTER);
    see("Version 2 could not be made", "then retry");
    Files.delete(obstacle);
    press("Retry");
    see("Version 2: replicas");
  }

  @Test
  void aNameThatExistsIsRefusedAndSoIsAConfigurationThatCannotWork() throws Exception {
    browser.get(service.url + "/admin/configurations?name=default");
    type("[name=name]", "Digitized", Keys.ENTER);
    seeMistake("name", "There is already a configuration");
    choose("f.bind-pids", "yes");
    type("[name=name]", "mine", Keys.ENTER);
    seeMistake("f.bind-pids", "needs handles.url");
    choose("f.bind-pids", "no");
    press("Save");
    see("Its watched folder is");
    eventually(() -> find("[name=name][value=mine]:is(button)").click());
    confirm("Remove it", "Its watched folder goes too");
    see("was removed");
    assertThat(service.watch("mine")).doesNotExist();

    browser.get(service.url + "/planning/formats/new");
    type("[name=id]", "fmt/43", Keys.ENTER);
    seeMistake("id", "There is already a format");
    browser.get(service.url + "/planning/rules/item?id=images-for-access");
    type("[name='f.then-try']", "image-to-tiff no-such", Keys.ENTER);
    seeMistake("f.then-try", "\"no-such\"");
    browser.get(service.url + "/admin/archivesspace");
    type("[name='f.retry-after']", "soon", Keys.ENTER);
    seeMistake("f.retry-after", "soon");
  }

  @Test
  void anArchivesSpaceAddressThatAnswersWithAPageIsToldSo() throws Exception {
    try (LocalServer site = new LocalServer()) {
      site.answerWith(
          (exchange, body) ->
              new LocalServer.Reply(200, "<!DOCTYPE html><title>ArchivesSpace</title>"));
      Settings.ArchivesSpace settings =
          new SettingsFile(
                  Home.open(base.resolve("other")), Map.of("ARCHIVESSPACE_URL", site.url()))
              .current()
              .archivesSpace();
      assertThat(ConnectionCheck.problems(ConnectionCheck.run(settings)))
          .singleElement()
          .asString()
          .contains("This is the staff or public site, not the API");
    }
  }

  @Test
  void aTypedDescriptionGoesAlongToTheFileThatIsShownAndAPdfEndsAtItsLastPage() throws Exception {
    Ingested aip =
        handIn(
            "carried",
            QUICK,
            "a.txt",
            "a",
            "b.pdf",
            Files.readString(Fixtures.SAMPLES.resolve("letters/objects/tariff.pdf"), ISO_8859_1)
                .replaceAll("[^\\x00-\\x7f]", " "));
    go(aip, "/aip?path=objects/a.txt");
    type("#description [name=filename]", "objects/b.pdf");
    type("#description [name='d.dc.subject']", "tolls");
    press("Show its description");
    see("what you typed and have not sent");
    assertThat(valueOf("#description [name='d.dc.subject']")).isEqualTo("tolls");
    go(aip, "/aip?path=objects/a.txt");
    assertThat(valueOf("#description [name=filename]")).isEqualTo("objects/a.txt");
    assertThat(valueOf("#description [name='d.dc.subject']")).isEmpty();
    go(aip, "/files/" + aip.uuidOf("b.pdf") + "?page=9");
    see("This file has no page 9.");
    eventually(() -> assertThat(find("main").getText()).doesNotContain("Next page"));
  }
}
