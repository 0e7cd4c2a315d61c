package org.serai.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** What must hold on all pages. A page or a form that is added fails here until it is listed. */
class EveryPageTest extends BrowserTest {
  /** The routes that give a file, or go on to a page. */
  private static final String NO_PAGE =
      ".*(\\.csv|/content|/preview|/picture|/play|/paths|/sheet|/token|/downloads/.*)|/open/.*|/reading-room/files/.*|/admin|/planning";

  /** The forms whose effect can be undone, or that lead to a preview. */
  private static final Set<String> HARMLESS =
      Set.of(
          "/transfers",
          "/transfers/{id}/metadata",
          "/transfers/{id}/retry",
          "/transfers/{id}/delivery",
          "/transfers/{id}/resubmission",
          "/transfers/{id}/dismissal",
          "/transfers/{id}/audit",
          "/transfers/{id}/aip/audit",
          "/transfers/{id}/aip/rights",
          "/transfers/{id}/aip/description",
          "/transfers/{id}/aip/metadata",
          "/transfers/{id}/survey",
          "/admin/deletions/{id}/withdrawal",
          "/admin/configurations",
          "/admin/archivesspace",
          "/planning/{name}/item",
          "/planning/commands/trial",
          "/account/password");

  /** These are the end of a preview, and DashboardTest walks through them. */
  private static final Set<String> PREVIEWED =
      Set.of("/transfers/{id}/aip/drafts/{draft}", "/transfers/{id}/appraisals/{draft}");

  private static final Map<String, String> PAGES = new LinkedHashMap<>();
  private static Ingested letters;
  private static Ingested held;

