package org.serai.archivesspace.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.RecordJson;

/**
 * The URIs of the server's repositories, which any account may list.
 *
 * @param viewable those that the account may search, with Serai's own first
 */
record Repositories(String account, List<String> viewable, List<String> denied) {
  static Repositories of(Backend backend, String own) {
    List<String> viewable = new ArrayList<>(List.of(own));
    List<String> denied = new ArrayList<>();
    for (JsonNode each : backend.require(backend.get("/repositories"), "list the repositories")) {
      String uri = RecordJson.uri(each);
      if (!uri.equals(own)) {
        (new Permissions(backend, uri).has("view_repository") ? viewable : denied).add(uri);
      }
    }
    return new Repositories(backend.userName(), viewable, denied);
  }

  String grantToSearch() {
    return "in ArchivesSpace, grant the account \""
        + account
        + "\" the permission view_repository in "
        + String.join(", ", denied);
  }
}
