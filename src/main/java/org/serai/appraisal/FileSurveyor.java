package org.serai.appraisal;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.intake.control.ExpectedDigest;
import org.serai.job.TransferView;
import org.serai.journal.HeldFiles;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.rights.Hold;
import org.serai.transfer.Condition;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Nature;
import org.serai.transfer.Option;
import org.serai.transfer.SensitiveHit;
import org.serai.transfer.SystemFiles;
import org.serai.transfer.Use;

/**
 * Says of each file of a transfer what is on record of it, and whether its bytes lie elsewhere too.
 */
public record FileSurveyor(TransferView job, HeldFiles transfer, HeldFiles holdings) {
  /** On a file that could not be searched for personal data. It is never stored. */
  public static final FactType<Boolean> NOT_SEARCHED =
      new FactType<>("not-searched", Boolean.class);

  /** Those that {@link #survey} needs. */
  public static final List<FactType<?>> FACTS =
      List.of(
          Condition.FACT,
          ExpectedDigest.UNMET,
          SensitiveHit.FACT,
          Hold.FACT,
          Hold.LIFTED,
          NOT_SEARCHED);

  /** Whether an entry has a row. One that Serai made has none, and nor has one that is gone. */
  public static boolean lists(Entry entry) {
    return entry.use().isFile()
        && entry.originalName().startsWith(Entry.IN_TRANSFER)
        && (!entry.removed() || Entry.isClutter(entry.name()));
  }

  public SurveyedFile survey(Entry file, Facts facts) {
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    boolean isSystems =
        Entry.isClutter(file.name())
            || MacFiles.isSidecar(file)
            || (file.nature() != null && file.nature().isNoRecord());
    if (isSystems) {
      flags.add(file.nature() == Nature.PLACEHOLDER ? Flag.PLACEHOLDER : Flag.SYSTEM_FILE);
    } else if (file.size() == 0) {
      flags.add(Flag.EMPTY);
    }
    facts
        .last(Condition.FACT)
        .ifPresent(
            condition ->
                flags.add(condition == Condition.LOCKED ? Flag.ENCRYPTED : Flag.CUT_SHORT));
    if (flags.isEmpty()
        && file.format() == null
        && file.use() == Use.ORIGINAL
        && file.nature() != Nature.PART) {
      flags.add(Flag.UNIDENTIFIED);
    }
    // A part of an item cannot be spared, wherever else its bytes lie.
    boolean canBeSpared =
        file.use() == Use.ORIGINAL && file.size() > 0 && !isSystems && file.nature() == null;
    String duplicateOf = canBeSpared ? firstTwin(file).map(Entry::name).orElse("") : "";
    String held =
        canBeSpared
            ? holdings
                .firstHeld(file.content().sha256())
                .map(twin -> twin.aip() + " " + twin.original().name())
                .orElse("")
            : "";
    String personal =
        facts.all(SensitiveHit.FACT).stream()
            .map(hit -> hit.kind().words())
            .distinct()
            .collect(joining(", "));
    Map.of(
            Flag.DUPLICATE,
            !duplicateOf.isEmpty(),
            Flag.IN_HOLDINGS,
            !held.isEmpty(),
            Flag.CHECKSUM_MISMATCH,
            facts.last(ExpectedDigest.UNMET).isPresent(),
            Flag.PERSONAL_DATA,
            !personal.isEmpty(),
            Flag.RESTRICTED,
            Hold.APPRAISAL.standsIn(facts),
            Flag.NOT_SEARCHED,
            facts.last(NOT_SEARCHED).isPresent()
                || (personal.isEmpty() && Hold.PERSONAL_DATA.standsIn(facts)))
        .forEach(
            (flag, applies) -> {
              if (applies) {
                flags.add(flag);
              }
            });
    return new SurveyedFile(
        file.name(),
        file.uuid(),
        file.use().label(),
        file.size(),
        job.dayOf(file.content().modified()).toString(),
        file.formatId(),
        file.format() == null ? "" : file.format().name(),
        file.content().sha256(),
        flags,
        duplicateOf,
        held,
        personal);
  }

  /**
   * Never one in a recycle bin, so that discarding both the duplicates and the system files leaves
   * a copy.
   */
  private Optional<Entry> firstTwin(Entry file) {
    return Stream.of(1, 100)
        .flatMap(most -> transfer.firstIn(job.uuid(), file.content().sha256(), most).stream())
        .filter(
            twin ->
                SystemFiles.natureOf(twin).isEmpty()
                    && !Entry.isClutter(twin.name())
                    && !MacFiles.isNamedSo(twin.name()))
        .findFirst()
        .filter(first -> !first.uuid().equals(file.uuid()));
  }

  /**
   * A guess at what a file adds to the AIP: itself, its part of the METS, its preservation copy and
   * what it unpacks to.
   */
  public long roomFor(Entry file) {
    if (file.removed()) {
      return 0;
    }
    RuleSet rules = job.policy().rulesFor(file.formatId());
    boolean isRecord = file.use() == Use.ORIGINAL && file.isRecord();
    boolean isCopied =
        isRecord
            && job.config().get(Option.NORMALIZE).matches("ask|preservation.*")
            && rules.step(Purpose.PRESERVATION).isPresent();
    boolean isUnpacked =
        file.use() == Use.ORIGINAL
            && !job.config().get(Option.EXTRACT_PACKAGES).equals("no")
            && rules.step(Purpose.EXTRACTION).isPresent()
            && !job.entries().members(file.uuid()).iterator().hasNext();
    int growth =
        switch (job.policy().formats().get(file.formatId()).group()) {
          case "Video" -> 20;
          case "Audio" -> 8;
          case "Image (Raster)" -> 4;
          default -> 1;
        };
    return 20_000 + file.size() * (1 + (isCopied ? growth : 0) + (isUnpacked ? 2 : 0));
  }
}
