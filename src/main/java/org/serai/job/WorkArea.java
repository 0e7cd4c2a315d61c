package org.serai.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.serai.home.Home;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Transfer;

/** Where a transfer is built into packages. */
public record WorkArea(Path root, String packageName) {

  /** Archivematica's clients look directly in it for the files of their latest reingest. */
  public static final String METADATA = "objects/metadata";

  /** The stored path of the folder for the files that are added in the pause for metadata. */
  public static final String ADDED_METADATA = "objects/metadata/added";

  /** The same for the {@link #corrections}. */
  public static final String CORRECTED_METADATA = "objects/metadata/corrected";

  public static WorkArea of(Home home, Transfer transfer) {
    return new WorkArea(home.work().resolve(transfer.uuid().toString()), transfer.packageName());
  }

  public Path bag() {
    return root.resolve("aip").resolve(packageName);
  }

  /** The future payload of the bag, which scripts know as the SIP directory. */
  public Path sip() {
    return bag().resolve("data");
  }

  public Path logs() {
    return sip().resolve("logs");
  }

  /** The stored path of the folder for the transfer's own metadata files. */
  public String metadataFolder() {
    return "objects/metadata/transfers/" + packageName;
  }

  public Path dip() {
    return root.resolve("dip");
  }

  /** An archive's content and other files that intake makes, until they are copied in. */
  public Path staging() {
    return root.resolve("staging");
  }

  /** Where an archivist puts files during the pause to add metadata. */
  public Path inbox() {
    return root.resolve("add-metadata");
  }

  /** The rows that were typed in that pause, which outlast an upload of their file. */
  public Path typedRows() {
    return root.resolve("typed-rows");
  }

  /** The control files that a person gave when a rejected transfer was handed in again. */
  public Path corrections() {
    return root.resolve("corrections");
  }

  /** The files that came with the request for a reingest. */
  public Path newMetadata() {
    return root.resolve("new-metadata");
  }

  /** Removes all that Serai made. What an archivist has put in the inbox exists nowhere else. */
  public void clear() throws IOException {
    for (Path part : Trees.children(root)) {
      if (!List.of(inbox(), typedRows(), corrections(), newMetadata()).contains(part)) {
        Trees.delete(part);
      }
    }
  }

  public Path file(Entry entry) {
    return file(entry.path());
  }

  public Path file(String path) {
    return path.startsWith(Entry.DIP)
        ? dip().resolve(path.substring(Entry.DIP.length()))
        : sip().resolve(path);
  }

  /** Where a file can be read, which before it is copied is where it came from. */
  public Path readable(Entry entry) {
    return entry.source() == null || Files.exists(file(entry))
        ? file(entry)
        : entry.source().path();
  }
}
