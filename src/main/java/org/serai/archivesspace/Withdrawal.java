package org.serai.archivesspace;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.serai.home.Settings;
import org.serai.job.TransferJob;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/**
 * Unpublishes the digital objects of a deleted AIP: in their file, and on the server if one is set.
 */
public final class Withdrawal {
  private Withdrawal() {}

  public static void of(TransferJob job) throws IOException {
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    Optional<Path> file = job.products().file(Product.ARCHIVESSPACE).filter(Files::exists);
    if (file.isPresent()) {
      unpublishIn(file.get());
    }
    if (!settings.login().isSet()) {
      return;
    }
    Backend backend = new Backend(settings.login());
    backend.logIn();
    RecordCreator records =
        new RecordCreator(backend, "/repositories/" + settings.repository(), finding -> {});
    if (file.isPresent()) {
      try (MappingIterator<ObjectNode> all =
          Json.MAPPER.readerFor(ObjectNode.class).readValues(file.get().toFile())) {
        all.forEachRemaining(
            record -> {
              if (record.has("digital_object_id")) {
                records.withdraw(record.path("digital_object_id").asText());
              }
            });
      }
    } else {
      job.entries()
          .of(Use.ORIGINAL)
          .forEach(original -> records.withdraw(RecordMapping.identifier(settings, original)));
    }
  }

  /** A site that imports the file can still tell from it which records are meant. */
  private static void unpublishIn(Path file) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName());
    try (MappingIterator<ObjectNode> all =
            Json.MAPPER.readerFor(ObjectNode.class).readValues(file.toFile());
        SequenceWriter out =
            Json.MAPPER
                .writer()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValuesAsArray(draft.toFile())) {
      while (all.hasNextValue()) {
        out.write(RecordRevision.unpublished(all.nextValue()));
      }
    }
    Durable.publish(draft, file);
    Files.deleteIfExists(Path.of(Names.withoutSuffix(file.toString()) + ".xlsx"));
  }
}
