package org.serai.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.serai.service.PreservationReport;
import org.serai.testing.AipTest;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Service;
import org.serai.testing.Shell;

/** An administrator's walks through the dashboard. */
class DashboardTest extends BrowserTest {

  @BeforeAll
  static void start() throws Exception {
    service =
        new Service(
            Fixtures.files(
                base.resolve("home"),
                "policies/processing/reviewed.yaml",
                "approve-normalization: ask\nadd-metadata: ask"),
            "sources:\n  samples: "
                + Fixtures.SAMPLES
                + "\nlocations: {second: "
                + base.resolve("second")
                + "}\nreplicas: [second]");
    browser.get(service.url);
    picture("login");
    logIn("admin");
  }

  @Test
  void anArchivistUploadsReviewsAddsRightsAndDownloads() throws Exception {
    Shell.sh(Fixtures.SAMPLES, "tar czf \"$1\" letters", base.resolve("letters.tar.gz"));
    open("/transfers/new", "new-transfer", "Processing configuration");
    upload(base.resolve("letters.tar.gz"), "reviewed");
    see(
        "Rights: 4 to be open, 1 restricted",
        "Approve the normalization?",
        "gate.bmp",
        "Tagged Image File Format");
    picture("normalization-report");
    open("/", "transfers", "Approve the normalization?");
    press("Yes");
    see("Add metadata and rights");
    picture("add-metadata");
    find("[name='f.file']").sendKeys(Keys.END, "tariff.pdf");
    choose("f.basis", "donor");
    choose("f.grant_restriction", "Disallow");
    press("Add");
    see("Added: rights.csv");
    press("Continue");
    see("Download AIP");
    press("Download AIP");
    Ingested result = service.awaitRest("letters").isSound();
    Path zip = base.resolve("downloads").resolve(result.aip().getFileName() + ".zip");
    await().atMost(Launched.PATIENCE).until(() -> Files.exists(zip));
    Shell.sh(base.resolve("unzipped"), "7z x \"$1\"", zip);
    assertThat(Fixtures.snapshot(base.resolve("unzipped").resolve(result.aip().getFileName())))
        .isEqualTo(Fixtures.snapshot(result.aip()));
    open("/transfers/" + result.uuid(), "transfer", "stored", "Rights: 3 open, 2 restricted");
    open(
        "/transfers/" + result.uuid() + "/files/" + result.uuidOf("tariff.pdf"),
        "file",
        "Disseminate is Disallow",
        "signature",
        "jhove-pdf");
    open("/holdings", "holdings", "letters", "Windows Bitmap");
  }

