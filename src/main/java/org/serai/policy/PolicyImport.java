package org.serai.policy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.serai.finding.Fault;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;

/** Brings Archivematica's {@code dumpdata fpr} into the home as one policy file. */
public record PolicyImport(PolicyStore store) {
  public static final String FILE = "archivematica.yaml";

  /** Returns what changed, in lines for a person. */
  public List<String> run(Path dump) throws IOException {
    JsonNode records = read(dump);
    Policy before = store.current();
    List<String> report = new ArrayList<>();
    Policy after =
        store.write(
            FILE,
            "policy import",
            (now, text) -> {
              Set<String> imported =
                  new PolicyFiles(List.of(new PolicyFiles.Source(FILE, text, true)))
                      .items(new Mistakes()).stream()
                          .map(item -> item.section() + item.id())
                          .collect(Collectors.toSet());
              FprDump converted = new FprDump(records, now, imported);
              report.addAll(converted.report());
              return "# Imported from Archivematica's Format Policy Registry. Importing again replaces this file.\n"
                  + PolicyFiles.export(converted.items());
            });
    for (Purpose purpose : Purpose.values()) {
      long changed =
          before.formats().all().stream()
              .filter(
                  format ->
                      !commands(before, format, purpose).equals(commands(after, format, purpose)))
              .count();
      if (changed > 0) {
        report.add(changed + " formats now get other " + purpose + " commands");
      }
    }
    return report;
  }

  private static List<String> commands(Policy policy, Format format, Purpose purpose) {
    return policy.rulesFor(format.id()).steps(purpose).stream()
        .map(step -> step.command().id())
        .toList();
  }

  private static JsonNode read(Path dump) throws IOException {
    try (InputStream file = Files.newInputStream(dump);
        InputStream in =
            Names.extension(dump.toString()).equals("gz") ? new GZIPInputStream(file) : file) {
      JsonNode records =
          Json.MAPPER.readTree(SavedText.decode(in.readNBytes(SavedText.MAX_BYTES)).text());
      if (!records.isArray()
          || records.findValuesAsText("model").stream()
              .noneMatch(model -> model.startsWith("fpr."))) {
        throw new Fault(dump + " is not the output of \"dumpdata fpr\"; nothing was changed");
      }
      return records;
    } catch (JsonProcessingException e) {
      throw new Fault(dump + " " + Json.explain(e) + "; nothing was changed", e);
    }
  }
}
