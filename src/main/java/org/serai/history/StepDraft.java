package org.serai.history;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.journal.HistoryIndex;
import org.serai.journal.Journal;
import org.serai.support.ReadAhead;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TextSet;
import org.serai.support.text.Json;
import org.serai.transfer.Agent;

/** The next step of an AIP's history, written to a folder of the home on its way to the store. */
public final class StepDraft {
  private static final int ITEMS_PER_LOT = 500;

  private final Journal journal;
  private final UUID aip;
  private final Path lines;
  private final Path premis;
  private final boolean whole;
  private long changes;
  private long events;

  /**
   * @param folder the caller makes and removes it
   */
  public StepDraft(Journal journal, UUID aip, Path folder, boolean whole) {
    this.journal = journal;
    this.aip = aip;
    this.lines = folder.resolve("lines");
    this.premis = folder.resolve("premis");
    this.whole = whole;
  }

  /**
   * Returns the files by their names, PREMIS first, or none if nothing has changed.
   *
   * @param keepers the agents of every event
   */
  public Map<StepName, Path> write(int number, Instant now, List<Agent> keepers)
      throws IOException {
    AipState state = new AipState(journal, aip);
    AipState.Phase before;
    do {
      before = state.phase();
      try (Writer out = Files.newBufferedWriter(lines);
          PremisEvents told = new PremisEvents(premis, aip, keepers)) {
        put(
            ItemType.STEP.of(
                number,
                new ItemType.Step(
                    ItemType.Step.FORMAT, aip, now, journal.history().firstTransfer().orElse(aip))),
            out);
        changes = 0;
        writeChanges(state, out, told);
        events = told.count();
      }
    } while (!state.phase().equals(before));
    Map<StepName, Path> files = new LinkedHashMap<>();
    if (events > 0) {
      files.put(new StepName(number, StepName.Kind.PREMIS, Digests.sha256(premis)), premis);
    }
    if (changes > 0) {
      files.put(
          new StepName(
              number, whole ? StepName.Kind.WHOLE : StepName.Kind.CHANGES, Digests.sha256(lines)),
          lines);
    }
    return files;
  }

  private void writeChanges(AipState state, Writer out, PremisEvents told) throws IOException {
    Iterable<HistoryIndex.KnownItem> earlier = whole ? List.of() : journal.history().items(aip);
    TextSet known = new TextSet();
    earlier.forEach(item -> known.add(item.name() + item.digest()));
    TextSet present = new TextSet();
    boolean isFirst = !earlier.iterator().hasNext();
    state.each(
        item -> {
          present.add(item.name());
          if (isFirst || !known.contains(item.name() + item.known().digest())) {
            put(item, out);
            item.as(ItemType.EVENT).ifPresent(event -> told.add(event, aip));
            item.as(ItemType.AUDIT).ifPresent(audit -> told.add(audit.asEvent(), aip));
            item.as(ItemType.FILE_EVENT).ifPresent(each -> told.add(each.event(), each.file()));
          }
        });
    for (HistoryIndex.KnownItem item : earlier) {
      // The next version takes such an event into its METS, which does not undo it.
      if (!present.contains(item.name()) && !Item.gone(item.name()).is(ItemType.FILE_EVENT)) {
        put(Item.gone(item.name()), out);
      }
    }
  }

  private void put(Item item, Writer out) throws IOException {
    out.write(Json.write(item));
    out.write('\n');
    changes++;
  }

  /** Notes in the journal what the store now has. */
  public void confirm() throws IOException {
    HistoryIndex index = journal.history();
    if (whole) {
      index.dropItems(aip);
    }
    try (Stream<String> all = Files.lines(lines)) {
      Map<String, HistoryIndex.KnownItem> lot = new LinkedHashMap<>();
      for (Iterator<Line> each = ReadAhead.over(all.skip(1), Line::of, unused -> 0);
          each.hasNext(); ) {
        Line line = each.next();
        if (line.isGone()) {
          lot.remove(line.item().name());
          index.dropItem(aip, line.item().name());
        } else {
          lot.put(line.item().name(), line.item());
        }
        if (lot.size() == ITEMS_PER_LOT) {
          index.save(aip, lot.values());
          lot.clear();
        }
      }
      index.save(aip, lot.values());
    }
  }

  private record Line(HistoryIndex.KnownItem item, boolean isGone) {
    static Line of(String text) {
      Item item = Item.parse(text);
      return new Line(item.known(), item.isGone());
    }
  }
}
