package org.serai.archivesspace.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.RecordJson;
import org.serai.home.Settings;

/**
 * Looks for a record in every repository. One that is transferred keeps its identifier and its
 * number, and leaves no trace in the repository that it came from.
 */
public final class RecordSearch {
  private static final String REPOSITORY = "^/repositories/\\d+";

  private final RecordServer home;
  private @Nullable Repositories repositories;
  private @Nullable Boolean seesSuppressed;

  public RecordSearch(RecordServer home) {
    this.home = home;
  }

  /** In a session of its own, for the records of one AIP. */
  public static RecordSearch logIn(Settings.ArchivesSpace settings, UUID aip) {
    Backend backend = new Backend(settings.login());
    backend.logIn();
    return new RecordSearch(
        new RecordServer(backend, "/repositories/" + settings.repository(), aip));
  }

  RecordServer home() {
    return home;
  }

  public Whereabouts find(JsonNode record, String lastSeenAt) {
    return whereabouts(copies(record, lastSeenAt), lastSeenAt);
  }

  /** For a record to close, which a rebuilt journal may know as the wrong kind. */
  public Whereabouts findOfEitherKind(JsonNode record, String lastSeenAt) {
    List<ObjectNode> copies = copies(record, lastSeenAt);
    return whereabouts(
        copies.isEmpty() ? inEach(server -> server.findOfOtherKind(record)) : copies, lastSeenAt);
  }

  /** The digital object at that URI, unless it is an archivist's: Serai's own name their AIP. */
  public Optional<ObjectNode> ownObject(String uri) {
    return home.readIfThere(uri)
        .filter(object -> object.toString().contains(home.aip().toString()));
  }

  private List<ObjectNode> copies(JsonNode record, String lastSeenAt) {
    return inEach(
            server -> server.find(record, lastSeenAt.replaceFirst(REPOSITORY, server.repository())))
        .stream()
        .sorted(Comparator.comparing(copy -> !RecordJson.uri(copy).equals(lastSeenAt)))
        .toList();
  }

  private List<ObjectNode> inEach(Function<RecordServer, Optional<ObjectNode>> search) {
    return repositories().viewable().stream()
        .map(home::in)
        .map(search)
        .flatMap(Optional::stream)
        .toList();
  }

  private Whereabouts whereabouts(List<ObjectNode> copies, String lastSeenAt) {
    return new Whereabouts(
        copies,
        copies.isEmpty() && !lastSeenAt.isEmpty() && !seesAllRepositories(),
        copies.isEmpty() && !seesSuppressed());
  }

  public boolean seesAllRepositories() {
    return repositories().denied().isEmpty();
  }

  /** For a record that may have moved: why Serai cannot tell, and what to do. */
  public String whyUnknown(String lastSeenAt) {
    return lastSeenAt
        + (seesSuppressed() ? " has been deleted" : " has been deleted or suppressed")
        + ", or transferred to a repository that Serai cannot search; "
        + grantToSearch();
  }

  public String grantToSearch() {
    return repositories().grantToSearch();
  }

  private boolean seesSuppressed() {
    if (seesSuppressed == null) {
      seesSuppressed =
          repositories().viewable().stream()
              .allMatch(each -> new Permissions(home.backend(), each).blindness().isEmpty());
    }
    return seesSuppressed;
  }

  private Repositories repositories() {
    if (repositories == null) {
      repositories = Repositories.of(home.backend(), home.repository());
    }
    return repositories;
  }
}