  @Test
  void aStoredAipIsEditedRedoneRepairedAndDeleted() throws Exception {
    upload(Files.writeString(base.resolve("<b>diary.txt"), "dear diary\n"), "default");
    Ingested aip = service.awaitRest("<b>diary");
    String page = "/transfers/" + aip.uuid() + "/aip";
    see("Version 1");
    press("Version 1: replicas, audits and changes");
    see("<b>diary", "Version 1, read back there");
    browser.get(service.url + page + "?path=%3Cb%3Ediary.txt");
    choose("f.basis", "copyright");
    choose("f.grant_restriction", "Allow");
    find("#rights [name=reason]").sendKeys("The donor agreed", Keys.ENTER);
    see("1 file would open, and 0 would close", "objects/<b>diary.txt", "Disseminate is Allow");
    picture("opening");
    assertThat(aip.published()).isEmpty();
    press("Store the rights, and open these files");
    see("Reason: The donor agreed");
    service.awaitRest("<b>diary");
    browser.get(service.url + page + "?path=%3Cb%3Ediary.txt");
    find("#description textarea").sendKeys("A diary, 1921");
    find("#description [name=reason]").sendKeys("Catalogued", Keys.ENTER);
    see("Reason: Catalogued");
    Ingested edited = service.awaitRest("<b>diary").isSound();
    assertThat(edited.published()).hasSize(1);
    assertThat(edited.select("//dc:title")).containsExactly("A diary, 1921");
    open(page + "?path=%3Cb%3Ediary.txt", "aip-forms", "has now: copyright, Disseminate Allow");
    assertThat(find("#description textarea").getText()).isEqualTo("A diary, 1921");
    browser.executeScript("document.querySelector('#change').scrollIntoView()");
    picture("aip-forms");

    Path policy =
        Files.writeString(service.site.home().policies().resolve("upper.yaml"), AipTest.UPPER);
    open(
        "/planning/rules/item?id=shout",
        "rule-impact",
        "Stored files that it would change",
        "objects/<b>diary.txt",
        "It has no such copy");
    press("Make their copies again");
    confirm("Make them again", "<b>diary gets a new version");
    see("Reingests queued");
    await()
        .atMost(Launched.PATIENCE)
        .until(
            () ->
                service.site.transfers().due(Instant.now()).isEmpty()
                    && service.site.holdings().isReplicated(aip.uuid()));
    Files.delete(policy);
    assertThat(service.awaitRest("<b>diary").preservationCopy("<b>diary.txt"))
        .hasContent("DEAR DIARY\n");

    Files.writeString(aip.data().resolve("README.html"), "X");
    browser.get(service.url + page);
    press("Verify and repair");
    see("Every replica is intact", "restored data/README.html");
    picture("aip");
    for (PreservationReport.Part part : PreservationReport.Part.values()) {
      open("/holdings/report?part=" + part, "report-" + part, part.title());
    }
    upload(Files.writeString(base.resolve("ledger.csv"), "a,b\n1,2\n"), "default");
    service.awaitRest("ledger");
    open("/holdings", "holdings-replicas", "Share of all files");
    assertThat(
            browser.findElements(By.cssSelector("#formats rect")).stream()
                .mapToDouble(
                    bar -> Double.parseDouble(bar.getDomAttribute("width").replace("%", "")))
                .sum())
        .isBetween(99.0, 101.0);

    browser.get(service.url + page);
    press("Delete this AIP");
    find("#deletion [name=reason]").sendKeys("Returned to the family", Keys.ENTER);
    confirm("Ask for the deletion", "<b>diary");
    see("waits for a second administrator");
    assertThat(find("main").getText()).doesNotContain("Delete it for good");
    press("Keep the AIP");
    see("Delete this AIP");
    service.site.deaccession().request(aip.uuid(), "Returned to the family", "director");
    open(page, "aip-deletion", "Asked for by director");
    press("Delete it for good");
    confirm("Delete for good", "<b>diary", "cannot be brought back");
    see("approved by admin", "Every replica and version has been removed");
    picture("tombstone");
    assertThat(aip.aip()).doesNotExist();
  }

  @Test
  void oneFileIsDeletedOnceASecondAdministratorAgrees() throws Exception {
    upload(
        Files.write(
            base.resolve("pair.zip"),
            Fixtures.zip(
                UTF_8,
                Map.of(
                    "kept.txt",
                    "It stays".getBytes(UTF_8),
                    "<i>returned.txt",
                    "It goes".getBytes(UTF_8)))),
        "default");
    Ingested aip = service.awaitRest("pair");
    String file = aip.uuidOf("<i>returned.txt");
    browser.get(service.url + "/transfers/" + aip.uuid() + "/files/" + file);
    press("Delete this file");
    find("#deletion [name=reason]").sendKeys("The donor asked", Keys.ENTER);
    confirm("Ask for the deletion", "<i>returned.txt");
    see("The deletion of these files waits", "objects/<i>returned.txt, with 2 copies");
    press("Keep the files");
    see("Delete this AIP");
    service.site.deaccession().request(aip.uuid(), List.of(file), "The donor asked", "director");
    open("/transfers/" + aip.uuid() + "/aip", "file-deletion", "Asked for by director");
    press("Delete them for good");
    confirm("Delete for good", "<i>returned.txt");
    see("approved by admin");
    assertThat(service.awaitRest("pair").isSound().originals()).containsExactly("objects/kept.txt");
  }

