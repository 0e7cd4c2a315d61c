package org.serai.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.serai.storage.location.PackageName;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

/**
 * Tests of an AIP in the location "main" with a replica in "second", and of a new home that finds
 * them.
 */
public abstract class TwoLocationsTest extends AipTest {
  protected Path main;
  protected Path second;

  @BeforeEach
  void addLocations() throws IOException {
    main = tmp.resolve("main");
    second = tmp.resolve("second");
    settings(locations());
  }

  protected String locations() {
    return "locations: {main: " + main + ", second: " + second + "}\nreplicas: [second]\n";
  }

  protected Ingested stored(Path source, String choices) throws IOException {
    return replicated(ingest(source, "aip-location=main thumbnails=no " + choices).is("stored"));
  }

  protected static Ingested replicated(Ingested aip) throws IOException {
    assertThat(SITE.replicator().replicate(aip.uuid()))
        .allMatch(result -> result.problem().isEmpty());
    return result(aip.uuid());
  }

  protected Path replicaOf(Ingested aip) {
    return second.resolve(aip.aip().getFileName());
  }

  protected static Path historyOf(Path aip) {
    return aip.resolveSibling(PackageName.of(aip.getFileName().toString()).orElseThrow().history());
  }

  /** It has the same settings, unless the test has given it others. */
  protected Shell.Result inNewHome(Object... arguments) throws IOException {
    if (!Files.exists(tmp.resolve("home"))) {
      Fixtures.files(tmp.resolve("home"), "serai.yaml", locations());
    }
    return Shell.serai(tmp.resolve("home"), arguments);
  }

  protected String succeedsInNewHome(Object... arguments) throws IOException {
    Shell.Result result = inNewHome(arguments);
    assertThat(result.code()).as(result.all()).isZero();
    return result.all();
  }

  /** The names of the open files, as the new home has them. */
  protected List<String> openInNewHome(Ingested aip) throws IOException {
    return inNewHome("rights", "show", aip.uuid(), "--json")
        .out()
        .lines()
        .map(line -> Json.read(line, JsonNode.class))
        .filter(line -> line.path("open").asBoolean())
        .map(line -> line.path("file").asText())
        .toList();
  }
}
