package org.serai.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.finding.InvalidInput;

/** What typed words find, in an index of one text. */
class QueryTextTest {
  private static boolean finds(String typed, String text) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer =
          new IndexWriter(directory, new IndexWriterConfig(WordTokenizer.analyzer()))) {
        writer.addDocument(
            List.of(new TextField(Searched.SHOWN_TEXT.name(), text, Field.Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        return new IndexSearcher(reader)
                .count(new QueryText(SearchRequest.Viewer.STAFF).read(typed))
            == 1;
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      montreal            | À MONTRÉAL.                  | true
      Montréal            | in montreal                  | true
      Montre\u0301al      | Montréal                     | true
      strasse             | Hauptbahnhof, Straße 4       | true
      lodz                | Łódź                         | true
      istanbul            | İSTANBUL                     | true
      οδος                | ΟΔΌΣ                         | true
      ёлка                | ЕЛКА                         | true
      finance             | ﬁnance                       | true
      档案                | 这是国家档案馆的文件         | true
      案档                | 这是国家档案馆的文件         | false
      東京                | 彼は東京都に住む             | true
      京東                | 彼は東京都に住む             | false
      カメラ              | ﾃﾞｼﾞﾀﾙｶﾒﾗです                | true
      がき                | かき                         | false
      기록                | 국가기록원에서               | true
      "annual report"     | the Annual   Report of 1951  | true
      “annual report”     | a report, annual             | false
      annual report       | a report, annual             | true
      annual budget       | a report, annual             | false
      mill OR weir        | the weir                     | true
      mill NOT draft      | the mill, a draft            | false
      mill -draft         | the mill                     | true
      minut*              | Minutes                      | true
      minut               | Minutes                      | false
      o'brien             | Mrs O’Brien                  | true
      1951                | minutes1951.txt              | true
      a/b:c(d)[e]         | a b c d e                    | true
      2024.017            | 017 and 2024                 | false
      name:mill           | the mill                     | false
      text:mill           | the mill                     | true
      """)
  void wordsAreFoundHoweverTheyAreWritten(String typed, String text, boolean found)
      throws IOException {
    assertThat(finds(typed, text)).isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "annual report | a quotation mark is not closed
      mill OR        | OR needs a word to look for on each side
      AND mill       | AND needs a word
      NOT mill       | it has no word to look for
      ???            | it has no word to look for
      m*ll           | a * can stand only at the end
      """)
  void aSearchThatCannotBeReadSaysWhy(String typed, String why) {
    assertThatThrownBy(() -> finds(typed, "mill"))
        .isInstanceOf(InvalidInput.class)
        .hasMessageContaining(why);
  }
}
