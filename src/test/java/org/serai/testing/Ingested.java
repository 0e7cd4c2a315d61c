package org.serai.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import javax.xml.xpath.XPathFactory;
import org.serai.storage.holdings.Locations;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Entry;
import org.w3c.dom.Element;
import org.xmlunit.xpath.JAXPXPathEngine;

/** A transfer's result as {@code --json} gives it, and the packages behind it. */
public final class Ingested {
  private static final String PREMIS = "http://www.loc.gov/premis/v3";

  private final JsonNode json;
  private final JAXPXPathEngine xpath = new JAXPXPathEngine(XPathFactory.newDefaultInstance());
  private Element mets;

  public Ingested(JsonNode json) {
    this.json = json;
    xpath.setNamespaceContext(
        Map.of(
            "m",
            "http://www.loc.gov/METS/",
            "p",
            PREMIS,
            "xlink",
            "http://www.w3.org/1999/xlink",
            "dc",
            "http://purl.org/dc/elements/1.1/"));
  }

  public JsonNode json() {
    return json;
  }

  public UUID uuid() {
    return UUID.fromString(json.path("uuid").asText());
  }

  public String status() {
    return json.path("status").asText();
  }

  public String question() {
    return json.path("question").path("key").asText();
  }

  public Path aip() {
    return path("aip");
  }

  public Path dip() {
    return path("dip");
  }

  public Path data() {
    return aip().resolve("data");
  }

  public Path path(String field) {
    assertThat(json.path(field).isTextual()).as("%s in %s", field, json).isTrue();
    return Path.of(json.path(field).asText());
  }

  public Ingested is(String status) {
    assertThat(status()).as(json.toPrettyString()).isEqualTo(status);
    return this;
  }

  /** "file: message" for each finding with this code. */
  public List<String> findings(String code) {
    return json.path("findings")
        .valueStream()
        .filter(finding -> finding.path("code").asText().equals(code))
        .map(
            finding ->
                finding.path("file").asText("")
                    + ": "
                    + finding.path("message").asText()
                    + (finding.has("detail") ? " | " + finding.path("detail").asText() : ""))
        .toList();
  }

  /** The warnings and errors, but for twins: tests share a site, and their files are alike. */
  public List<String> problems() {
    return json.path("findings")
        .valueStream()
        .filter(finding -> !finding.path("severity").asText().equals("info"))
        .filter(finding -> !finding.path("code").asText().endsWith("-twin"))
        .map(JsonNode::toString)
        .toList();
  }

  /** Asserts that it is stored, whole by an outside check, and holds all of the source. */
  public Ingested holds(Path source) throws Exception {
    List<String> kept = soundDigests();
    Map<String, String> given =
        Files.isDirectory(source)
            ? Fixtures.snapshot(source)
            : source.toString().matches("(?i).*\\.(zip|tar|tgz|tar\\.gz|tar\\.bz2)")
                ? unpacked(source, Fixtures::snapshot)
                : Map.of(source.toString(), Digests.sha256(source));
    assertThat(given)
        .isNotEmpty()
        .allSatisfy(
            (name, digest) ->
                assertThat(digest.equals("special") || Entry.isClutter(name) || kept.remove(digest))
                    .as("%s is kept", name)
                    .isTrue());
    return passesChecker(
        Files.isDirectory(source) ? List.of("--source", source.toString()) : List.of());
  }

  /** The digests of all files in the AIP and the DIP, after sha256sum has checked the bag. */
  private List<String> soundDigests() throws Exception {
    is("stored");
    List<String> kept =
        new ArrayList<>(
            (Files.isDirectory(aip())
                    ? checked(aip())
                    : unpacked(aip(), folder -> checked(Trees.children(folder).get(0))))
                .values());
    kept.addAll(json.path("dip").isNull() ? List.of() : Fixtures.snapshot(dip()).values());
    return kept;
  }

  private static Map<String, String> checked(Path bag) throws Exception {
    Shell.sh(bag, "sha256sum --quiet --check manifest-sha256.txt tagmanifest-sha256.txt");
    return Fixtures.snapshot(bag);
  }

  private interface Look {
    Map<String, String> at(Path folder) throws Exception;
  }

  /** Unpacks with 7-Zip or GNU tar, since Serai's own reader is what is being judged. */
  private static Map<String, String> unpacked(Path archive, Look look) throws Exception {
    Path folder = Files.createTempDirectory("unpacked");
    try {
      Shell.sh(
          folder,
          "case ${1,,} in *.7z | *.zip) ln -s \"$1\" \"$PWD.archive\"; 7z x \"$PWD.archive\"; rm \"$PWD.archive\" ;; *) tar xf \"$1\" ;; esac",
          archive);
      return look.at(folder);
    } finally {
      Trees.delete(folder);
    }
  }

  /**
   * The comparisons of a file's several copies share a type, and are told apart by their detail.
   */
  public Ingested hasNoEventTwice() throws IOException {
    select("/*");
    // An AIP may well be audited twice, so its own section does not count.
    for (Element section :
        SafeXml.all(mets, "amdSec").stream()
            .filter(each -> !SafeXml.all(each, "techMD").isEmpty())
            .toList()) {
      assertThat(
              SafeXml.all(section, "event").stream()
                  .map(
                      event ->
                          SafeXml.all(event, "eventType").get(0).getTextContent()
                              + SafeXml.all(event, "eventDetail").stream()
                                  .map(Element::getTextContent)
                                  .toList()))
          .doesNotHaveDuplicates();
    }
    return this;
  }

