package org.serai.service.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.app.Site;
import org.serai.home.ActivityLog;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.FolderTest;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Postgres;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.web.account.Accounts;

/** A backup, a day's work after it, and the way back. */
@Tag(SiteTest.TOOLS)
class BackupTest extends FolderTest {
  private static final String ALLOW = AipTest.rights("objects/,donor,Disseminate,Allow,,,");

  private Path home() {
    return tmp.resolve("home");
  }

  private Shell.Result serai(Object... arguments) {
    Shell.Result result = Shell.serai(home(), arguments);
    assertThat(result.code()).as(result.all()).isZero();
    return result;
  }

  private Ingested ingest(String text) throws IOException {
    return new Ingested(
        serai(
                "ingest",
                transfer("a.txt", text, "metadata/rights.csv", ALLOW),
                "--set",
                "thumbnails=no",
                "--json")
            .json());
  }

  private void setUp(String more) throws IOException {
    Fixtures.files(
        home(),
        "serai.yaml",
        "locations: {second: "
            + tmp.resolve("second")
            + "}\nreplicas: [second]\narchivesspace: {withhold-restricted: yes}\n"
            + more,
        "policies/own.yaml",
        AipTest.UPPER,
        "routes/README",
        "ours",
        "certificate.pem",
        "not secret");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLostHomeComesBackWithAllThatHappenedSinceItsBackup(boolean onServer) throws Exception {
    try (Postgres postgres = onServer ? new Postgres() : null) {
      setUp(
          onServer
              ? "database: {url: '%s', user: serai, password: %s}"
                  .formatted(postgres.login().url(), postgres.login().password())
              : "");
      Ingested closed = ingest("first");
      new Accounts(new ActivityLog(Home.open(home()), Clock.systemUTC())).ensureAdministrator();
      Map<String, String> policies = Fixtures.snapshot(home().resolve("policies"));
      String accounts = Files.readString(home().resolve("accounts.json"));
      Path backup = tmp.resolve("night.zip");
      assertThat(serai("backup", "--to", backup).out())
          .contains(
              "accounts.json",
              "certificate.pem",
              "journal.db",
              "policies/",
              "routes/",
              "serai.yaml")
          .doesNotContain("aips/");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
          .isEqualTo("rw-------");
      Shell.sh(
          tmp.resolve("unzipped"),
          "unzip -q \"$1\"; sha256sum --quiet --check serai-backup.sha256",
          backup);
      serai(
          "reingest",
          closed.uuid(),
          "--metadata",
          transfer("rights.csv", ALLOW.replace("Allow", "Disallow")));
      Ingested later = ingest("second");
      Trees.delete(home());
      if (onServer) {
        postgres.empty();
      }

      assertThat(serai("restore", backup).err()).contains("has caught up with 2 AIPs");
      assertThat(Fixtures.snapshot(home().resolve("policies"))).isEqualTo(policies);
      assertThat(home().resolve("accounts.json")).hasContent(accounts);
      assertThat(closed.published()).isEmpty();
      assertThat(later.published()).containsExactly("a.txt");
      assertThat(serai("replicate").out()).contains("2 copied");
      assertThat(serai("verify").out())
          .contains(
              "ok      " + closed.aip() + " (2 replicas, 2 versions)", "2 verified, 0 failed");
      assertThat(ingest("third").status()).isEqualTo("stored");
    }
  }

  @Test
  void anOldJournalThatIsPutBackByHandOpensNothingAndBringsNothingBack() throws Exception {
    setUp("");
    Ingested closed = ingest("first");
    Ingested deleted = ingest("second");
    Shell.sh(tmp, "cp home/journal.db old.db");
    serai(
        "reingest",
        closed.uuid(),
        "--metadata",
        transfer("rights.csv", ALLOW.replace("Allow", "Disallow")));
    serai("delete", deleted.uuid(), "--reason", "Returned");
    ingest("third");
    String status = serai("status", "--json").out();
    for (String hint : List.of("true", "rm home/.history-steps")) {
      Shell.sh(tmp, "rm home/journal.db*; cp old.db home/journal.db; " + hint);
      assertThat(serai("rights", "review").err())
          .contains("The journal was behind the store, and has caught up with 3 AIPs");
      assertThat(closed.dip().resolve("objects")).isEmptyDirectory();
      assertThat(serai("status", "--json").out()).isEqualTo(status);
    }
  }

  @Test
  void aBadBackupOrARunningServiceChangesNothingAndWhatIsReplacedIsKept() throws Exception {
    setUp("");
    Path backup = tmp.resolve("night.zip");
    assertThat(serai("doctor").out())
        .contains("WARNING no backup has been made", "WARNING no audit is scheduled")
        .doesNotContain("only one copy");
    serai("backup", "--to", backup);
    serai("backup", "--to", backup);
    assertThat(Shell.serai(home(), "backup", "--to", home().resolve("serai.yaml")).err())
        .contains("is no backup, so it was left");
    Fixtures.files(home(), "serai.yaml", "", "policies/newer.yaml", "");
    Shell.sh(
        tmp,
        "head -c 2000 night.zip >short.zip; cp night.zip changed.zip; echo x >serai.yaml; zip -q changed.zip serai.yaml; zip -q other.zip serai.yaml");
    assertThat(
            Stream.of("short.zip", "changed.zip", "other.zip", "none.zip")
                .map(name -> Shell.serai(home(), "restore", tmp.resolve(name)).err()))
        .satisfiesExactly(
            err -> assertThat(err).contains("is damaged"),
            err -> assertThat(err).contains("serai.yaml has changed"),
            err -> assertThat(err).contains("is no backup"),
            err -> assertThat(err).contains("no such file"));
    try (Scratch unused = new Scratch(Home.open(home()))) {
      assertThat(Shell.serai(home(), "restore", backup).err()).contains("Serai is running");
    }
    assertThat(home().resolve("policies/newer.yaml")).exists();
    try (Site site =
        Site.open(
            Home.open(home()), Map.of(), Clock.offset(Clock.systemUTC(), Duration.ofDays(9)))) {
      assertThat(new Safeguards(site.holdings(), site.clock()).warnings())
          .anyMatch(line -> line.contains("only one copy"))
          .anyMatch(line -> line.contains("9 days old"));
    }
    serai("restore", backup, "--keep-settings");
    assertThat(home().resolve("serai.yaml")).isEmptyFile();
    assertThat(Shell.sh(home(), "ls policies before-restore-*/policies"))
        .containsOnlyOnce("newer.yaml")
        .contains("own.yaml");
  }

  @Test
  void aServiceWritesWhatIsDecidedAndCanBeBackedUpAsItRuns() throws Exception {
    setUp("");
    Ingested aip = ingest("first");
    try (Service service = new Service(home(), Files.readString(home().resolve("serai.yaml")))) {
      service.expect(
          400,
          "POST",
          "/api/v1/admin/deletions/" + aip.uuid(),
          "{\"reason\": \"A duplicate\", \"files\": []}");
      service.expect(
          202, "POST", "/api/v1/admin/deletions/" + aip.uuid(), "{\"reason\": \"A duplicate\"}");
      await()
          .atMost(Launched.PATIENCE)
          .untilAsserted(() -> Shell.sh(tmp, "grep -rq 'A duplicate' second/.history"));
      serai("backup", "--to", tmp.resolve("night.zip"));
    }
    serai("restore", tmp.resolve("night.zip"));
    assertThat(serai("status", aip.uuid()).out()).contains("requested");
  }
}
