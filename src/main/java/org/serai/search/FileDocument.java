package org.serai.search;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;

/** One original as the index holds it. Whether it is open is no part of that. */
record FileDocument(FileDocument.Known known, FileText text) {
  static final String FILE = "file";
  static final String AIP = "aip";
  static final String GROUP = "group";
  static final String ID = "id";
  static final String PUID = "puid";
  static final String YEAR = "year";
  static final String MARK = "mark";

  /** A value of {@link #MARK}, beside those of {@link FileText.Gap}. */
  static final String RECORD = "record";

  static final String FINGERPRINT = "fingerprint";
  static final String SOURCES = "sources";
  static final String GAP = "gap";

  private static final int LONGEST_ID = 1000;
  private static final Pattern ARCHIVESSPACE_URI =
      Pattern.compile(
          ".*?((?:archival|digital)_object(?:_component)?|resource|accession)s?[/_](\\d+)/?");
  private static final FieldType WORDS = new FieldType(TextField.TYPE_NOT_STORED);

  static {
    WORDS.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    WORDS.freeze();
  }

  /**
   * What the journal says of it.
   *
   * @param ruledLike an original of the AIP that gives the gate the same case; null if it can never
   *     be open
   */
  record Known(
      UUID aip,
      Entry original,
      @Nullable UUID ruledLike,
      int year,
      Map<Searched, String> words,
      List<String> ids) {
    String fingerprint() {
      return Digests.sha256(
          Stream.of(
                  ruledLike,
                  year,
                  new TreeMap<>(words),
                  ids,
                  original.formatId(),
                  original.size(),
                  original.isRecord())
              .map(String::valueOf)
              .collect(joining("\n")));
    }
  }

  /** Every address of a record in ArchivesSpace gives the same term. */
  static String idTerm(String id) {
    String plain = Names.fit(TrueNames.nfc(id).strip().toLowerCase(Locale.ROOT), LONGEST_ID);
    Matcher uri = ARCHIVESSPACE_URI.matcher(plain);
    return plain.contains("/") && uri.matches() ? uri.group(1) + "/" + uri.group(2) : plain;
  }

  Term key() {
    return new Term(FILE, known.original().uuid().toString());
  }

  Document toLucene() throws IOException {
    Entry original = known.original();
    String format = original.formatId().isEmpty() ? SearchRequest.UNKNOWN : original.formatId();
    Document document = new Document();
    document.add(new StoredField(FINGERPRINT, known.fingerprint()));
    document.add(new StoredField(SOURCES, text.sources()));
    document.add(new StoredField(GAP, text.gap().name()));
    keyword(document, FILE, original.uuid());
    keyword(document, AIP, known.aip());
    keyword(document, PUID, format);
    keyword(document, YEAR, known.year() == 0 ? SearchRequest.UNKNOWN : known.year());
    keyword(document, MARK, text.gap().name());
    if (original.isRecord()) {
      keyword(document, MARK, RECORD);
    }
    known.ids().forEach(id -> keyword(document, ID, idTerm(id)));
    document.add(new BinaryDocValuesField(FILE, new BytesRef(original.uuid().toString())));
    document.add(
        new SortedDocValuesField(
            GROUP, new BytesRef(new Group(known.aip(), known.ruledLike()).term())));
    document.add(new SortedDocValuesField(PUID, new BytesRef(format)));
    document.add(new NumericDocValuesField(YEAR, known.year()));
    known.words().forEach((part, words) -> document.add(new Field(part.name(), words, WORDS)));
    Optional.ofNullable(known.words().get(Searched.DESCRIPTION))
        .ifPresent(words -> document.add(new StoredField(Searched.DESCRIPTION.name(), words)));
    for (Map.Entry<Searched, FileText.Passage> each : text.passages().entrySet()) {
      String field = each.getKey().name();
      Path whole = each.getValue().whole();
      document.add(new StoredField(field, each.getValue().start()));
      document.add(
          whole == null
              ? new Field(field, each.getValue().start(), WORDS)
              : new Field(field, FileText.open(whole), WORDS));
    }
    return document;
  }

  private static void keyword(Document document, String field, Object value) {
    document.add(new StringField(field, value.toString(), Field.Store.NO));
  }
}
