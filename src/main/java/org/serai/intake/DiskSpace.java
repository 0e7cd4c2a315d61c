package org.serai.intake;

import java.io.IOException;
import java.nio.file.Path;

/** Something that can give disk space back when a transfer needs it. */
@FunctionalInterface
public interface DiskSpace {
  /** Tries to have so many bytes free at this place. */
  void reclaim(Path place, long bytes) throws IOException;
}
