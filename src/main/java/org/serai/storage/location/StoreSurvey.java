package org.serai.storage.location;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.serai.finding.Fault;
import org.serai.support.text.Json;
import org.serai.transfer.Tombstone;

/**
 * What lies in some locations, at any depth: Archivematica keeps each AIP eight folders down.
 *
 * @param pointers the Storage Service's pointer files, by the package that each is of
 * @param unknown the addresses of what is no package
 * @param unreachable why a location could not be looked at
 */
public record StoreSurvey(
    List<StoredPackage> aips,
    List<StoredPackage> dips,
    List<Tombstone> tombstones,
    Map<UUID, StoredPackage> pointers,
    List<String> unknown,
    List<String> unreachable) {
  public static final String TOMBSTONES = ".deleted";
  private static final int MAX_DEPTH = 16;

  /** Serai's own hidden folders, the file system's, and the pointer files that go with archives. */
  private static final Pattern EXPECTED =
      Pattern.compile(
          "\\.(incoming-.*|next-.*|replaced-.*|versions|damaged|history|supplied|serai-location)|lost\\+found|pointer\\..*\\.xml");

  public static StoreSurvey of(List<Location> locations, Mounts mounts) {
    StoreSurvey survey =
        new StoreSurvey(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new LinkedHashMap<>(),
            new ArrayList<>(),
            new ArrayList<>());
    Set<String> seen = new HashSet<>();
    for (Location location : locations) {
      try {
        mounts.require(location);
        survey.descend(location, 0, seen);
      } catch (IOException | Fault e) {
        survey.unreachable.add(Fault.describe(e));
      }
    }
    return survey;
  }

  private void descend(Location location, int depth, Set<String> seen) throws IOException {
    if (location instanceof FolderLocation && !seen.add(location.address())) {
      return;
    }
    for (StoredPackage each : location.list()) {
      if (each.name().equals(TOMBSTONES)) {
        readTombstones(location.below(TOMBSTONES));
      } else if (PackageName.of(each).isPresent()) {
        (each.isDip() ? dips : aips).add(each);
      } else if (each.name().matches("pointer\\..{36}\\.xml")) {
        PackageName.uuidsIn(each.name()).forEach(uuid -> pointers.put(uuid, each));
      } else if (!EXPECTED.matcher(each.name()).matches()) {
        lookInto(location, each, depth, seen);
      }
    }
  }

  /** A folder with no package in it is named in place of all that it holds. */
  private void lookInto(Location location, StoredPackage other, int depth, Set<String> seen)
      throws IOException {
    int named = unknown.size();
    int found = aips.size() + dips.size() + tombstones.size();
    boolean isFolder = !other.isArchive() && other.exists();
    if (isFolder && depth < MAX_DEPTH && !other.read("bagit.txt", (path, content) -> {})) {
      descend(location.below(other.name()), depth + 1, seen);
      if (unknown.size() == named || aips.size() + dips.size() + tombstones.size() > found) {
        return;
      }
    }
    unknown.subList(named, unknown.size()).clear();
    unknown.add(other.address());
  }

  private void readTombstones(Location folder) throws IOException {
    for (StoredPackage file : folder.list()) {
      try (InputStream in = folder.open(file.name()).orElse(InputStream.nullInputStream())) {
        Tombstone read = Json.MAPPER.readValue(in, Tombstone.class);
        if (read == null || !file.name().equals(read.uuid() + ".json")) {
          unknown.add(file.address());
        } else {
          tombstones.add(read);
        }
      } catch (JsonProcessingException e) {
        unknown.add(file.address());
      }
    }
  }

  public boolean has(UUID aip) {
    return aips.stream().anyMatch(each -> PackageName.of(each).orElseThrow().uuid().equals(aip));
  }
}