  @BeforeAll
  static void start() throws Exception {
    Path home =
        Fixtures.files(base.resolve("home"), "policies/processing/own.yaml", "thumbnails: no");
    service =
        new Service(
            home,
            "sources: {in: "
                + Files.createDirectories(base.resolve("in"))
                + "}\nlocations: {second: "
                + base.resolve("unmounted/second")
                + "}\nreplicas: [second]\nwatch: {quiet-period: 100ms}");
    Fixtures.files(service.watch("gone"), "stray.txt", "x");
    Trees.copy(Fixtures.SAMPLES.resolve("letters"), base.resolve("in/letters"));
    Shell.sh(
        base.resolve("in/letters/objects"),
        "ffmpeg -v error -f lavfi -i testsrc=s=160x120:d=1 clip.avi");
    letters = handIn("letters", "");
    String none = "\"normalize\": \"none\", \"thumbnails\": \"no\"";
    held =
        handIn(
            "held",
            none,
            "a.txt",
            "a",
            "metadata/rihgts.csv",
            AipTest.rights("a.txt,donor,Disseminate,Disallow,,,"));
    Ingested ended =
        handIn(
            "ended",
            none,
            "a.txt",
            "a",
            "metadata/rights.csv",
            AipTest.rights("a.txt,donor,Disseminate,Disallow,,2020-12-31,"));
    Ingested rejected =
        handIn(
            "rejected",
            none,
            "a.txt",
            "a",
            "metadata/rights.csv",
            AipTest.rights("b.txt,donor,Disseminate,Disallow,,,"));
    Ingested asked =
        handIn("asked", none + ", \"create-sip\": \"ask\"", "a.txt", "a", "b.txt", "b");
    Ingested paused = handIn("paused", none + ", \"add-metadata\": \"ask\"", "a.txt", "a");
    Ingested changing = handIn("changing", none, "a.txt", "a");
    service.expect(
        200,
        "POST",
        api(paused) + "/rights",
        "{\"file\": \"a.txt\", \"basis\": \"donor\", \"grant_act\": \"Disseminate\", \"grant_restriction\": \"Disallow\"}");
    Files.writeString(home.resolve("policies/upper.yaml"), AipTest.UPPER);
    service.expect(
        202,
        "POST",
        api(changing) + "/reingest",
        "{\"copies\": \"all\", \"set\": {\"normalize\": \"preservation\", \"approve-normalization\": \"ask\"}}");
    service.awaitRest("changing").is("waiting");
    service.expect(
        200,
        "PUT",
        "/api/v1/policy/commands/item?id=upper",
        "{\"version\": \""
            + service.get("/api/v1/policy/commands/item?id=upper").path("version").asText()
            + "\", \"fields\": {\"description\": \"Shouts\"}}");
    service.site.deaccession().request(ended.uuid(), "Returned", "director");
    Files.writeString(held.data().resolve("README.html"), "X");
    service.expect(200, "POST", api(held) + "/audit", "");

    browser.get(service.url);
    logIn("admin");
    Stream.of(
            "transfers/new",
            "transfers/new?source=in",
            "holdings",
            "holdings?q=gate",
            "holdings/report",
            "holdings/report?part=uncopied",
            "rights",
            "reports",
            "reading-room",
            "account",
            "login",
            "planning/rules",
            "planning/rules?q=tiff",
            "planning/rules?q=fmt/353",
            "planning/tools",
            "planning/rules/item?id=shout",
            "planning/formats/item?id=fmt/353",
            "planning/commands/item?id=upper",
            "planning/formats/new",
            "planning/history?id=upper",
            "planning/history?from=1&to=3",
            "admin/configurations?name=own",
            "admin/archivesspace",
            "admin/tools",
            "admin/users",
            "admin/activity",
            "transfers/0000")
        .forEach(path -> PAGES.put(path.replaceAll("\\W+", "-"), "/" + path));
    PAGES.put("front", "/");
    PAGES.put("openings", "/rights?transfer=" + ended.uuid());
    Map.of("stored", letters, "rejected", rejected, "asked", asked, "paused", paused)
        .forEach((name, transfer) -> PAGES.put(name, page(transfer)));
    Map.of("aip", letters, "aip-doomed", ended, "aip-changing", changing, "aip-damaged", held)
        .forEach((name, transfer) -> PAGES.put(name, page(transfer) + "/aip"));
    for (String file : List.of("gate.bmp", "tariff.pdf", "bell.aiff", "clip.avi")) {
      PAGES.put(file, page(letters) + "/files/" + letters.uuidOf(file));
    }
    PAGES.put("held", page(held) + "/files/" + held.uuidOf("a.txt"));
    PAGES.put("survey", page(asked) + "/survey");
    go("survey");
    find("[name=all]").click();
    choose("decision", "restrict");
    press("Show the effect");
    see("This would have");
    PAGES.put("appraisal", browser.getCurrentUrl().substring(service.url.length()));
    browser.get(service.url + page(letters) + "/aip?path=Letter+to+the+keeper.txt");
    choose("f.basis", "donor");
    choose("f.grant_restriction", "Allow");
    choose("scope", "named");
    find("#rights [name=reason]").sendKeys("Agreed", Keys.ENTER);
    see("1 file would open");
    PAGES.put("draft", browser.getCurrentUrl().substring(service.url.length()));
  }

  private static String page(Ingested transfer) {
    return "/transfers/" + transfer.uuid();
  }

  private static String api(Ingested transfer) {
    return "/api/v1" + page(transfer);
  }

  private static void go(String page) {
    browser.get(service.url + PAGES.get(page));
  }

  private static void unfold() {
    browser.executeScript("document.querySelectorAll('details').forEach(part => part.open = true)");
  }

