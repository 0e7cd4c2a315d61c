package org.serai.storage.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.history.Item;
import org.serai.history.ItemType;
import org.serai.history.StepName;
import org.serai.storage.location.Location;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.transfer.Tombstone;
import org.slf4j.LoggerFactory;

/** The history of one AIP in one place. Its files are added, and never changed. */
public record HistoryFolder(Location place, PackageName aip) {
  /** Whatever else lies there is passed over. */
  public List<StepName> list() throws IOException {
    return place.below(aip.history()).list().stream()
        .flatMap(file -> StepName.of(file.name()).stream())
        .toList();
  }

  String pathOf(StepName name) {
    return aip.history() + "/" + name;
  }

  /** Nothing if the file is missing. */
  Optional<String> digestOf(StepName name) throws IOException {
    try (InputStream in = place.open(pathOf(name)).orElse(null)) {
      return in == null ? Optional.empty() : Optional.of(Digests.of(in, Digests.SHA256));
    }
  }

  boolean isSound(StepName name) throws IOException {
    return digestOf(name).equals(Optional.of(name.sha256()));
  }

  /** Saves one file from the first folder that has it sound. False if none has. */
  public static boolean fetch(List<HistoryFolder> folders, StepName name, Path target)
      throws IOException {
    for (HistoryFolder folder : folders) {
      try (InputStream in = folder.place.open(folder.pathOf(name)).orElse(null)) {
        if (in != null && Checksums.save(in, target, Digests.SHA256).equals(name.sha256())) {
          return true;
        }
      } catch (IOException | LocationUnreachable e) {
        // A full home must not make a sound history seem lost.
        Space.blameIfFull(Trees.parent(target), "");
        LoggerFactory.getLogger(HistoryFolder.class)
            .info("Passing over {}: {}", folder.place.address(), Fault.describe(e));
      }
    }
    return false;
  }

  /** Writes one file, and reads it back. */
  void write(StepName name, Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      place.write(pathOf(name), in);
    }
    if (!isSound(name)) {
      throw new Fault(
          place.address() + "/" + pathOf(name) + " did not read back as it was written");
    }
  }

  /** The tombstone of the AIP, if it was deleted. */
  public Optional<Tombstone> tombstone() throws IOException {
    try (InputStream in =
        place.open(StoreSurvey.TOMBSTONES + "/" + aip.uuid() + ".json").orElse(null)) {
      return in == null
          ? Optional.empty()
          : Optional.ofNullable(Json.MAPPER.readValue(in, Tombstone.class))
              .filter(read -> aip.uuid().equals(read.uuid()));
    } catch (JsonProcessingException e) {
      throw new Fault(
          "the tombstone of "
              + aip
              + " in "
              + place.address()
              + " cannot be read, so it may have been deleted",
          e);
    }
  }

  /** The journal that wrote the last step. */
  public Optional<UUID> writer() throws IOException {
    Optional<StepName> last = StepName.needed(list()).stream().max(Comparator.naturalOrder());
    if (last.isEmpty()) {
      return Optional.empty();
    }
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                place.open(pathOf(last.get())).orElse(InputStream.nullInputStream()), UTF_8))) {
      return Optional.ofNullable(in.readLine())
          .flatMap(line -> Item.parse(line).as(ItemType.STEP))
          .map(ItemType.Step::journal);
    } catch (UncheckedIOException damaged) {
      return Optional.empty();
    }
  }
}
