package org.serai.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.intake.Submission;
import org.serai.journal.Journal;
import org.serai.pipeline.Pipeline;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.pipeline.loader.RunMode;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/**
 * Tests that ingest through the real routes and tools. They share one running site, whose own
 * policies, routes and settings are cleared after each. Its home has an awkward name on purpose.
 */
@Tag(SiteTest.TOOLS)
public abstract class SiteTest extends FolderTest {
  /** The tag of tests that need the real tools or a server, which bin/test --quick leaves out. */
  public static final String TOOLS = "tools";

  protected static final StoppableClock CLOCK = new StoppableClock();
  protected static final Path HOME;
  protected static final Site SITE;
  protected static final Platform PLATFORM;
  protected static final Path PROGRAMS;
  protected static final Map<String, String> ENVIRONMENT = new HashMap<>(System.getenv());
  protected static final List<String> NOTICES = new CopyOnWriteArrayList<>();

  private static final Set<UUID> SEEN = new HashSet<>();

  /** For tests that are about neither copies nor characterization. */
  protected static final String NO_COPIES = "normalize=none thumbnails=no";

  static {
    try {
      Path base = Files.createTempDirectory(Fixtures.ROOT.resolve("target"), "site");
      PROGRAMS = Files.createDirectory(base.resolve("bin"));
      HOME = base.resolve("it's a \"home\" $(x) [0] 5%d é");
      ENVIRONMENT.put("PATH", PROGRAMS + ":" + System.getenv("PATH"));
      assertThat(Shell.serai(HOME, "status").code()).isZero();
      SITE = Site.open(Home.open(HOME), ENVIRONMENT, CLOCK);
      PLATFORM = Platform.start(SITE, RunMode.COMMAND, NOTICES::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @AfterEach
  void clearSite() throws IOException {
    for (Path folder : List.of(SITE.home().policies(), SITE.home().routes(), PROGRAMS)) {
      for (Path file : Trees.children(folder)) {
        Trees.delete(file);
      }
    }
    Files.writeString(SITE.home().settings(), "");
    PLATFORM.get(RouteLoader.class).refresh();
    NOTICES.clear();
    forgetAipsOutsideTheHome();
    CLOCK.release();
  }

  /** Their locations go with the test's folder, and later commands would say so. */
  private static void forgetAipsOutsideTheHome() {
    Journal journal = SITE.journal();
    for (UUID aip : SITE.transfers().held()) {
      if (SEEN.add(aip)
          && !journal.of(aip).products().address(Product.AIP).orElse("").startsWith(HOME + "/")) {
        journal.atomically(
            () -> {
              journal.rowsOf(aip).clear(List.of());
              SITE.transfers().setStatus(aip, Status.REJECTED, null);
              journal.history().forget(aip);
            });
      }
    }
  }

  protected static void settings(String yaml) throws IOException {
    Files.writeString(SITE.home().settings(), yaml);
    SITE.settings().reload();
  }

  /** Installs a policy file of the site's, which must be sound. */
  protected static void policy(String yaml) throws IOException {
    Files.writeString(SITE.home().policies().resolve("test.yaml"), yaml);
    assertThat(SITE.policies().refresh().mistakes()).isEmpty();
  }

  protected static Ingested ingest(Path source) throws IOException {
    return ingest(source, "");
  }

  /** With choices such as "normalize=none thumbnails=no". */
  protected static Ingested ingest(Path source, String choices) throws IOException {
    return ingest("default", source, choices);
  }

  protected static Ingested ingest(String configuration, Path source, String choices)
      throws IOException {
    Map<String, String> overrides = new HashMap<>();
    Stream.of(choices.split(" ", -1))
        .filter(pair -> !pair.isEmpty())
        .forEach(pair -> overrides.put(pair.split("=", 2)[0], pair.split("=", 2)[1]));
    Submission submission =
        Submission.of(
            source,
            Transfer.Origin.COMMAND_LINE,
            configuration,
            SITE.configurations().namedOrFile(configuration),
            overrides);
    return run(SITE.queue().submit(UUID.randomUUID(), submission, TreeState.of(source)).uuid());
  }

  protected static Ingested decide(Ingested waiting, String choice) throws IOException {
    SITE.decisions().decide(waiting.is("waiting").uuid(), "", choice, "");
    return run(waiting.uuid());
  }

  protected static Ingested run(UUID uuid) throws IOException {
    PLATFORM.get(Pipeline.class).run(uuid);
    return result(uuid);
  }

  protected static Ingested result(UUID uuid) {
    return new Ingested(Json.read(Json.write(SITE.summaries().of(uuid)), JsonNode.class));
  }

  protected static Shell.Result serai(Object... arguments) {
    return Shell.serai(HOME, ENVIRONMENT, null, arguments);
  }
}
