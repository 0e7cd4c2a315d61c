package org.serai.watch;

import java.nio.file.Path;
import org.serai.home.Home;
import org.serai.transfer.Transfer;

/** Where the parts of a rejected transfer are kept. */
public record RejectedFolder(Home home, Transfer transfer) {
  private static final String REASON = "REASON.txt";

  Path root() {
    return home.rejected().resolve(transfer.packageName());
  }

  public Path reason() {
    return root().resolve(REASON);
  }

  /** Of a drop or an upload. Any other source stays where it is. */
  public Path source() {
    Path source = transfer.sourcePath();
    return (source.endsWith(REASON) ? root().resolve("transfer") : root())
        .resolve(source.getFileName());
  }

  public Path addedMetadata() {
    return root().resolve("added-metadata-" + transfer.uuid());
  }

  public Path corrections() {
    return root().resolve("corrections-" + transfer.uuid());
  }
}
