package org.serai.preserve.proof;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.policy.Trait;
import org.serai.support.disk.Names;

/** Finds each thing that was measured in a source in its copy, or names it. */
final class Comparison {
  private static final int MOST_NAMED = 3;
  private static final int MOST_IN_DETAIL = 12;
  private static final int LABEL_BYTES = 60;

  /** A finding counts these; their labels are too long, or say too little. */
  private static final Set<Trait> COUNTED =
      EnumSet.of(
          Trait.LINKS,
          Trait.COMMENTS,
          Trait.BOOKMARKS,
          Trait.TAGS,
          Trait.SCRIPTS,
          Trait.SIGNATURES,
          Trait.PICTURES,
          Trait.SUBTITLES,
          Trait.CHAPTERS,
          Trait.COVER);

  private final Measurement source;
  private final Measurement copy;
  private final Measurement converter;
  private final Set<Trait> required;
  private final CopyAccount account = new CopyAccount();

  private Comparison(
      Measurement source, Measurement copy, Measurement converter, Set<Trait> required) {
    this.source = source;
    this.copy = copy;
    this.converter = converter;
    this.required = required;
  }

  /** With what the converter itself said that it left out. */
  static CopyAccount of(
      Measurement source, Measurement copy, Measurement converter, Set<Trait> required)
      throws IOException {
    return new Comparison(source, copy, converter, required).run();
  }

  private CopyAccount run() throws IOException {
    for (Measurement each : List.of(source, copy)) {
      if (!each.get(Measurement.UNFIT).isEmpty()) {
        account.wrong(each.get(Measurement.UNFIT), "");
        return account;
      }
    }
    if (!copy.get(Measurement.BLANK).isEmpty() && source.get(Measurement.BLANK).isEmpty()) {
      account.wrong("the copy is blank", "");
    }
    for (Trait trait : required) {
      compare(trait);
    }
    if (required.contains(Trait.PIXEL_SIZE)) {
      PropertyComparison.refusePreview(source, copy, account);
    }
    if (required.contains(Trait.LOOK)) {
      LookComparison.compareWithPreview(source, copy, account);
      WhiteOnClear.compare(source, copy, account);
    }
    for (Measurement each : List.of(converter, source, copy)) {
      relevant(each, Measurement.LACKS)
          .forEach(
              item ->
                  account.lacks(
                      item.label(), "", traitOf(item).map(Trait::isContent).orElse(true)));
      relevant(each, Measurement.UNCHECKED).forEach(item -> account.unchecked(item.label()));
    }
    if (!source.get(Measurement.UNREAD).isEmpty()) {
      account.notCompared(source.get(Measurement.UNREAD));
    } else if (account.agreements().isEmpty() && !account.lacksSomething()) {
      account.notCompared("no measurement reads both formats");
    }
    source.list(Measurement.METHOD).forEach(remark -> account.agrees(remark.label()));
    return account;
  }

  /** Less those of a trait that may change. */
  private Stream<Measurement.Listed> relevant(Measurement measurement, String name) {
    return measurement.list(name).stream()
        .filter(item -> traitOf(item).map(required::contains).orElse(true));
  }

  private static Optional<Trait> traitOf(Measurement.Listed item) {
    return Stream.of(Trait.values())
        .filter(trait -> trait.toString().equals(item.identity()))
        .findFirst();
  }

  private void compare(Trait trait) throws IOException {
    String before = source.get(trait);
    String after = copy.get(trait);
    if (trait == Trait.LOOK) {
      LookComparison.compare(source, copy, account);
    } else if (trait == Trait.SOUND) {
      SoundComparison.compare(source, copy, account);
    } else if (!source.list(trait).isEmpty()) {
      findItems(trait);
    }
    if (before.isEmpty()) {
      return;
    }
    if (after.isEmpty()) {
      account.unchecked("its " + trait.words(2));
    } else if (trait == Trait.TEXT) {
      TextComparison.compare(
          Path.of(before),
          Path.of(after),
          Stream.of(converter, source)
              .flatMap(each -> each.list(Measurement.WITHHELD).stream())
              .map(Measurement.Listed::label)
              .toList(),
          rough(),
          account);
    } else if (trait == Trait.CELLS) {
      CellComparison.compare(
          Path.of(before), Path.of(after), required.contains(Trait.FORMULAS), rough(), account);
    } else {
      PropertyComparison.compare(trait, before, after, !copy.get(Trait.CONTENT).isEmpty(), account);
    }
  }

  private boolean rough() {
    return !source.get(Measurement.ROUGH).isEmpty();
  }

  private void findItems(Trait trait) {
    Map<String, Integer> inCopy = new HashMap<>();
    copy.list(trait).forEach(item -> inCopy.merge(item.identity(), 1, Integer::sum));
    if (trait == Trait.EMBEDDED_FILES) {
      copy.list(Trait.ATTACHMENTS).forEach(item -> inCopy.merge(item.identity(), 1, Integer::sum));
    }
    List<String> missing = new ArrayList<>();
    for (Measurement.Listed item : source.list(trait)) {
      // Formats repeat a metadata value in several places, and once is enough.
      boolean found =
          trait == Trait.METADATA
              ? inCopy.containsKey(item.identity())
              : inCopy.merge(item.identity(), -1, Integer::sum) >= 0;
      if (!found) {
        missing.add(Names.fit(item.label(), LABEL_BYTES));
      }
    }
    if (missing.isEmpty()) {
      int count = source.list(trait).size();
      account.agrees(
          trait.words(1).equals(trait.words(2))
              ? trait.words(1)
              : count + " " + trait.words(count));
      return;
    }
    List<String> labels = missing.stream().distinct().toList();
    boolean isContent = trait.isContent();
    if (trait == Trait.FEATURES || trait == Trait.OBJECTS) {
      labels.forEach(label -> account.lacks(label, "", isContent));
    } else if (trait.words(1).equals(trait.words(2))) {
      account.lacks("the " + trait.words(1), trait + ": " + String.join(", ", labels), isContent);
    } else if (COUNTED.contains(trait)
        || labels.size() > MOST_NAMED
        || (labels.size() < missing.size() && trait != Trait.METADATA)) {
      account.lacks(
          missing.size() + " " + trait.words(missing.size()),
          trait + ": " + labels.stream().limit(MOST_IN_DETAIL).collect(joining(", ")),
          isContent);
    } else {
      account.lacks(
          "the " + trait.words(labels.size()) + " " + String.join(", ", labels), "", isContent);
    }
  }
}
