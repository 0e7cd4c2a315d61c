package org.serai.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.serai.job.TransferView;
import org.serai.transfer.Entry;

/** Gives the text of the originals of one AIP. */
interface TextSource {
  /** The same for the same bytes. */
  String sourcesOf(Entry original, List<Entry> copies);

  FileText read(Entry original, List<Entry> copies) throws IOException;

  @FunctionalInterface
  interface Factory {
    /** The folder lasts until the AIP's documents are written. */
    TextSource of(TransferView job, Path folder) throws IOException;
  }
}
