package org.serai.intake.control;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.mets.MetsSchema;
import org.serai.mets.MetsWriter;
import org.serai.support.text.Table;
import org.serai.support.xml.EmbeddedXml;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Entry;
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
    for (Table.Row row : table.rows()) {
      String where = "row " + row.number();
      String file = row.cell(table.column("metadata")).replace('\\', '/').replaceFirst("^\\./", "");
      String type = row.cell(table.column("type"));
      Optional<Entry> subject = control.subject(where, row.raw(table.column("filename")), false);
      // Looked up among the transfer's own files, so a row cannot reach outside it.
      Optional<Entry> xml =
          Stream.of("metadata/" + file, file)
              .flatMap(name -> control.job().entries().named(name).stream())
              .filter(entry -> entry.use() == Use.METADATA)
              .reduce((first, last) -> last);
      if (xml.isEmpty() || type.isEmpty() || type.equalsIgnoreCase("CUSTOM")) {
        control.refuse(
            "metadata-invalid",
            where,
            xml.isEmpty()
                ? "no file \"" + file + "\" in metadata/"
                : "it needs a type other than CUSTOM");
      } else if (subject.isPresent()) {
        try {
          Path staged = requireNonNull(xml.get().source()).path();
          String clean =
              EmbeddedXml.of(
                      SafeXml.load(
                          Files.exists(staged) ? staged : control.job().area().file(xml.get())))
                  .xml();
          MetsSchema.checkEmbedded(clean);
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
