package org.serai.intake.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;
import org.serai.support.xml.XmlWriter;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.SuppliedXml;
import org.serai.transfer.Use;

/** A dataset as Dataverse's API gives it: its files, and metadata/dataset.json. */
record DataverseExport(ExportedFiles files, Entry list, JsonNode dataset, JsonNode version) {
  /** What Dataverse makes of a table, beside the file that was deposited. */
  private static final Pattern MADE_OF_A_TABLE = Pattern.compile("(?i)tab|rdata|zip");

  static boolean mayBe(Entry entry) {
    return entry.isPresent()
        && (entry.name().equals("metadata/dataset.json")
            || entry.name().equals("objects/dataset.json"));
  }

  static void read(ExportedFiles files, Entry list) throws IOException {
    String text = "";
    JsonNode root;
    try {
      text = SavedText.read(files.job().area().file(list)).text();
      root = Json.MAPPER.readTree(text);
    } catch (JsonProcessingException | InvalidInput e) {
      if (text.contains("metadataBlocks") || (files.isDeclared() && list.use() == Use.METADATA)) {
        files.refuse(
            list,
            e instanceof JsonProcessingException json ? Json.explain(json) : Fault.describe(e));
      }
      return;
    }
    JsonNode dataset = root.path("data").isObject() ? root.path("data") : root;
    JsonNode version =
        Stream.of("latestVersion", "datasetVersion")
            .map(dataset::path)
            .filter(JsonNode::isObject)
            .findFirst()
            .orElse(dataset);
    if (version.has("metadataBlocks")) {
      files.found(RepositoryExports.Source.DATAVERSE);
      DataverseExport export = new DataverseExport(files, list, dataset, version);
      export.verify();
      export.describe();
    }
  }

  private void verify() throws IOException {
    Map<String, List<Entry>> byStem = new HashMap<>();
    version
        .path("files")
        .forEach(
            file -> namesOf(file).forEach(name -> byStem.put(Names.stem(name), new ArrayList<>())));
    for (Entry entry : files.job().entries().startingWith("objects/")) {
      List<Entry> alike = byStem.get(Names.stem(entry.name()));
      if (alike != null && files.isAtHand(entry)) {
        alike.add(entry);
      }
      if (!isReleased() && entry.use() == Use.ORIGINAL && entry.isPresent()) {
        files.hold(entry, "Dataverse");
      }
    }
    for (JsonNode file : version.path("files")) {
      List<Entry> alike =
          namesOf(file).stream()
              .map(Names::stem)
              .distinct()
              .flatMap(stem -> byStem.getOrDefault(stem, List.of()).stream())
              .toList();
      String folder =
          ("objects/" + file.path("directoryLabel").asText("") + "/").replace("//", "/");
      Predicate<Entry> inFolder =
          entry ->
              entry.name().startsWith(folder)
                  && (entry.parent() != null
                      || isTable(file)
                      || entry.name().lastIndexOf('/') < folder.length());
      List<Entry> forms =
          alike.stream()
              .filter(entry -> isTable(file) || namesOf(file).contains(Names.base(entry.name())))
              .toList();
      verify(
          file,
          forms.stream().anyMatch(inFolder) ? forms.stream().filter(inFolder).toList() : forms);
    }
  }