  @Test
  void aDriveIsSurveyedAndAppraisedAndADeliveryGoesBackToItsVendor() throws Exception {
    Shell.sh(
        Fixtures.SAMPLES,
        "for each in donor-drive vendor-scans; do tar czf \"$1/$each.tar.gz\" $each; done",
        base);
    upload(base.resolve("donor-drive.tar.gz"), "donor-drive");
    see("Survey and appraise");
    press("Survey and appraise");
    see("10 files", "By format", "Cut short (1)", "The same as Letters/to the council.txt");
    picture("survey");
    press("System file (2)");
    see("2 files, 4.1 kB");
    find("[name=all]").click();
    choose("decision", "discard");
    find("[name=moveTo]").sendKeys("old");
    find("[name=reason]").sendKeys("<b>Not records", Keys.ENTER);
    see("cannot be moved");
    assertThat(find("[name=reason]").getDomProperty("value")).isEqualTo("<b>Not records");
    find("[name=moveTo]").clear();
    press("Show the effect");
    see("This would have: 2 discarded", "pagefile.sys", "<b>Not records");
    picture("appraisal");
    press("Apply these decisions");
    see("Done: 2 discarded", "8 files");
    browser.findElement(By.xpath("//label[contains(., 'to my sister')]")).click();
    choose("decision", "restrict");
    press("Show the effect");
    press("Apply these decisions");
    see("Restricted (1)");
    find("[name=sheet]")
        .sendKeys(
            Fixtures.files(
                    base, "more.csv", "file,decision,reason\nOld backup,discard,A duplicate\n")
                .resolve("more.csv")
                .toString());
    press("Show what the sheet does");
    press("Apply these decisions");
    see("7 files");

    String api = "/api/v1/transfers/" + service.named("donor-drive").get(0).uuid();
    assertThat(service.get(api + "/survey?flag=cut-short").path("files").findValuesAsText("file"))
        .containsExactly("objects/Photos/quay.jpg");
    assertThat(service.call("admin", "GET", api + "/survey/sheet", "").body().lines()).hasSize(8);
    String sheet = "file,decision\nPhotos,discard\n";
    assertThat(service.expect(200, "POST", api + "/appraisal?dryRun=true", sheet).path("effects"))
        .hasSize(2);
    service.expect(409, "POST", api + "/appraisal?confirmation=other", sheet);
    assertThat(
            service
                .expect(400, "POST", api + "/appraisal", sheet + "Potos,keep\n")
                .path("detail")
                .asText())
        .contains("row 3");
    service.expect(200, "POST", api + "/appraisal", sheet);
    press("Back to the transfer, to go on");
    press("Continue");
    see("stored");
    Ingested aip = service.awaitRest("donor-drive").isSound();
    assertThat(aip.published()).containsExactly("to the council.txt");
    assertThat(aip.events("harbour.jpg", "appraisal"))
        .singleElement()
        .asString()
        .contains("Discarded by admin");

    upload(base.resolve("vendor-scans.tar.gz"), "vendor-scans");
    see("its resolution is 300 ppi", "Report that and go on");
    press("Sheet for the vendor");
    eventually(
        () ->
            assertThat(base.resolve("downloads"))
                .isDirectoryContaining("glob:**-specification.csv"));
    press("Reject");
    confirm("Reject it", "vendor-scans");
    see("rejected");
  }

  @Test
  void aReplacedRuleIsUsedByTheNextTransfer() throws Exception {
    open("/planning/rules?q=fmt/43&purpose=access", "rules", "images-for-access");
    press("images-for-access");
    see("Rule images-for-access");
    picture("rule");
    choose("f.command", "image-to-tiff");
    press("Replace");
    see("Saved as revision");
    assertThat(browser.executeScript("return document.compatMode")).isEqualTo("CSS1Compat");
    upload(Fixtures.SAMPLES.resolve("letters/objects/photographs/gate at dusk.jpg"), "default");
    assertThat(service.awaitRest("gate at dusk").accessCopy("gate at dusk.jpg"))
        .hasExtension("tif");
    open(
        "/planning/history?id=images-for-access",
        "history",
        "admin",
        "- command: plain-image-for-access",
        "+ command: image-to-tiff");
    open("/planning/rules/item?id=images-for-access", "rule", "Success: ");
    choose("f.command", "plain-image-for-access");
    press("Replace");
    see("Saved as revision");
  }

