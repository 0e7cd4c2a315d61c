package org.serai.archivesspace;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Whether the account sees all of a record. ArchivesSpace leaves out the links to suppressed
 * records for any other, and since an update replaces the whole record, saving it would delete
 * them.
 */
final class Visibility {
  private static final String EVERYWHERE = "_archivesspace";

  private Visibility() {}

  /**
   * Refuses an account that may not see everything.
   *
   * @throws Backend.Unavailable with what to grant
   */
  static void requireAll(Backend backend, String repository) {
    JsonNode user = backend.user();
    Predicate<String> may =
        permission ->
            Stream.of(repository, EVERYWHERE)
                .flatMap(scope -> user.path("permissions").path(scope).valueStream())
                .anyMatch(granted -> granted.asText().equals(permission));
    if (user.path("is_admin").asBoolean() || may.test("index_system")) {
      return;
    }
    List<String> missing = new ArrayList<>();
    if (!may.test("view_suppressed")) {
      missing.add("grant one of its groups in " + repository + " the permission view_suppressed");
    }
    if (!backend
        .require(backend.get(repository + "/current_preferences"), "read the preferences")
        .at("/defaults/show_suppressed")
        .asBoolean()) {
      missing.add("turn on the preference show_suppressed, for it or for the repository");
    }
    if (!missing.isEmpty()) {
      throw new Backend.Unavailable(
          "Serai writes nothing while the account \""
              + backend.userName()
              + "\" cannot see suppressed records, and saving a parent would delete its links to them; in ArchivesSpace, "
              + String.join(", and ", missing));
    }
  }
}