  private static List<String> namesOf(JsonNode file) {
    return Stream.of(
            file.path("label"),
            file.at("/dataFile/filename"),
            file.at("/dataFile/originalFileName"))
        .map(name -> TrueNames.nfc(name.asText("")))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private static boolean isTable(JsonNode file) {
    return file.path("dataFile").has("originalFileFormat");
  }

  /**
   * The digest of a table is that of the file that was deposited, and of none of its other forms.
   */
  private void verify(JsonNode file, List<Entry> forms) throws IOException {
    JsonNode data = file.path("dataFile");
    String algorithm = data.at("/checksum/type").asText("MD5");
    String digest = data.at("/checksum/value").asText(data.path("md5").asText(""));
    boolean wasR = data.path("originalFileFormat").asText().contains("rlang");
    Optional<Entry> deposited =
        forms.stream()
            .filter(
                form ->
                    !isTable(file)
                        || (data.has("originalFileName")
                            ? Names.base(form.name()).equals(data.path("originalFileName").asText())
                            : wasR
                                ? Names.extension(form.name()).equalsIgnoreCase("rdata")
                                : !MADE_OF_A_TABLE.matcher(Names.extension(form.name())).matches()))
            .findFirst();
    for (Entry form : forms) {
      if (Digests.named(algorithm).isPresent()
          && (forms.size() > 1 || deposited.isEmpty())
          && files.digestOf(form, Digests.named(algorithm).get()).equalsIgnoreCase(digest)) {
        deposited = Optional.of(form);
        break;
      }
    }
    if (deposited.isPresent()) {
      files.verify(deposited.get(), list, algorithm, digest, false);
    } else {
      files
          .batch()
          .addFinding(
              Finding.warning(
                  "checksum-file-missing",
                  list.name(),
                  "it lists \""
                      + namesOf(file).stream().findFirst().orElse("")
                      + "\", "
                      + (forms.isEmpty()
                          ? "which is not in the transfer"
                          : "whose original form is not in the transfer, so its other forms could not be verified")));
    }
    String today = files.job().today().toString();
    if (isReleased()
        && (file.path("restricted").asBoolean()
            || data.at("/embargo/dateAvailable").asText("").compareTo(today) > 0
            || data.at("/retention/dateUnavailable").asText("9").compareTo(today) <= 0)) {
      // A table's DDI file has the statistics of its variables.
      Stream.concat(
              forms.stream(),
              forms.stream()
                  .flatMap(
                      form ->
                          files.named(
                              Names.folder(form.name())
                                  + "/"
                                  + Names.stem(form.name())
                                  + "-ddi.xml")))
          .filter(Entry::isPresent)
          .distinct()
          .forEach(form -> files.hold(form, "Dataverse"));
    }
  }

  private boolean isReleased() {
    return version.path("versionState").asText("RELEASED").equals("RELEASED");
  }

  private JsonNode citation(String name) {
    return version
        .at("/metadataBlocks/citation/fields")
        .valueStream()
        .filter(field -> field.path("typeName").asText().equals(name))
        .findFirst()
        .orElse(MissingNode.getInstance())
        .path("value");
  }

  private void describe() {
    String title = citation("title").asText("").strip();
    String address =
        dataset.path("persistentUrl").asText(version.path("datasetPersistentId").asText(""));
    List<Description.Field> fields =
        new ArrayList<>(
            List.of(
                new Description.Field("dc.title", title),
                new Description.Field("dc.identifier", address),
                new Description.Field("dc.publisher", dataset.path("publisher").asText(""))));
    StringWriter ddi = new StringWriter();
    XmlWriter out =
        new XmlWriter(ddi, -1)
            .start("ddi:codebook", "xmlns:ddi", SuppliedXml.DDI_NAMESPACE, "version", "2.5")
            .start("ddi:stdyDscr")
            .start("ddi:citation");
    out.start("ddi:titlStmt")
        .leaf("ddi:titl", title)
        .start("ddi:IDNo", "agency", dataset.path("protocol").asText(""))
        .text(address)
        .end()
        .end()
        .start("ddi:rspStmt");
    for (JsonNode author : citation("author")) {
      String name = author.at("/authorName/value").asText("").strip();
      fields.add(new Description.Field("dc.creator", name));
      out.start(
              "ddi:AuthEnty",
              "affiliation",
              author.at("/authorAffiliation/value").asText("").strip())
          .text(name)
          .end();
    }
    out.end()
        .start("ddi:distStmt")
        .leaf("ddi:distrbtr", dataset.path("publisher").asText(""))
        .end();
    out.start("ddi:verStmt")
        .start(
            "ddi:version",
            "date",
            version.path("releaseTime").asText(""),
            "type",
            version.path("versionState").asText(""))
        .text(
            version.has("versionNumber")
                ? version.path("versionNumber").asText()
                    + "."
                    + version.path("versionMinorNumber").asText("0")
                : "")
        .end()
        .end()
        .end()
        .start("ddi:stdyInfo");
    citation("dsDescription")
        .forEach(each -> out.leaf("ddi:abstract", each.at("/dsDescriptionValue/value").asText("")));
    out.end()
        .start("ddi:dataAccs")
        .start("ddi:useStmt")
        .leaf(
            "ddi:restrctn",
            version.path("termsOfUse").asText(version.at("/license/name").asText("")))
        .end()
        .end()
        .end()
        .end();
    for (Entry objects : files.job().entries().named("objects")) {
      files.describe(objects, fields);
      files
          .batch()
          .changes()
          .state(
              objects.uuid(),
              SuppliedXml.DESCRIPTION,
              new SuppliedXml("DDI", ddi.toString().strip()));
    }
  }
}