  public Ingested isSound() throws Exception {
    assertThat(soundDigests()).isNotEmpty();
    return passesChecker(List.of());
  }

  private Ingested passesChecker(List<String> more) throws Exception {
    if (SkippedChecks.isPresent(AipChecker.SCRIPT)) {
      List<String> words =
          new ArrayList<>(
              List.of(aip().toString(), "--archivesspace", path("archivesspace").toString()));
      words.addAll(more);
      words.addAll(json.path("dip").isNull() ? List.of() : List.of("--dip", dip().toString()));
      Shell.Result result = AipChecker.run(words);
      assertThat(result.code()).as(result.all()).isZero();
    }
    return this;
  }

  /** The text of each node that an XPath selects in the METS. */
  public List<String> select(String expression) throws IOException {
    if (mets == null) {
      new Locations(null, null)
          .open(aip().toString())
          .readMets(
              (path, content) -> mets = SafeXml.parse(new String(content.readAllBytes(), UTF_8)));
    }
    return StreamSupport.stream(xpath.selectNodes(expression, mets).spliterator(), false)
        .map(node -> node.getTextContent().strip())
        .toList();
  }

  /** The same within the amdSec of the file whose original name ends like this. */
  public List<String> of(String name, String expression) throws IOException {
    return select(section(name) + expression);
  }

  private static String section(String name) {
    return "//m:amdSec[m:techMD//p:originalName[substring(., string-length(.) - "
        + name.length()
        + ") = \"/"
        + name
        + "\"]]";
  }

  public String puid(String name) throws IOException {
    return String.join("", of(name, "//p:formatRegistryKey"));
  }

  /** "detail | outcome | note" for each of a file's events of one type. */
  public List<String> events(String name, String type) throws IOException {
    return describe(section(name), type);
  }

  /** The same for the file's preservation copy. */
  public List<String> copyEvents(String name, String type) throws IOException {
    return describe(
        "//m:amdSec[m:techMD//p:objectIdentifierValue = '"
            + of(name, "//p:relatedObjectIdentifierValue").get(0)
            + "']",
        type);
  }

  private List<String> describe(String section, String type) throws IOException {
    String events = section + "//p:event[p:eventType = '" + type + "']";
    List<String> details = select(events + "//p:eventDetail");
    List<String> outcomes = select(events + "//p:eventOutcome");
    List<String> notes = select(events + "//p:eventOutcomeDetailNote");
    return IntStream.range(0, details.size())
        .mapToObj(i -> details.get(i) + " | " + outcomes.get(i) + " | " + notes.get(i))
        .toList();
  }

  /** The stored paths of one file group. */
  public List<String> paths(String use) throws IOException {
    return select("//m:fileGrp[@USE = '" + use + "']//@xlink:href").stream()
        .map(href -> URLDecoder.decode(href, UTF_8))
        .toList();
  }

  /** The true names of the originals that are in the package. */
  public List<String> originals() throws IOException {
    // In one expression, XPath would search the whole METS again for each section.
    Set<String> sections = Set.copyOf(select("//m:fileGrp[@USE = 'original']/m:file/@ADMID"));
    return SafeXml.all(mets, "amdSec").stream()
        .filter(section -> sections.contains(section.getAttribute("ID")))
        .flatMap(section -> SafeXml.all(section, "originalName").stream())
        .filter(name -> PREMIS.equals(name.getNamespaceURI()))
        .map(name -> name.getTextContent().strip().replaceFirst("^%\\w+%", ""))
        .toList();
  }

  public String uuidOf(String name) throws IOException {
    return of(name, "//p:objectIdentifierValue").get(0);
  }

  public Path preservationCopy(String name) throws IOException {
    List<String> href =
        select(
            "//m:fileGrp[@USE = 'preservation']/m:file[@GROUPID = 'Group-"
                + uuidOf(name)
                + "']//@xlink:href");
    assertThat(href).as("the preservation copy of %s; %s", name, problems()).hasSize(1);
    return data().resolve(URLDecoder.decode(href.get(0), UTF_8));
  }

  public Path accessCopy(String name) throws IOException {
    String uuid = uuidOf(name);
    return Trees.children(dip().resolve("objects")).stream()
        .filter(file -> file.getFileName().toString().startsWith(uuid))
        .findFirst()
        .orElseThrow();
  }

  public Path thumbnail(String name) throws IOException {
    return data().resolve("thumbnails/" + uuidOf(name) + ".jpg");
  }

  public List<JsonNode> records() throws IOException {
    return Json.MAPPER.readTree(path("archivesspace").toFile()).valueStream().toList();
  }

  public JsonNode record(String title) throws IOException {
    return records().stream()
        .filter(record -> record.path("title").asText().equals(title))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no record " + title));
  }

  /** The titles of the records that are published. */
  public List<String> published() throws IOException {
    return records().stream()
        .filter(record -> record.path("publish").asBoolean())
        .map(record -> record.path("title").asText())
        .toList();
  }

  /** The paragraphs of a record's notes of one type. */
  public static List<String> notes(JsonNode record, String type) {
    return record
        .path("notes")
        .valueStream()
        .filter(note -> note.path("type").asText().equals(type))
        .flatMap(note -> note.path("content").valueStream())
        .map(JsonNode::asText)
        .toList();
  }
}
