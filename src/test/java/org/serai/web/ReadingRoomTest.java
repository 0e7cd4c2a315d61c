package org.serai.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.net.http.HttpResponse;
import java.time.Year;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Service;

/** A reader's request, and a year's report, in the browser. */
class ReadingRoomTest extends BrowserTest {
  private static Ingested letters;

  @BeforeAll
  static void start() throws Exception {
    service = new Service(base.resolve("home"), "sources: {samples: " + Fixtures.SAMPLES + "}");
    service.expect(
        202,
        "POST",
        "/api/v1/transfers",
        "{\"source\": \"samples\", \"path\": \"letters\", \"accession\": \"2024.017\"}");
    letters = service.awaitRest("letters").is("stored");
  }

  private static void become(String name) {
    browser.manage().deleteAllCookies();
    browser.get(service.url);
    logIn(name);
  }

  @Test
  void anArchivistFindsAClosedFileAndItsFetchIsLogged() throws Exception {
    become("archivist");
    browser.get(service.url + "/holdings");
    find("[name=q]").sendKeys("\"forty camels", Keys.ENTER);
    see("a quotation mark is not closed");
    find("[name=q]").clear();
    find("[name=q]").sendKeys("GATE", Keys.ENTER);
    see("Letter to the keeper.txt", "gate at dusk.jpg");
    assertThat(find("#hits mark").getText()).isEqualTo("gate");
    picture("search");
    press("Closed");
    see("1 file");
    press("Download the list as CSV");
    eventually(
        () ->
            assertThat(base.resolve("downloads/search.csv"))
                .content()
                .hasLineCount(2)
                .contains("Letter to the keeper.txt,closed"));
    press("Letter to the keeper.txt");
    see("Disseminate is Disallow");

    for (String file : List.of("Letter to the keeper.txt", "tariff.pdf")) {
      assertThat(
              service
                  .call(
                      "archivist",
                      "GET",
                      "/api/v1/transfers/"
                          + letters.uuid()
                          + "/files/"
                          + letters.uuidOf(file)
                          + "/content",
                      "")
                  .statusCode())
          .isEqualTo(200);
    }
    assertThat(service.call("nobody", "GET", "/api/v1/search", "").statusCode()).isEqualTo(401);
    become("admin");
    open("/admin/activity", "activity", "wrong API key", "with a password");
    open(
        "/admin/activity?action=fetch",
        "activity-fetches",
        "archivist",
        "Letter to the keeper.txt");
    assertThat(find("main").getText()).doesNotContain("tariff");
  }

  @Test
  void aReaderMeetsNoTraceOfTheClosedFile() throws Exception {
    become("reader");
    see("Reading room", "4 files");
    picture("reading-room");
    assertThat(browser.getPageSource())
        .doesNotContain("keeper", "camels", letters.uuidOf("Letter to the keeper.txt"));
    press("photographs/gate at dusk.jpg");
    eventually(
        () ->
            assertThat(browser.executeScript("return document.contentType"))
                .isEqualTo("image/jpeg"));
    browser.get(service.url + "/reading-room?q=camels");
    see("No file matches");

    Function<String, String> answer =
        path -> {
          HttpResponse<String> response =
              assertDoesNotThrow(() -> service.call("reader", "GET", "/api/v1/" + path, ""));
          return response.statusCode() + response.body();
        };
    assertThat(answer.apply("search?q=camels&open=false&unread=yes"))
        .isEqualTo(answer.apply("search?q=nonesuch"))
        .startsWith("200");
    assertThat(answer.apply("open-files/" + letters.uuidOf("Letter to the keeper.txt")))
        .startsWith("404");
    assertThat(answer.apply("open-files/" + letters.uuidOf("tariff.pdf"))).startsWith("200%PDF");
  }

  @Test
  void eachFigureOfTheReportLeadsToItsFiles() throws Exception {
    become("archivist");
    press("Reports");
    see("By accession", "2024.017");
    find("[name=from]").sendKeys("last year", Keys.ENTER);
    see("\"last year\"");
    open(
        "/reports?from=" + Year.now(ZoneId.systemDefault()).minusYears(1),
        "report",
        "When it was stored");
    Map<String, String> figures = new HashMap<>();
    browser
        .findElements(By.cssSelector("#totals td:nth-child(n+3) a"))
        .forEach(link -> figures.put(link.getDomProperty("href"), link.getText()));
    browser
        .findElements(By.cssSelector(".chart tbody tr"))
        .forEach(
            row ->
                figures.put(
                    row.findElement(By.tagName("a")).getDomProperty("href"),
                    row.findElement(By.cssSelector("td:nth-child(4)")).getText()));
    assertThat(figures).hasSizeGreaterThan(10);
    figures.forEach(
        (link, files) -> {
          browser.get(link);
          assertThat(find("#total").getText()).as(link).startsWith(files + " file");
        });
  }
}
