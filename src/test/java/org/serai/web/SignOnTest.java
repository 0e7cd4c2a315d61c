package org.serai.web;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Cookie;
import org.openqa.selenium.Keys;
import org.serai.testing.Daemon;
import org.serai.testing.Fixtures;
import org.serai.testing.Glewlwyd;
import org.serai.testing.Ingested;
import org.serai.testing.LocalServer;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.testing.StoppableClock;

/** The manual's nginx in front of Serai, and a real OpenID Connect provider. */
class SignOnTest extends BrowserTest {
  private static final String ARCHIVES = "cn=archives,dc=example,dc=org";
  private static final StoppableClock CLOCK = new StoppableClock();

  private static Glewlwyd provider;
  private static Daemon nginx;
  private static String front;

  @BeforeAll
  static void start() throws Exception {
    int port = LocalServer.freePort();
    front = "https://127.0.0.1:" + port;
    service = new Service(base.resolve("home"), "", CLOCK);
    provider = new Glewlwyd(base.resolve("provider"), front + "/login/oauth2/code/oidc");
    // A local account has this user name too.
    provider.addUser("archivist", "Zoë <b>Tester", "students", ARCHIVES);
    provider.addUser("student", "A Student", "students");
    provider.addUser("cook", "A Cook", "kitchen");
    Path folder = base.resolve("nginx");
    Shell.sh(
        folder,
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=serai -addext subjectAltName=IP:127.0.0.1 -keyout serai.key -out serai.pem");
    String example =
        Files.readString(Fixtures.ROOT.resolve("docs/operator/sign-in.md"))
            .replaceFirst("(?s).*```nginx(.*?)```.*", "$1");
    Files.writeString(
        folder.resolve("nginx.conf"),
        "daemon off; master_process off; pid pid; events {} http { access_log off;"
            + Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(kind -> kind + "_temp_path " + kind + ";")
                .collect(joining())
            + example
                .replace("listen 443", "listen 127.0.0.1:" + port)
                .replace("http://127.0.0.1:8080", service.url)
                .replaceAll("/etc/ssl/(private/)?", "")
            + "}");
    nginx =
        new Daemon(
            folder,
            port,
            "/usr/sbin/nginx",
            "-p",
            folder.toString(),
            "-c",
            "nginx.conf",
            "-e",
            "stderr");
  }

  @AfterAll
  static void stopServers() {
    nginx.close();
    provider.close();
  }

  @BeforeEach
  void asAStranger() throws IOException {
    CLOCK.release();
    settings(provider.issuer, Glewlwyd.SECRET, "students");
    browser.get(front + "/login");
    browser.manage().deleteAllCookies();
  }

  private static void settings(String issuer, String secret, String readers) throws IOException {
    Files.writeString(
        service.site.home().settings(),
        """
        login:
          oidc: {issuer: "%s", client-id: serai, client-secret: "%s", scopes: [], roles: {reader: [%s], archivist: ["%s"]}}
        """
            .formatted(issuer, secret, readers, ARCHIVES));
    service.site.settings().reload();
  }

  private static void signOn(String user, String page) {
    browser.get(front + page);
    press("Sign in through your institution");
    eventually(() -> find("#username").sendKeys(user));
    find("#password").sendKeys(Glewlwyd.PASSWORD, Keys.ENTER);
    press("Continue");
    eventually(() -> assertThat(browser.getCurrentUrl()).startsWith(front));
  }

  private static String activity() {
    return Shell.serai(service.site.home().root(), "activity").out();
  }

  @Test
  void anArchivistSignsInUploadsALargeFileAndIsNamedInPremis() throws Exception {
    browser.get(front);
    picture("sign-on");
    signOn("archivist", "/transfers/new");
    see("Processing configuration");
    Cookie cookie = browser.manage().getCookieNamed("serai-login");
    assertThat(List.of(cookie.isSecure(), cookie.isHttpOnly())).containsOnly(true);

    // nginx refuses more than 1 MB unless it is told otherwise.
    Path large = Files.write(base.resolve("large.bin"), new byte[5_000_000]);
    find("#files").sendKeys(large.toString());
    press("Start");
    Ingested aip = service.awaitRest("large").isSound();
    assertThat(aip.data().resolve("objects/large.bin")).hasSameBinaryContentAs(large);
    assertThat(aip.select("//p:agent[p:agentType = 'person']/p:agentName"))
        .containsOnly("Zoë <b>Tester (archivist)");
    assertThat(activity())
        .containsPattern("Zoë <b>Tester \\(archivist\\) +sign-in .*as archivist, from 127.0.0.1");

    browser.get(front + "/admin/users");
    see("may not do this");
    browser.get(front + "/account");
    see("You signed in through your institution");
    CLOCK.fixOn(LocalDate.now(CLOCK).plusDays(2).toString());
    browser.get(front);
    see("Log in");
  }

  @Test
  void aReaderStaysInTheReadingRoomUntilTheGroupLosesItsRole() throws Exception {
    signOn("student", "/");
    see("Reading room");
    browser.get(front + "/holdings");
    see("may not do this");
    settings(provider.issuer, Glewlwyd.SECRET, "others");
    browser.get(front + "/reading-room");
    see("Log in");
  }

  @Test
  void aPersonWithoutAMappedGroupGetsInNowhere() {
    signOn("cook", "/");
    see("none of your groups may use this archive");
    for (String page : List.of("/", "/reading-room", "/account")) {
      browser.get(front + page);
      see("Log in");
    }
    assertThat(activity())
        .containsPattern("A Cook \\(cook\\) +sign-in-failed .*no role is given to kitchen");
  }

  @Test
  void aWrongSecretOrAnAbsentProviderIsToldAndLocalAccountsStillWork() throws Exception {
    settings(provider.issuer, "a-wrong-secret", "students");
    signOn("student", "/");
    see("did not work");
    assertThat(activity()).contains("through the provider").doesNotContain("a-wrong-secret");

    settings("http://127.0.0.1:" + LocalServer.freePort(), Glewlwyd.SECRET, "students");
    browser.get(front);
    press("Sign in through your institution");
    see("did not work");
    logIn("admin");
    assertThat(
            Shell.sh(
                base,
                "curl -sSi --noproxy '*' --cacert nginx/serai.pem -H \"Authorization: ApiKey reader:$2\" $1/api/v1/search",
                front,
                service.key("reader")))
        .contains(" 200", "Strict-Transport-Security");
  }
}
