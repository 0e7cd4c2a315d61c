package org.serai.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.serai.home.Home;
import org.serai.journal.IndexStamps;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.slf4j.LoggerFactory;

/**
 * The index on disk. Any process of the home may write to it, one at a time: the home's locks work
 * between machines, and are never stale.
 */
public record IndexFolder(Home home, IndexStamps stamps) {
  /** A release that indexes differently takes the next number, and so starts anew. */
  private static final String FORMAT = "1";

  private static final String STAMP = "stamp";
  private static final String STAMP_OF = "stamp-of";
  private static final int BUFFER_MB = 32;

  @FunctionalInterface
  interface Change {
    void apply(IndexWriter writer) throws IOException;
  }

  private Path path() {
    return home.index().resolve(FORMAT);
  }

  /**
   * Not mapped into memory, since a file that another machine removes would then kill the process.
   */
  Directory open() throws IOException {
    if (!Files.isDirectory(path())) {
      Files.createDirectories(
          path(),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    return new NIOFSDirectory(path(), NoLockFactory.INSTANCE);
  }

  /** All of the change is kept, or none. */
  void write(Change change) throws IOException {
    try (Locks.Held unused = home.locks().lock("index");
        Directory directory = open();
        Analyzer analyzer = WordTokenizer.analyzer();
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig(analyzer)
                    .setRAMBufferSizeMB(BUFFER_MB)
                    .setCommitOnClose(false)
                    .setMergeScheduler(new SerialMergeScheduler())
                    .setMergePolicy(
                        new TieredMergePolicy()
                            .setForceMergeDeletesPctAllowed(0)
                            .setMaxMergedSegmentMB(1000)))) {
      change.apply(writer);
      writer.flush();
      writer.maybeMerge();
      writer.commit();
    }
  }

  /**
   * Takes an AIP out, and leaves none of its words in a file. What is left of it is indexed again.
   */
  public void purge(UUID aip) throws IOException {
    // First, so that an indexer at work writes no more of what it has read.
    stamps.drop(aip);
    if (!Files.isDirectory(path())) {
      return;
    }
    try {
      write(
          writer -> {
            writer.deleteDocuments(
                new Term(FileDocument.AIP, aip.toString()), new Term(STAMP_OF, aip.toString()));
            writer.forceMergeDeletes();
          });
    } catch (IOException e) {
      LoggerFactory.getLogger(IndexFolder.class)
          .warn("The index is removed, as {} could not be taken out", aip, e);
      clear();
    }
  }

  public void clear() throws IOException {
    try (Locks.Held unused = home.locks().lock("index")) {
      stamps.dropAll();
      Trees.delete(home.index());
    }
  }

  /** An empty word says that the AIP is there in part. */
  static void stamp(IndexWriter writer, UUID aip, String word) throws IOException {
    writer.updateDocument(
        new Term(STAMP_OF, aip.toString()),
        List.of(
            new StringField(STAMP_OF, aip.toString(), Field.Store.NO),
            new StringField(STAMP, aip + word, Field.Store.NO)));
  }

  static Map<UUID, String> stampsIn(IndexReader reader) throws IOException {
    Map<UUID, String> stamps = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      TermsEnum terms = Terms.getTerms(leaf.reader(), STAMP).iterator();
      for (BytesRef term = terms.next(); term != null; term = terms.next()) {
        PostingsEnum documents = terms.postings(null, PostingsEnum.NONE);
        while (documents.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          if (live == null || live.get(documents.docID())) {
            String text = term.utf8ToString();
            stamps.put(UUID.fromString(text.substring(0, 36)), text.substring(36));
          }
        }
      }
    }
    return stamps;
  }
}
