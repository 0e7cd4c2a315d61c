package org.serai.access.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.serai.job.TransferView;
import org.serai.journal.Page;
import org.serai.search.Found;
import org.serai.search.OwnParsers;
import org.serai.search.SearchIndex;
import org.serai.search.SearchRequest;
import org.serai.service.Access;
import org.serai.service.Export;
import org.serai.service.Summary;
import org.serai.storage.OpenCopies;
import org.serai.support.disk.Trees;
import org.serai.testing.ArchivesSpaceImports;

/** Reads, at each exit of one AIP, the names of the files that a reader could get there. */
final class Exits {
  static final String DIP = "the DIP";
  static final String SERVER = "ArchivesSpace";
  static final String WEB = "the site's web folder";

  private final Installation at;
  private final UUID aip;
  private final Map<String, String> namesByUuid = new HashMap<>();

  Exits(Installation at, UUID aip) throws IOException {
    this.at = at;
    this.aip = aip;
    Access.all(at.site.jobs().load(aip))
        .forEach(
            each ->
                namesByUuid.put(each.uuid().toString(), each.file().replaceFirst("objects/", "")));
  }

  /** Those that ask the gate at each request. */
  Map<String, Set<String>> asked() throws IOException {
    OpenCopies copies = new OpenCopies(at.site.holdings(), at.site.jobs(), at.site.sync());
    TransferView job = at.site.jobs().load(aip);
    Map<String, Set<String>> exits = new TreeMap<>();
    exits.put(
        "rights show",
        named(Access.all(job).filter(Access::open).map(each -> each.uuid().toString())));
    List<String> served = new ArrayList<>();
    copies.of(job).forEachRemaining(copy -> served.add(copy.name()));
    exits.put("openCopies", named(served.stream()));
    exits.put(
        "/open",
        named(namesByUuid.keySet().stream().filter(uuid -> copies.named(uuid).isPresent())));
    if (at.isMounted("dips") && at.isMounted("aips")) {
      exits.put("the download", named(download(copies).lines()));
      assertThat(found())
          .as("a reader's search of an index that is behind")
          .isSubsetOf(exits.get("rights show"));
      try (OwnParsers parsers = new OwnParsers(at.site.jobs())) {
        assertThat(at.site.index().catchUp(new SearchIndex.Effort(parsers, () -> true, false)))
            .isEmpty();
      }
      exits.put("the reading room", found());
    }
    return exits;
  }

  /** The hits, which must be as many as were counted. */
  private Set<String> found() throws IOException {
    Found found =
        at.site
            .index()
            .find(SearchRequest.of(SearchRequest.Viewer.READER, "id:" + aip), new Page(0, 1000));
    assertThat(found.total()).isEqualTo(new Found.Split(found.hits().size(), 0));
    return named(found.hits().stream().map(hit -> hit.original().uuid().toString()));
  }

  /** Its list, which must have a row for each file that came with it. */
  private String download(OpenCopies copies) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Export(copies).zip(aip).body().writeTo(bytes);
    int files = 0;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      while (!zip.getNextEntry().getName().endsWith("/list.csv")) {
        files++;
      }
      String list = new String(zip.readAllBytes(), UTF_8);
      assertThat(list).hasLineCount(files + 1);
      return list;
    }
  }

  /** Those that keep what was last put there. */
  Map<String, Set<String>> kept() throws IOException {
    Map<String, Set<String>> exits = new TreeMap<>();
    List<String> dip = new ArrayList<>();
    for (Path folder : Trees.children(at.disk("dips"))) {
      if (folder.getFileName().toString().matches("[^.].*" + aip)) {
        Trees.children(folder.resolve("objects"))
            .forEach(copy -> dip.add(copy.getFileName().toString()));
      }
    }
    exits.put(DIP, named(dip.stream()));
    exits.put(SERVER, published(at.server.all("digital_objects").stream()));
    exits.put(
        WEB,
        named(
            Trees.children(at.root.resolve("web")).stream()
                .filter(copy -> copy.toFile().length() > 0)
                .map(copy -> copy.getFileName().toString())));
    for (Path file : Trees.children(at.site.home().archivesSpace())) {
      String name = file.getFileName().toString();
      if (name.matches("[^.].*" + aip + ".json")) {
        exits.put(
            "the JSON file", published(new ObjectMapper().readTree(file.toFile()).valueStream()));
      } else if (name.matches("[^.].*" + aip + ".xlsx")) {
        exits.put(
            "the spreadsheet",
            named(
                ArchivesSpaceImports.rows(file).stream()
                    .filter(row -> row.get("digital_object_publish").equals("TRUE"))
                    .map(row -> row.get("digital_object_id"))));
      }
    }
    return exits;
  }

  /** The numbers of open files in the summary, where it gives them. */
  List<Long> counts() {
    Summary.Rights rights = at.site.summaries().of(aip).rights();
    return Stream.of(rights.open(), rights.published()).filter(Objects::nonNull).toList();
  }

  private Set<String> published(Stream<? extends JsonNode> records) {
    return named(
        records.filter(Exits::isShown).map(record -> record.path("digital_object_id").asText()));
  }

  private static boolean isShown(JsonNode record) {
    return record.path("publish").asBoolean()
        || record.path("file_versions").findValuesAsText("publish").contains("true");
  }

  /** The files whose UUID is in one of the texts. */
  private Set<String> named(Stream<String> texts) {
    return texts
        .flatMap(text -> namesByUuid.keySet().stream().filter(text::contains))
        .map(namesByUuid::get)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
