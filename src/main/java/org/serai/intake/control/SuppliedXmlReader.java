package org.serai.intake.control;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.mets.MetsSchema;
import org.serai.mets.MetsWriter;
import org.serai.support.disk.Trees;
import org.serai.support.text.Table;
import org.serai.support.xml.EmbeddedXml;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Product;
import org.serai.transfer.SuppliedXml;
import org.serai.transfer.Use;
import org.w3c.dom.Element;

/** Reads the control files that bring XML for the METS. */
final class SuppliedXmlReader {
  private SuppliedXmlReader() {}

  static void readSourceMetadata(ControlFile control) throws IOException {
    Table table =
        control
            .table(
                control.text(),
                new PathRows(
                    List.of("filename", "metadata", "type")::contains, 3, control.paths()::exists))
            .orElseThrow(
                () -> new InvalidInput("it has no header row with filename, metadata and type"));
    SiteSchemas schemas = SiteSchemas.in(control.job().prerequisites().home().schemas());
    Map<UUID, Optional<String>> objections = new HashMap<>();
    for (Table.Row row : table.rows()) {
      String where = "row " + row.number();
      String file = row.cell(table.column("metadata")).replace('\\', '/').replaceFirst("^\\./", "");
      String type = row.cell(table.column("type"));
      Optional<Entry> subject = control.subject(where, row.raw(table.column("filename")), false);
      // Looked up among the transfer's own files, so a row cannot reach outside it.
      Optional<Entry> xml =
          Stream.of("metadata/" + file, file)
              .flatMap(name -> control.job().entries().named(name).stream())
              .filter(entry -> entry.use() == Use.METADATA && entry.isPresent())
              .reduce((first, last) -> last);
      boolean withdraws =
          file.isEmpty() && control.job().products().address(Product.AIP).isPresent();
      if ((xml.isEmpty() && !withdraws)
          || type.isEmpty()
          || type.equalsIgnoreCase(Description.CUSTOM)) {
        control.refuse(
            "metadata-invalid",
            where,
            xml.isEmpty() && !withdraws
                ? "no file \"" + file + "\" in metadata/"
                : "it needs a type other than CUSTOM");
      } else if (subject.isPresent() && xml.isEmpty()) {
        control.state(subject.get(), SuppliedXml.WITHDRAWAL, type);
      } else if (subject.isPresent()) {
        try {
          String text = SafeXml.load(control.job().area().readable(xml.get()));
          String clean = EmbeddedXml.of(text).xml();
          MetsSchema.checkEmbedded(clean);
          objections
              .computeIfAbsent(
                  xml.get().uuid(), unused -> validate(control, schemas, xml.get(), clean))
              .ifPresent(
                  objection -> {
                    throw new InvalidInput(objection);
                  });
          if (control.job().reingest().isPresent() && !cameWith(control, xml.get())) {
            control.warn(
                "metadata-reused",
                where,
                file + " did not come with this reingest, so the one that the AIP has was used");
          }
          control.state(subject.get(), SuppliedXml.DESCRIPTION, new SuppliedXml(type, clean));
        } catch (InvalidInput e) {
          control.warn(
              "metadata-not-embedded",
              where,
              file + " is kept in the AIP but left out of the METS: " + e.getMessage());
        }
      }
    }
  }

  private static boolean cameWith(ControlFile control, Entry file) {
    Entry.Source source = file.source();
    Path path = source == null || source.equals(Entry.Source.UNKNOWN) ? null : source.path();
    return path != null && path.startsWith(Trees.parent(control.path())) && Files.exists(path);
  }

  /** Gives the file its event, and returns what is wrong with it. */
  private static Optional<String> validate(
      ControlFile control, SiteSchemas schemas, Entry file, String xml) {
    Optional<SiteSchemas.Verdict> verdict = schemas.check(xml);
    if (verdict.isEmpty() && !schemas.isEmpty()) {
      control
          .batch()
          .addFinding(
              Finding.info(
                  "metadata-not-validated",
                  file.name(),
                  "no schema in policies/schemas/ declares its root element, so it was embedded unchecked"));
    }
    verdict.ifPresent(
        found ->
            control
                .batch()
                .changes()
                .event(
                    file,
                    Event.at(
                        control.job().now(),
                        "validation",
                        "type=\"metadata\"; validation-source-type=\"xsd\"; validation-source=\""
                            + found.schema()
                            + "\"; "
                            + Event.BY_SERAI,
                        found.errors().isEmpty() ? "pass" : "fail",
                        String.join("\n", found.errors()))));
    return verdict
        .filter(found -> !found.errors().isEmpty())
        .map(found -> "it is not valid by " + found.schema() + ": " + found.errors().get(0));
  }

  /** Keeps the first structMap, with each CONTENTIDS turned into the FILEID of its file. */
  static void readStructMap(ControlFile control) throws IOException {
    Element map =
        SafeXml.all(SafeXml.parse(SafeXml.load(control.path())), "structMap").stream()
            .findFirst()
            .orElseThrow(() -> new InvalidInput("it has no structMap"));
    map.setAttribute("TYPE", "logical");
    for (Element element : Stream.concat(Stream.of(map), SafeXml.all(map, "*").stream()).toList()) {
      // These would point into the supplied document, or clash with the AIP's own.
      List.of("ID", "DMDID", "ADMID", "FILEID").forEach(element::removeAttribute);
      boolean pointsToFile =
          element.getLocalName().equals("area")
              || (element.getLocalName().equals("fptr") && SafeXml.all(element, "area").isEmpty());
      if (pointsToFile) {
        String path = element.getAttribute("CONTENTIDS");
        Entry file =
            control
                .paths()
                .find(path, false)
                .or(() -> control.paths().find(path.replace("%20", " "), false))
                .filter(entry -> Use.IN_METS.contains(entry.use()) && entry.use() != Use.ACCESS)
                .orElseThrow(() -> new InvalidInput(control.paths().missing(path)));
        element.setAttribute("FILEID", "file-" + file.uuid());
        element.setAttribute("CONTENTIDS", MetsWriter.href(file.path()));
      }
    }
    String xml = SafeXml.serialize(map);
    MetsSchema.checkStructMap(xml);
    control
        .batch()
        .changes()
        .state(control.job().uuid(), SuppliedXml.STRUCT_MAP, new SuppliedXml("logical", xml));
  }
}
