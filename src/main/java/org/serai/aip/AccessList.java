package org.serai.aip;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.serai.access.FileRights;
import org.serai.job.Rulings;
import org.serai.job.TransferView;
import org.serai.rights.Approval;
import org.serai.rights.Hold;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.Receipt;
import org.serai.rights.UnstoredRights;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Use;

/**
 * What the gate needs and a METS does not say, a line of JSON each: the day on which the rights
 * came, the accepted settings, and the holds and approvals of each file.
 */
public final class AccessList {
  /** Within the payload. */
  public static final String PATH = "logs/access.jsonl";

  /** An earlier form of the list, in which any line stands for a hold. */
  public static final String HOLDS_ONLY = "logs/holds.jsonl";

  /** These are written in their order, since a later one can renew an earlier. */
  private static final List<FactType<?>> HISTORY =
      List.of(Receipt.FACT, Approval.FACT, PublicationRules.ACCEPTED, Publication.CEILING);

  private static final List<FactType<?>> KINDS =
      Stream.concat(HISTORY.stream(), Stream.of(Hold.FACT, UnstoredRights.FACT)).toList();

  /**
   * @param file the UUID of an original, or of the AIP for what holds for all
   */
  record Line(UUID file, String name, String kind, JsonNode value) {}

  private AccessList() {}

  /** Replaces the list that a reingest has fetched with the version before. */
  static void write(TransferView job) throws IOException {
    Files.deleteIfExists(job.area().file(HOLDS_ONLY));
    Rulings rulings = job.rulings();
    try (Writer out = Files.newBufferedWriter(Trees.prepare(job.area().file(PATH)))) {
      Facts ofAll = rulings.ofTransfer();
      write(job.uuid(), "objects", Receipt.FACT.of(ofAll.last(Receipt.FACT).orElseThrow()), out);
      write(
          job.uuid(),
          "objects",
          PublicationRules.ACCEPTED.of(ofAll.last(PublicationRules.ACCEPTED).orElseThrow()),
          out);
      for (Entry original :
          job.reingest().isPresent() || job.has(Hold.FACT)
              ? job.entries().of(Use.ORIGINAL)
              : List.<Entry>of()) {
        FileRights rights = rulings.rightsOf(original);
        List<Fact> facts = new ArrayList<>(rulings.factsOf(original.uuid()).list());
        facts.removeIf(fact -> HISTORY.stream().noneMatch(fact::is));
        rights.holds().forEach(hold -> facts.add(Hold.FACT.of(hold)));
        rights.unstored().forEach(unstored -> facts.add(UnstoredRights.FACT.of(unstored)));
        for (Fact fact : facts) {
          write(original.uuid(), original.name(), fact, out);
        }
      }
    }
  }

  private static void write(UUID file, String name, Fact fact, Writer out) throws IOException {
    out.write(
        Json.write(new Line(file, name, fact.kind(), Json.MAPPER.readTree(fact.json()))) + "\n");
  }

  /** Hands over each fact with its subject. False if a line is damaged, or of a later release. */
  public static boolean read(InputStream list, BiConsumer<UUID, Fact> found) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(list, UTF_8));
    boolean understood = true;
    for (String text = lines.readLine(); text != null; text = lines.readLine()) {
      Optional<Changes.Statement> statement = parse(text);
      statement.ifPresent(each -> found.accept(each.subject(), each.fact()));
      understood &= statement.isPresent();
    }
    return understood;
  }

  private static Optional<Changes.Statement> parse(String text) {
    try {
      JsonNode line = Json.MAPPER.readTree(text);
      Fact fact = new Fact(line.path("kind").asText(), line.path("value").toString());
      UUID file = UUID.fromString(line.path("file").asText());
      return KINDS.stream().anyMatch(kind -> fact.as(kind).isPresent())
          ? Optional.of(new Changes.Statement(file, fact))
          : Optional.empty();
    } catch (IOException | RuntimeException damaged) {
      return Optional.empty();
    }
  }
}
