package org.serai.search;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The index as it was at one commit. Whoever gets one closes it.
 *
 * @param stamps of the AIPs in it
 */
record IndexView(IndexSearcher searcher, Map<UUID, String> stamps) implements AutoCloseable {
  /** Keeps the newest view open between uses. */
  static final class Latest implements AutoCloseable {
    private final IndexFolder folder;
    private String commit = "";
    private @Nullable IndexView view;

    Latest(IndexFolder folder) {
      this.folder = folder;
    }

    /** An index that cannot be opened is removed, and so will be made again. */
    synchronized IndexView get() throws IOException {
      try {
        return refreshed();
      } catch (CorruptIndexException
          | IndexFormatTooOldException
          | IndexFormatTooNewException
          | EOFException e) {
        LoggerFactory.getLogger(IndexView.class)
            .warn("The index is damaged, and will be made again", e);
        folder.clear();
        return refreshed();
      }
    }

    private IndexView refreshed() throws IOException {
      Directory directory = folder.open();
      boolean exists = DirectoryReader.indexExists(directory);
      String now = exists ? Arrays.toString(SegmentInfos.readLatestCommit(directory).getId()) : "";
      IndexView current = view;
      if (current == null || !now.equals(commit)) {
        close();
        IndexReader reader = exists ? DirectoryReader.open(directory) : new MultiReader();
        current = new IndexView(new IndexSearcher(reader), IndexFolder.stampsIn(reader));
        current.searcher().setQueryCache(null);
        view = current;
        commit = now;
      }
      current.searcher().getIndexReader().incRef();
      return current;
    }

    /** The next use opens the index again. */
    @Override
    public synchronized void close() throws IOException {
      IndexView old = view;
      view = null;
      if (old != null) {
        old.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    searcher.getIndexReader().decRef();
  }
}
