package org.serai.policy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.serai.finding.Conflict;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/** Changes single items for the dashboard and the API. */
public record PolicyEditor(PolicyStore store) {
  private static final String HEADER =
      "# Written by the dashboard and the API. It overrides the other files here by id.\n";

  /** The version of an item that no file mentions yet. */
  public static final String NEW = "new";

  /**
   * Sets fields of an item. A blank field is unset. To enable an item that has been replaced makes
   * it replace its newest successor.
   *
   * @param version the item's version when the author read it
   * @throws Conflict if someone changed it since
   */
  public void save(
      Section section, String id, Map<String, YamlNode> fields, String version, String author)
      throws IOException {
    if (id.isBlank() || !id.equals(Finding.printable(id).strip())) {
      throw new InvalidInput("id", "the " + section.singular() + " needs an id");
    }
    AtomicReference<Optional<YamlNode>> written = new AtomicReference<>(Optional.empty());
    try {
      store.write(
          PolicyFiles.EDITS,
          author,
          (now, text) -> {
            Optional<Item> present = now.item(section, id);
            if (!present.map(Item::version).orElse(NEW).equals(version)) {
              throw version.equals(NEW)
                  ? new Conflict(
                      "id", "there is already a " + section.singular() + " \"" + id + "\"")
                  : new Conflict(
                      section.singular()
                          + " \""
                          + id
                          + "\" was changed by someone else after you opened it; open it again and repeat your edit");
            }
            Edits edits =
                new Edits(
                    now, store.withoutEdits(), section, YamlText.parse(PolicyFiles.EDITS, text));
            edits.set(id, fields);
            if (YamlNode.of(fields).flag("enabled", false)) {
              present.filter(item -> !item.successor().isEmpty()).ifPresent(edits::reinstate);
            }
            String after = HEADER + YamlText.write(edits.file());
            written.set(
                YamlText.parse("policies/" + PolicyFiles.EDITS, after)
                    .field(section.toString())
                    .stream()
                    .flatMap(list -> list.asList().stream())
                    .filter(item -> item.text("id").equals(id))
                    .findFirst());
            return after;
          });
    } catch (InvalidInput e) {
      throw requireNonNull(written.get()).map(item -> item.blame(e)).orElse(e);
    }
  }

  /** Gives an item the fields that it had in an earlier revision. */
  public void restore(Section section, String id, long revision, String author) throws IOException {
    Item then =
        store
            .revision(revision)
            .item(section, id)
            .orElseThrow(
                () ->
                    new NotFound(
                        "revision "
                            + revision
                            + " has no "
                            + section.singular()
                            + " \""
                            + id
                            + "\""));
    Map<String, YamlNode> fields = new LinkedHashMap<>();
    // What it replaces has to do with the other items as they are now.
    section.keys().stream()
        .filter(key -> !key.equals("replaces"))
        .forEach(key -> fields.put(key, then.node().field(key).orElse(YamlNode.of(""))));
    fields.put("enabled", YamlNode.of(then.enabled() ? "yes" : "no"));
    save(
        section,
        id,
        fields,
        store.current().item(section, id).map(Item::version).orElse(NEW),
        author);
  }
}
