package org.serai.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.serai.access.FileRights;
import org.serai.app.Site;
import org.serai.journal.TransferJournal;
import org.serai.support.disk.Digests;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Facts;
import org.serai.transfer.Identification;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/**
 * For the benchmark: adds made-up files to the journal of each stored AIP, and has the real indexer
 * index them with made-up text. Ingesting as many would take an hour.
 */
public final class MillionFiles {
  private static final int WORDS_PER_FILE = 100;
  private static final int VOCABULARY = 200_000;

  private MillionFiles() {}

  /** The word of this rank. The first is in nearly every file, as in real text. */
  public static String word(int rank) {
    return "w"
        + Integer.toString(rank, 26)
            .chars()
            .mapToObj(digit -> Character.toString('a' + Character.digit(digit, 26)))
            .collect(joining());
  }

  public static void add(Site site, int filesPerAip) throws IOException {
    for (UUID aip : site.transfers().held()) {
      TransferJournal record = site.journal().of(aip);
      Entry model = record.entries().of(Use.ORIGINAL).iterator().next();
      Facts facts = record.facts(model.uuid(), FileRights.FACTS);
      Changes changes = new Changes();
      for (int i = 1; i < filesPerAip; i++) {
        String name = "objects/box " + i / 100 + "/letter " + i + ".txt";
        Entry file =
            new Entry(
                UUID.randomUUID(),
                Use.ORIGINAL,
                name,
                name,
                Entry.IN_TRANSFER + name,
                null,
                null,
                new Entry.Content(
                    1000,
                    Digests.sha256(aip + name),
                    Instant.ofEpochSecond(600_000_000 + i * 100_000L)),
                new Identification("fmt/" + (1 + i % 40), "A format", "", "signature"),
                false);
        changes.add(file, Pass.ALL);
        facts.list().forEach(fact -> changes.state(file.uuid(), fact));
      }
      record.commit(TransferJournal.KEPT, changes);
    }
    // Writing a history makes the index of its AIP count as outdated, so that comes first.
    assertThat(site.sync().saveDue(any -> true)).isEmpty();
    index(site);
  }

  public static void index(Site site) throws IOException {
    site.index().clear();
    Random random = new Random(1);
    String[] words =
        IntStream.range(0, VOCABULARY).mapToObj(MillionFiles::word).toArray(String[]::new);
    TextSource texts =
        new TextSource() {
          @Override
          public String sourcesOf(Entry original, List<Entry> copies) {
            return "";
          }

          @Override
          public FileText read(Entry original, List<Entry> copies) {
            String text =
                random
                    .doubles(WORDS_PER_FILE)
                    .mapToObj(share -> words[(int) Math.pow(VOCABULARY, share) - 1])
                    .collect(joining(" "));
            return new FileText(
                "",
                Map.of(Searched.SHOWN_TEXT, new FileText.Passage(text, null)),
                FileText.Gap.NONE);
          }
        };
    try (OwnParsers parsers = new OwnParsers(site.jobs())) {
      assertThat(
              site.index()
                  .catchUp(
                      (job, work) -> texts, new SearchIndex.Effort(parsers, () -> true, false)))
          .isEmpty();
    }
  }
}
