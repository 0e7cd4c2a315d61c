package org.serai.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.awaitility.core.ConditionTimeoutException;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Service;
import org.serai.testing.SiteTest;

/** Pages in headless Chromium. Their pictures are left in target/screenshots. */
@Tag(SiteTest.TOOLS)
abstract class BrowserTest {
  @TempDir static Path base;

  /** Each subclass starts its own. */
  static Service service;

  static ChromeDriver browser;

  @BeforeAll
  static void startBrowser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary("/usr/bin/chromium")
            .addArguments(
                "--headless=new",
                "--window-size=1280,1100",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-extensions",
                // These spare a new process or frame for each page, and the browser's own toolbar.
                "--disable-site-isolation-trials",
                "--disable-software-rasterizer",
                "--disable-features=RenderDocument,BackForwardCache,SpareRendererForSitePerProcess,"
                    + "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + base.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            base.resolve("downloads").toString(),
            "credentials_enable_service",
            false));
    options.setAcceptInsecureCerts(true);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                .build(),
            options);
  }

  @AfterAll
  static void stop() {
    browser.quit();
    service.close();
  }

  static void logIn(String name) {
    find("[name=username]").sendKeys(name, Keys.TAB, service.password(name), Keys.ENTER);
    eventually(() -> assertThat(find("header").getText()).contains(name));
  }

  static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  /** Each look costs the browser up to 0.2 s, so the looks grow rarer while a transfer runs. */
  static void eventually(ThrowingRunnable step) {
    try {
      await()
          .atMost(Launched.PATIENCE.dividedBy(Long.getLong("impatience", 4)))
          .pollDelay(Duration.ofMillis(100))
          .pollInterval((looks, last) -> Duration.ofMillis(Math.min(200L * looks, 1000)))
          .pollInSameThread()
          .ignoreExceptionsInstanceOf(WebDriverException.class)
          .untilAsserted(step);
    } catch (ConditionTimeoutException e) {
      throw new AssertionError(browser.getCurrentUrl() + " shows:\n" + find("body").getText(), e);
    }
  }

  static void see(String... texts) {
    eventually(
        () -> {
          // The pointer rests where the last click was, and may hold back an update.
          browser.executeScript("document.querySelector('#changed:not([hidden]) button')?.click()");
          assertThat(find("main").getText()).contains(texts);
        });
  }

  /** Clicks the link or button with this text, once it is there. */
  static void press(String text) {
    eventually(
        () ->
            browser
                .findElement(
                    By.xpath("(//a | //button | //summary)[normalize-space() = '" + text + "']"))
                .click());
  }

  static void choose(String field, String value) {
    find("select[name='" + field + "']")
        .findElement(By.xpath("option[@value = '" + value + "' or . = '" + value + "']"))
        .click();
  }

  static void open(String path, String picture, String... texts) throws IOException {
    browser.get(service.url + path);
    see(texts);
    picture(picture);
  }

  static void picture(String name) throws IOException {
    eventually(
        () ->
            assertThat(
                    browser.executeScript(
                        "return [...document.images].every(image => image.loading == 'lazy' && image.getBoundingClientRect().top > innerHeight || image.naturalWidth)"))
                .isEqualTo(true));
    Files.write(
        Trees.prepare(Fixtures.ROOT.resolve("target/screenshots/" + name + ".png")),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  static void upload(Path file, String configuration) {
    browser.get(service.url + "/transfers/new");
    find("#files").sendKeys(file.toString());
    choose("configuration", configuration);
    press("Start");
  }

  /** Answers the question that a button has brought up. */
  static void confirm(String button, String... texts) {
    eventually(() -> assertThat(find("dialog").getText()).contains(texts));
    eventually(
        () ->
            browser
                .findElement(By.xpath("//dialog//button[normalize-space() = '" + button + "']"))
                .click());
  }

  /** The form is still there, with this field marked. */
  static void seeMistake(String field, String text) {
    eventually(() -> assertThat(find("#mistake").getText()).contains(text));
    assertThat(find("[aria-invalid]").getDomAttribute("name")).isEqualTo(field);
  }

  static void type(String selector, CharSequence... keys) {
    eventually(() -> find(selector).clear());
    find(selector).sendKeys(keys);
  }

  static String valueOf(String selector) {
    return find(selector).getDomProperty("value");
  }

  /** Hands in these files by the API. */
  static Ingested handIn(String name, String choices, String... pathsAndTexts) throws Exception {
    Fixtures.files(base.resolve("in").resolve(name), pathsAndTexts);
    service.expect(
        202,
        "POST",
        "/api/v1/transfers",
        "{\"source\": \"in\", \"path\": \"" + name + "\", \"set\": {" + choices + "}}");
    return service.awaitRest(name);
  }
}