  @Test
  void aCommandIsCreatedTriedAndDisabled() throws Exception {
    browser.get(service.url + "/planning/commands/new");
    find("[name=id]").sendKeys("count");
    choose("f.usage", "characterization");
    choose("f.script-type", "bashScript");
    find("[name='f.script']").sendKeys("set -e\necho \"<size>$(wc -c <%inputfile%)</size>\"");
    press("Create");
    seeMistake("f.script", "No variable %inputfile%");
    find("[name='f.script']").clear();
    find("[name='f.script']").sendKeys("set -e\necho \"<size>$(wc -c <%inputFile%)</size>\"");
    press("Create");
    see("Saved as revision");
    find("[name=sample]")
        .sendKeys(Fixtures.files(base, "five.txt", "12345").resolve("five.txt").toString());
    press("Try it");
    see("succeeded", ">5</size>");
    picture("command");
    press("Disable");
    see("Enable");
    assertThat(service.site.policies().current().active("count")).isEmpty();
  }

  @Test
  void namesStayText() throws Exception {
    String name = "<img src=x onerror=document.title=1> [[${7*7}]]";
    upload(
        Fixtures.files(base, name + ".txt", "<script>document.title=1</script>")
            .resolve(name + ".txt"),
        "default");
    Ingested result = service.awaitRest(name);
    for (String page :
        List.of(
            "/",
            "/holdings",
            "/transfers/" + result.uuid(),
            "/transfers/" + result.uuid() + "/files/" + result.uuidOf(name + ".txt"))) {
      browser.get(service.url + page);
      see(name);
      assertThat(browser.findElements(By.cssSelector("img[src=x], main script"))).isEmpty();
    }
  }

  @Test
  void aTransferIsCancelledAndTheListSaysWhy() throws Exception {
    upload(
        Fixtures.files(base.resolve("mistake"), "by mistake.txt", "x").resolve("by mistake.txt"),
        "reviewed");
    see("Approve the normalization?");
    press("Cancel this transfer");
    eventually(() -> find("dialog"));
    picture("cancel");
    confirm("Cancel it", "by mistake");
    see("It was cancelled by admin.");
    browser.get(service.url);
    browser.findElement(By.linkText("Rejected")).click();
    eventually(
        () ->
            assertThat(find("#all").getText())
                .contains("by mistake", "It was cancelled by admin.")
                .doesNotContain("stored"));
    picture("transfers-rejected");
    open("/?status=queued", "transfers-none", "No transfer has this status.");
  }

  @Test
  void findingsOfOneCauseStandTogether() throws Exception {
    Path folder = Files.createDirectory(base.resolve("causes"));
    Shell.sh(
        folder,
        "convert rose: whole.tif; for n in 1 2 3; do head -c 300$n whole.tif > cut$n.tif; done; convert rose: png:a.jpg; tar cf damaged.tar *.*");
    upload(folder.resolve("damaged.tar"), "default");
    open(
        "/transfers/" + service.awaitRest("damaged").uuid(),
        "findings",
        "3 files: it breaks the rules of its format");
    eventually(
        () ->
            browser
                .findElements(
                    By.xpath(
                        "//li[contains(., 'it breaks the rules')]//summary[. = 'Which files']"))
                .get(0)
                .click());
    see("objects/cut3.tif", "TIFF-hul");
    picture("findings");
  }

  @Test
  void aTransferStartsFromASourceFolder() throws Exception {
    open("/transfers/new?source=samples", "source-folder", "born-digital/");
    find("[value=digitized][type=radio]").click();
    press("Start");
    see("Download AIP");
    service.awaitRest("digitized").holds(Fixtures.SAMPLES.resolve("digitized"));
  }

