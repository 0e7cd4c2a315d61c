package org.serai.preserve.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.serai.preserve.document.DocumentProperties;
import org.serai.support.disk.ZipRewriter;
import org.serai.support.text.Json;
import org.serai.tool.helper.HostedParser;
import org.serai.workbook.StoredValues;

/** Gives an ODS those properties of its source that LibreOffice dropped or changed. */
public final class OdsProperties implements HostedParser {
  private static final String END = "</office:meta>";

  @Override
  public String parse(Path made, String argument) throws IOException {
    StoredValues.Order order = Json.read(argument, StoredValues.Order.class);
    List<DocumentProperties.Property> kept = DocumentProperties.of(made);
    Set<String> names =
        kept.stream().map(DocumentProperties.Property::name).collect(toCollection(HashSet::new));
    StringBuilder added = new StringBuilder();
    for (DocumentProperties.Property property : ofSource(Path.of(order.source()))) {
      if (!kept.contains(property)) {
        String name = property.name();
        while (!names.add(name)) {
          name = "Source " + name;
        }
        added.append(
            "<meta:user-defined meta:name=\"%s\">%s</meta:user-defined>"
                .formatted(escaped(name), escaped(property.value())));
      }
    }
    ZipRewriter.rewrite(
        made,
        Path.of(order.output()),
        "meta.xml"::equals,
        (in, out) ->
            out.write(
                new String(in.readAllBytes(), UTF_8).replace(END, added + END).getBytes(UTF_8)));
    return "";
  }

  /** If they cannot be read, the proof says so. */
  private static List<DocumentProperties.Property> ofSource(Path source) {
    try {
      return DocumentProperties.of(source);
    } catch (IOException | RuntimeException unreadable) {
      return List.of();
    }
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
