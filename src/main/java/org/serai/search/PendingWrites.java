package org.serai.search;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.journal.IndexStamps;

/** Documents that wait to be written together, since each commit costs several syncs. */
final class PendingWrites {
  private static final int MOST_DOCUMENTS = 5000;
  private static final long MOST_CHARACTERS = 8_000_000;
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

  private final IndexFolder folder;
  private final IndexStamps stamps;
  private final Clock clock;
  private final Map<UUID, Part> parts = new LinkedHashMap<>();
  private int documents;
  private long characters;
  private Instant since;

  /** Of one AIP, as read under one stamp. */
  private static final class Part {
    private final String stamp;
    private final List<FileDocument> documents = new ArrayList<>();
    private boolean endsTheAip;

    Part(String stamp) {
      this.stamp = stamp;
    }
  }

  PendingWrites(IndexFolder folder, IndexStamps stamps, Clock clock) {
    this.folder = folder;
    this.stamps = stamps;
    this.clock = clock;
    this.since = clock.instant();
  }

  void add(String stamp, FileDocument document) throws IOException {
    parts
        .computeIfAbsent(document.known().aip(), unused -> new Part(stamp))
        .documents
        .add(document);
    characters +=
        document.text().weight()
            + document.known().words().values().stream().mapToInt(String::length).sum();
    if (++documents >= MOST_DOCUMENTS
        || characters >= MOST_CHARACTERS
        || since.plus(LONGEST_WAIT).isBefore(clock.instant())) {
      flush();
    }
  }

  /** All of the AIP has been added. */
  void end(UUID aip, String stamp) {
    parts.computeIfAbsent(aip, unused -> new Part(stamp)).endsTheAip = true;
  }

  /** What was read of an AIP that has changed since is dropped, as it may be deleted text. */
  void flush() throws IOException {
    if (!parts.isEmpty()) {
      folder.write(
          writer -> {
            for (Map.Entry<UUID, Part> each : parts.entrySet()) {
              Part part = each.getValue();
              if (stamps.of(each.getKey()).filter(now -> now.is(part.stamp)).isPresent()) {
                for (FileDocument document : part.documents) {
                  writer.updateDocument(document.key(), document.toLucene());
                }
                IndexFolder.stamp(writer, each.getKey(), part.endsTheAip ? part.stamp : "");
              }
            }
          });
    }
    parts.clear();
    documents = 0;
    characters = 0;
    since = clock.instant();
  }
}