  private static List<String> routes(RequestMethod method) {
    return service
        .platform
        .get(CamelContext.class)
        .getRegistry()
        .lookupByNameAndType("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
        .getHandlerMethods()
        .keySet()
        .stream()
        .filter(mapping -> mapping.getMethodsCondition().getMethods().contains(method))
        .flatMap(mapping -> mapping.getPatternValues().stream())
        .filter(route -> !route.startsWith("/api/"))
        .toList();
  }

  private static boolean fits(String route, String address) {
    return address.replaceFirst("\\?.*", "").matches(route.replaceAll("\\{\\w+}", "[^/]+"));
  }

  @Test
  void theListHasEveryPage() {
    assertThat(routes(RequestMethod.GET))
        .hasSizeGreaterThan(30)
        .filteredOn(route -> !route.matches(NO_PAGE))
        .allMatch(route -> PAGES.values().stream().anyMatch(page -> fits(route, page)));
  }

  @Test
  void axeFindsNoSeriousFaultAndEachFitsAPhone() throws IOException {
    String axe =
        new String(
            requireNonNull(getClass().getResourceAsStream("/axe.min.js")).readAllBytes(), UTF_8);
    browser.executeCdpCommand(
        "Page.addScriptToEvaluateOnNewDocument",
        Map.of("source", "if (window.name == 'axe') {" + axe + "}"));
    browser.executeScript("window.name = 'axe'");
    Map<String, Object> faults = new TreeMap<>();
    for (String page : PAGES.keySet()) {
      go(page);
      picture("page-" + page);
      unfold();
      // The rows of a long list are all alike, and cost axe the most.
      browser.executeScript(
          "document.querySelectorAll('tbody tr:nth-child(n+9), option:nth-child(n+9)').forEach(part => part.remove())");
      faults.put(
          page,
          browser.executeAsyncScript(
              "axe.run({resultTypes: ['violations']}).then(result => arguments[0](result.violations.filter(each => /serious|critical/.test(each.impact)).map(each => each.id + ' ' + each.nodes[0].html).join('; ')))"));
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 360, "height", 900, "deviceScaleFactor", 1, "mobile", false));
      faults.put(
          page + " on a phone",
          browser.executeScript(
              "return [...document.querySelectorAll('header *, main *')].filter(part => part.getBoundingClientRect().right > 361).map(part => part.outerHTML.slice(0, 80))[0] ?? ''"));
      if (page.matches("front|stored|aip|admin-users")) {
        Files.write(
            Fixtures.ROOT.resolve("target/screenshots/phone-" + page + ".png"),
            browser.getScreenshotAs(OutputType.BYTES));
      }
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
    browser.executeScript("window.name = ''");
    faults.values().removeIf(""::equals);
    assertThat(faults).isEmpty();
  }

  @Test
  void whatIsTypedIntoAnyFormOutlastsAReloadAndARefusal() {
    String fields =
        "document.querySelectorAll('main form[method=post]:not(.login) :is(input:not([type]), textarea)')";
    int typed = 0;
    for (String page : PAGES.keySet()) {
      go(page);
      if ((Long)
              browser.executeScript(
                  fields
                      + ".forEach(field => { field.value = '<no such> é'; field.dispatchEvent(new Event('input', {bubbles: true})) }); return "
                      + fields
                      + ".length")
          == 0) {
        continue;
      }
      typed++;
      browser.navigate().refresh();
      assertThat(
              browser.executeScript(
                  "return [..." + fields + "].every(field => field.value == '<no such> é')"))
          .as(page)
          .isEqualTo(true);
      // Nothing can be made of such values, so the form is refused, or asks.
      browser.executeScript(
          "const form = "
              + fields
              + "[0].form; form.noValidate = true; form.querySelector('button:not([type])').click()");
      eventually(() -> find("#mistake, dialog"));
      assertThat(
              browser.executeScript(
                  "return [..." + fields + "].every(field => field.value == '<no such> é')"))
          .as(page)
          .isEqualTo(true);
      browser.executeScript("sessionStorage.clear()");
    }
    assertThat(typed).isGreaterThan(12);
  }

