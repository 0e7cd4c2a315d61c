package org.serai.storage.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.job.Report;
import org.serai.journal.Entries;
import org.serai.mets.MetsReader;
import org.serai.mets.MetsWriter;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Erasure;
import org.serai.transfer.Event;
import org.serai.transfer.Use;

/**
 * What goes with the deleted files of an AIP: their copies, and the logs that are named after them.
 */
final class DeletedFiles {
  private final Entries entries;
  private final Map<UUID, Event> events = new HashMap<>();
  private final Set<String> inPayload = new HashSet<>();
  private final Set<String> inDip = new HashSet<>();
  private final Set<String> names = new HashSet<>();

  /** The paths that one metadata file has in one version, and another in the next. */
  private final Set<String> reusable = new HashSet<>();

  private final Map<String, Boolean> deletedByMets = new HashMap<>();

  DeletedFiles(Entries entries, Erasure erasure) {
    this.entries = entries;
    for (Erasure.Deleted deleted : erasure.files()) {
      for (Entry entry :
          Stream.concat(
                  entries.find(deleted.file()).stream(), entries.copies(deleted.file()).stream())
              .toList()) {
        events.put(entry.uuid(), deleted.event());
        inPayload.add(entry.path());
        if (entry.use() == Use.METADATA && entry.originalName().startsWith(Entry.IN_SIP)) {
          reusable.add(entry.formerName());
        }
        inDip.add(RestrictedCopies.servedPathOf(entry));
        names.add(Finding.printable(entry.name()));
      }
    }
  }

  /** Whether only a version's METS tells if it has one of the files. */
  boolean needsMets() {
    return !reusable.isEmpty();
  }

  /** A version may have copies that the journal no longer knows of, and files in other places. */
  void addCopiesIn(Path mets) throws IOException {
    try (InputStream in = Files.newInputStream(mets)) {
      MetsReader.read(
          in,
          new MetsReader.Listener() {
            @Override
            public void file(UUID file, String use, @Nullable UUID original, String href) {
              reusable.stream()
                  .filter(path -> href.equals(path) || href.equals(MetsWriter.href(path)))
                  .forEach(path -> deletedByMets.put(path, events.containsKey(file)));
              Event event =
                  original == null || use.equals(Use.ORIGINAL.label())
                      ? null
                      : events.get(original);
              if (event != null) {
                events.put(file, event);
                inPayload.add(href);
                if (!href.matches("(?s).*%(?!\\p{XDigit}{2}).*")) {
                  inPayload.add(URLDecoder.decode(href, UTF_8));
                }
              }
            }
          });
    }
  }

  Map<UUID, Event> events() {
    return events;
  }

  /** By its path in the bag. */
  boolean isInBag(String path) {
    String stored = path.replaceFirst("^data/", "");
    return path.startsWith("data/")
        && deletedByMets.getOrDefault(
            stored,
            (inPayload.contains(stored) || isNamedAfterOne(stored))
                && entries.storedAt(stored).filter(Entry::isPresent).isEmpty());
  }

  boolean isInDip(String path) {
    String served = RestrictedCopies.servedPath(path);
    return (inDip.contains(served) || isNamedAfterOne(served))
        && entries.storedAt(Entry.DIP + served).filter(Entry::isPresent).isEmpty();
  }

  private boolean isNamedAfterOne(String path) {
    return PackageName.uuidsIn(path).anyMatch(events::containsKey);
  }

  /** Copies a report without what tools have said of these files, which can quote them. */
  void copyReport(Path from, Path to) throws IOException {
    try (BufferedReader in =
            new BufferedReader(new InputStreamReader(Files.newInputStream(from), UTF_8));
        Writer out = Files.newBufferedWriter(Trees.prepare(to))) {
      boolean isAboutOne = false;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        boolean isDetail = line.startsWith(Report.DETAIL);
        isAboutOne = isDetail ? isAboutOne : names.stream().anyMatch(line::contains);
        if (!isDetail || !isAboutOne) {
          out.write(line + "\n");
        }
      }
    }
  }
}
