package org.serai.access.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.journal.Journal;
import org.serai.journal.JournalCopy;
import org.serai.pipeline.HookRunner;
import org.serai.pipeline.Pipeline;
import org.serai.pipeline.loader.RunMode;
import org.serai.review.RightsReview;
import org.serai.storage.location.Mounts;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Trees;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.ManualClock;
import org.serai.testing.Postgres;

/** A home with three disks, a server and a web folder, each of which a test can take away. */
final class Installation implements AutoCloseable {
  /** A copy that is taken back is left empty. */
  private static final String WEB_ROUTES =
      """
      - route:
          id: after-store
          from:
            uri: direct:after-store
            steps:
              - setBody: {method: {ref: openCopies, method: of}}
              - to: direct:send
      - route:
          id: on-opened
          from:
            uri: direct:on-opened
            steps:
              - setBody: {method: {ref: openCopies, method: among}}
              - to: direct:send
      - route:
          id: send
          from:
            uri: direct:send
            steps:
              - split:
                  simple: "${body}"
                  stopOnException: true
                  steps:
                    - setHeader: {name: CamelFileName, simple: "${body.name}"}
                    - setBody: {simple: "${body.content}"}
                    - to: file:WEB
      - route:
          id: on-closed
          from:
            uri: direct:on-closed
            steps:
              - split:
                  simple: "${body.copies}"
                  stopOnException: true
                  steps:
                    - setHeader: {name: CamelFileName, simple: "${body}"}
                    - setBody: {constant: ""}
                    - to: file:WEB
      """;

  final Path root;
  final ManualClock clock = new ManualClock(Instant.parse("2020-01-01T12:00:00Z"));
  final ArchivesSpaceStandIn server = new ArchivesSpaceStandIn();
  Site site;
  Platform platform;
  private final Postgres postgres;
  private boolean serverAbsent;

  /** With a null server the journal is SQLite. */
  Installation(Path root, Postgres postgres) throws Exception {
    this.root = root;
    this.postgres = postgres;
    for (String folder : List.of("aips", "second", "dips", "web")) {
      Files.createDirectories(root.resolve(folder));
    }
    server.mishaps =
        request ->
            serverAbsent ? ArchivesSpaceStandIn.Mishap.DOWN : ArchivesSpaceStandIn.Mishap.NONE;
    start(new Oracle.Setup(false, false, false));
  }

  Path home() {
    return root.resolve("home");
  }

  private void start(Oracle.Setup setup) throws IOException {
    Fixtures.files(
        home(), "routes/web.yaml", WEB_ROUTES.replace("WEB", root.resolve("web").toString()));
    write(setup);
    site = Site.open(Home.open(home()), System.getenv(), clock);
    platform = Platform.start(site, RunMode.COMMAND, notice -> {});
  }

  void configure(Oracle.Setup setup) throws IOException {
    write(setup);
    site.settings().reload();
  }

  private void write(Oracle.Setup setup) throws IOException {
    Fixtures.files(
        home(),
        "serai.yaml",
        server.settings()
            + "  withhold-restricted: yes\n"
            + (setup.shut() ? "  publish: no\n  restrictions: yes\n" : "")
            + "rights: {restrictions-lapse: %s, open-by-itself: %s}\n"
                .formatted(setup.lapse(), setup.byItself())
            + "locations: {store: %s, second: %s, access: %s}\nreplicas: [second]\n"
                .formatted(root.resolve("aips"), root.resolve("second"), root.resolve("dips"))
            + (postgres == null
                ? ""
                : "database: {url: '%s', user: %s, password: %s}\n"
                    .formatted(
                        postgres.login().url(),
                        postgres.login().user(),
                        postgres.login().password())));
  }

  void setServerAbsent(boolean absent) {
    serverAbsent = absent;
  }

  boolean isServerAbsent() {
    return serverAbsent;
  }

  /** Where the content of "aips" or "dips" lies, mounted or not. */
  Path disk(String name) {
    return root.resolve(isMounted(name) ? name : name + "-unmounted");
  }

  boolean isMounted(String name) {
    return !Files.exists(root.resolve(name + "-unmounted"));
  }

  void setMounted(String name, boolean mounted) throws IOException {
    Path point = root.resolve(name);
    if (mounted && !isMounted(name)) {
      // This fails if anything was written into the empty mount point.
      Files.delete(point);
      Files.move(disk(name), point);
    } else if (!mounted && isMounted(name)) {
      Files.move(point, root.resolve(name + "-unmounted"));
      Files.createDirectory(point);
    }
  }

  /** Loses the journal, or the whole home, and enters the store in a new one. */
  void rebuild(boolean wholeHome, Oracle.Setup setup) throws Exception {
    stop();
    for (Path file : Trees.children(home())) {
      // This process keeps the file of locks open, and a killed run must find the same one.
      if ((wholeHome && !file.endsWith(".locks"))
          || file.getFileName().toString().startsWith("journal.db")) {
        Trees.delete(file);
      }
    }
    if (postgres != null) {
      postgres.empty();
    }
    start(setup);
    StoreSurvey survey = site.holdings().survey();
    for (List<StoredPackage> replicas : site.rebuilder().unlisted(survey)) {
      site.rebuilder().enter(replicas, survey.dips());
    }
  }

  Path backUpJournal() throws IOException {
    Path file = Files.createTempDirectory(root, "backup").resolve("journal.db");
    new JournalCopy(site.journal()).saveAs(file, clock);
    return file;
  }

  /** With {@code unnoticed}, nothing in the home tells that the journal is an old one. */
  void putBack(Path journal, boolean unnoticed, Oracle.Setup setup) throws IOException {
    if (postgres != null) {
      try (Journal old = Journal.temporary(journal, clock)) {
        new JournalCopy(site.journal()).replaceWith(old);
      }
    }
    stop();
    for (Path file : Trees.children(home())) {
      if (file.getFileName().toString().startsWith("journal.db")
          || (unnoticed && file.equals(site.home().stepCount()))) {
        Trees.delete(file);
      }
    }
    if (postgres == null) {
      Files.copy(journal, site.home().journal());
    }
    start(setup);
    if (site.sync().isKnownToBeBehind()) {
      assertThat(site.sync().catchUpAll(() -> {})).isEmpty();
    }
  }

  /** As when its disk is replaced by a new one. */
  void loseDisk(String name) throws IOException {
    Trees.delete(root.resolve(name));
    Fixtures.files(root.resolve(name), Mounts.MARK, "");
  }

  /** What a service does by itself, without its pauses. */
  static void attend(Site site, Platform platform, UUID aip) throws IOException {
    if (site.transfers().isHeld(aip)) {
      platform.get(RightsReview.class).reviewIfDue(aip);
      platform.get(Pipeline.class).deliver(aip, true);
      site.replicator().replicate(aip);
    }
    site.journal().hookCalls().makeAllDue(site.clock().instant());
    platform.get(HookRunner.class).runDue();
    assertThat(site.sync().saveDue(aip::equals)).isEmpty();
  }

  private void stop() {
    platform.close();
    site.close();
  }

  @Override
  public void close() {
    stop();
    server.close();
  }
}