  @Test
  void whatCannotBeUndoneNamesItsObjectAndAsksFirst() throws Exception {
    String before = Shell.serai(service.site.home().root(), "activity").out();
    Set<String> asked = new HashSet<>();
    for (String act :
        List.of(
            "asked|Reject|asked",
            "front|Reject|changing",
            "asked|Cancel this transfer|asked",
            "aip-changing|Call off the reingest|changing",
            "aip-doomed|Delete it for good|ended",
            "aip|Ask a second administrator|letters",
            "aip|Make all again|letters",
            "tariff.pdf|Ask a second administrator|tariff.pdf",
            "held|Lift the hold|a.txt",
            "openings|Open all 1|a.txt",
            "paused|Remove|Disallow",
            "paused|Remove rights.csv|Disallow",
            "admin-users|Remove|archivist",
            "admin-users|Revoke key|admin",
            "admin-users|New key|admin",
            "account|Make a new key|admin",
            "admin-configurations-name-own|Remove this site's own|own",
            "planning-rules-item-id-shout|Make their copies again|letters",
            "planning-history-from-1-to-3|Restore revision 1|shout",
            "planning-history-id-upper|Restore it as in revision 2|Shouts")) {
      String[] parts = act.split("\\|", -1);
      go(parts[0]);
      unfold();
      WebElement button =
          browser.findElement(By.xpath("//button[normalize-space() = \"" + parts[1] + "\"]"));
      asked.add(
          (String)
              browser.executeScript(
                  "const button = arguments[0]; if (button.form.elements.reason) button.form.elements.reason.value = 'Why'; return button.getAttribute('formaction') ?? button.form.getAttribute('action')",
                  button));
      new Actions(browser).doubleClick(button).perform();
      eventually(() -> assertThat(find("dialog").getText()).as(act).contains(parts[2]));
      assertThat(browser.switchTo().activeElement().getText()).isEqualTo("No, go back");
      new Actions(browser).sendKeys(Keys.ENTER).perform();
      eventually(() -> assertThat(browser.findElements(By.tagName("dialog"))).isEmpty());
    }
    assertThat(
            Shell.serai(service.site.home().root(), "activity")
                .out()
                .lines()
                .filter(line -> !line.matches(".*  (fetch|preview)  .*")))
        .isSubsetOf(before.lines().toList());
    assertThat(routes(RequestMethod.POST))
        .filteredOn(route -> !HARMLESS.contains(route) && !PREVIEWED.contains(route))
        .allMatch(route -> asked.stream().anyMatch(address -> fits(route, address)));
  }

  @Test
  void theFrontPageListsAllThatNeedsAPersonAndNoLinkLeadsNowhere() {
    go("front");
    see(
        "Failed audit",
        "Missing replica",
        "Rejected",
        "Drop not taken",
        "no processing configuration \"gone\"",
        "Deletion",
        "Opening",
        "Held files",
        "Create the SIP");
    press("Look at them");
    see("a.txt");
    Set<Object> links = new TreeSet<>();
    for (String page : PAGES.keySet()) {
      go(page);
      links.addAll(
          (List<?>)
              browser.executeScript(
                  "return [...document.querySelectorAll('a[href]:not(tr:nth-child(n+3) *, li:nth-child(n+9) *)')].map(link => link.href.split('#')[0])"));
    }
    links.removeAll(
        List.of(service.url + "/transfers/0000", service.url + page(held) + "/downloads/aip"));
    assertThat(links).hasSizeGreaterThan(100);
    assertThat(
            (List<?>)
                browser.executeAsyncScript(
                    "const [links, done] = arguments; Promise.all(links.map(link => fetch(link).then(reply => reply.ok ? '' : reply.status + ' ' + link))).then(all => done(all.filter(each => each)))",
                    List.copyOf(links)))
        .isEmpty();
  }

  @Test
  void anOriginalAndItsCopiesAreShownLargeAndPlayAndDownloadUnderItsName() {
    go("gate.bmp");
    eventually(
        () ->
            assertThat(
                    browser.executeScript(
                        "return [...document.querySelectorAll('#panes img')].map(image => image.naturalWidth + ' ' + (image.width > 300)).join()"))
                .isEqualTo("240 true,240 true,240 true"));
    find("[aria-label='Download: Access copy']").click();
    go("tariff.pdf");
    eventually(
        () ->
            assertThat(
                    browser.executeScript(
                        "return [...document.querySelectorAll('#panes img')].map(image => Math.max(image.naturalWidth, image.naturalHeight)).join()"))
                .isEqualTo("1400,1400,1400"));
    for (String page : List.of("bell.aiff", "clip.avi")) {
      go(page);
      browser.executeScript(
          "window.player = [...document.querySelectorAll('audio, video')].pop(); player.preload = 'auto'; player.load()");
      eventually(
          () ->
              assertThat(
                      browser.executeScript(
                          "return player.seekable.length && player.seekable.end(0) > 0.1"))
                  .as(page)
                  .isEqualTo(true));
    }
    browser.get(service.url + page(letters) + "?with=copy-remark");
    assertThat(find("#files table").getText()).contains("tariff.pdf").doesNotContain("gate.bmp");
    eventually(() -> assertThat(base.resolve("downloads/gate.jpg")).isNotEmptyFile());
  }
}
