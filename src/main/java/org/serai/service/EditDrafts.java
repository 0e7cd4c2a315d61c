package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.transfer.Reingest;

/** Keeps the control files of a form while a person looks at what they would open. */
public record EditDrafts(AipEdits edits, Home home, Clock clock) {
  private static final Duration KEPT_FOR = Duration.ofDays(1);
  private static final String FILES = "files";
  private static final String FORM = "form.json";
  private static final int MAX_NAMED = 20;

  private record Form(UUID aip, String reason, Reingest.Metadata scope, Instant time) {}

  /**
   * What has become of a form.
   *
   * @param draft present if it would open files, and so waits to be confirmed
   * @param closed else the lines about the first files that it has closed
   */
  public record Result(Optional<UUID> draft, List<String> closed) {}

  /** Stops a submission from within, where its list is at hand. */
  private static final class WouldOpen extends RuntimeException {}

  /** Carries out an edit that opens nothing. Any other becomes a draft. */
  public Result submit(UUID aip, AipEdits.Edit edit, ReingestRequests.Wish wish)
      throws IOException {
    dropOld();
    UUID id = UUID.randomUUID();
    Path draft = drafts().resolve(id.toString());
    List<String> closed = new ArrayList<>();
    try {
      Durable.write(
          Trees.prepare(draft.resolve(FORM)),
          Json.write(new Form(aip, wish.reason(), wish.scope(), clock.instant())),
          false);
      edits
          .requests()
          .submitIfIdle(
              aip,
              edits.write(aip, edit, wish, Files.createDirectory(draft.resolve(FILES))),
              outcome -> {
                if (outcome.opens() > 0) {
                  throw new WouldOpen();
                }
                StreamSupport.stream(outcome.files().spliterator(), false)
                    .limit(MAX_NAMED)
                    .forEach(each -> closed.add("It " + each.line() + "."));
                if (outcome.closes() > MAX_NAMED) {
                  closed.add(
                      "The Rights tab lists the other " + (outcome.closes() - MAX_NAMED) + ".");
                }
              });
    } catch (WouldOpen e) {
      return new Result(Optional.of(id), List.of());
    } catch (IOException | RuntimeException e) {
      Trees.delete(draft);
      throw e;
    }
    Trees.delete(draft);
    return new Result(Optional.empty(), closed);
  }

  public MetadataTrial preview(UUID aip, UUID draft, String by) throws IOException {
    return edits.requests().tryMetadata(aip, wish(aip, draft, by));
  }

  public void confirm(UUID aip, UUID draft, String by, String seen) throws IOException {
    edits
        .requests()
        .submitIfIdle(aip, wish(aip, draft, by), ReingestRequests.Confirmation.of(seen));
    drop(draft);
  }

  public void drop(UUID draft) throws IOException {
    Trees.delete(drafts().resolve(draft.toString()));
  }

  private ReingestRequests.Wish wish(UUID aip, UUID draft, String by) throws IOException {
    Path folder = drafts().resolve(draft.toString());
    Form form =
        formIn(folder)
            .filter(each -> each.aip().equals(aip))
            .orElseThrow(
                () ->
                    new NotFound(
                        "this change has been confirmed or dropped, or is over a day old"));
    return new ReingestRequests.Wish(
        by, form.reason(), form.scope(), folder.resolve(FILES), Reingest.Remake.NONE, "", Map.of());
  }

  private static Optional<Form> formIn(Path draft) throws IOException {
    try {
      return Optional.of(Json.read(Files.readString(draft.resolve(FORM)), Form.class));
    } catch (NoSuchFileException gone) {
      return Optional.empty();
    }
  }

  private void dropOld() throws IOException {
    for (Path draft : Trees.children(drafts())) {
      if (formIn(draft)
          .filter(form -> form.time().plus(KEPT_FOR).isBefore(clock.instant()))
          .isPresent()) {
        Trees.delete(draft);
      }
    }
  }

  private Path drafts() {
    return home.uploads().resolve("drafts");
  }
}