  @Test
  void administrationAndTheOtherPagesWork() throws Exception {
    open("/admin/configurations?name=born-digital", "configurations", "Extract packages?");
    open("/admin/tools", "tools", "ExifTool", "Siegfried");
    open("/admin/users", "users", "archivist");
    open("/planning/formats?q=tiff", "formats", "fmt/353");
    open("/planning/groups", "groups", "Image (Raster)");
    open("/planning/tools", "policy-tools", "FFmpeg");
    open("/planning/commands", "commands", "video-to-ffv1");
    open("/planning/identification-rules", "identification-rules", "extension-tif");
    open("/transfers/0000", "not-found", "no transfer 0000");
    open("/account", "account", "API key");
    open("/admin/archivesspace", "archivesspace", "ArchivesSpace");
    find("[name=test]").click();
    see("Saved, but the test failed: archivesspace.url is not set");
  }

  @Test
  void aNewPasswordSaysThatTheKeyRemainsAndCanRevokeIt() throws Exception {
    open("/admin/users", "users", "archivist");
    press("New password");
    confirm("Make a new password", "archivist");
    see("The API key of archivist still works");
    picture("new-password");
    press("New password and revoke key");
    confirm("Make a new password", "so does the API key");
    eventually(() -> assertThat(service.accounts.hasKey("archivist")).isFalse());
  }

  @Test
  void anEndedEmbargoWaitsInAListAndAClosingThatFailsIsAnAlert() throws Exception {
    Fixtures.files(
        base.resolve("deed"),
        "<i>a.txt",
        "a",
        "b.txt",
        "b",
        "c.txt",
        "c",
        "d.txt",
        "d",
        "metadata/rights.csv",
        AipTest.rights(
            "<i>a.txt,donor,Disseminate,Disallow,,2020-12-31,",
            "b.txt,donor,Disseminate,Disallow,,2020-12-31,",
            "c.txt,donor,Disseminate,Disallow,,2020-12-31,",
            "d.txt,license,Disseminate,Allow,,"
                + LocalDate.now(ZoneId.systemDefault()).plusDays(30)
                + ","));
    Shell.sh(base, "tar cf deed.tar deed");
    try (ArchivesSpaceStandIn server = new ArchivesSpaceStandIn()) {
      service
          .site
          .settings()
          .update(
              "archivesspace",
              Map.of(
                  "url",
                  server.url(),
                  "user",
                  "serai",
                  "password",
                  ArchivesSpaceStandIn.PASSWORD,
                  "use-statement",
                  "text-service",
                  "retry-after",
                  "200ms"));
      browser.get(service.url + "/admin/archivesspace");
      find("[name=test]").click();
      see("ArchivesSpace 4.2.1", "which is not in ArchivesSpace's list");
      picture("archivesspace-check");

      upload(base.resolve("deed.tar"), "default");
      UUID uuid = service.awaitRest("deed").uuid();
      open("/", "openings", "The opening of 3 files waits for approval");
      press("Review");
      see("Disallow only until 2020-12-31");
      picture("rights");
      press("Review 3 files");
      see("objects/<i>a.txt");
      picture("rights-files");
      press("Open");
      confirm("Open to the public", "Open 1 file of");
      see("1 file is open now");
      press("Open all 2");
      confirm("Open to the public", "Open 2 files of");
      see("2 files are open now", "There are none");
      await()
          .atMost(Launched.PATIENCE)
          .until(
              () ->
                  server.all("digital_objects").stream()
                          .filter(each -> each.path("publish").asBoolean())
                          .count()
                      == 4);
      open("/rights?part=upcoming", "rights-upcoming", "Will close", "objects/d.txt");

      server.mishaps = request -> ArchivesSpaceStandIn.Mishap.DOWN;
      service.site.settings().update("archivesspace", Map.of("publish", "no"));
      service.site.redelivery().request(uuid, "", Map.of());
      open("/", "still-public", "4 records have closed, but may still be public");
    } finally {
      service
          .site
          .settings()
          .update("archivesspace", Map.of("url", "", "publish", "premis", "use-statement", ""));
    }
  }
}
