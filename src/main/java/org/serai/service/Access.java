package org.serai.service;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.job.Rulings;
import org.serai.job.TransferView;
import org.serai.rights.RightsChange;
import org.serai.support.text.Values;
import org.serai.transfer.Bundles;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Nature;
import org.serai.transfer.SensitiveHit;
import org.serai.transfer.Use;

/**
 * The gate's word on one original today, as a person or a program is shown it.
 *
 * @param holds those that a person can lift
 * @param hits what may be personal data in it, masked
 * @param next null if no date and no approval will change it
 */
public record Access(
    String file,
    UUID uuid,
    boolean open,
    String reason,
    boolean publish,
    boolean restricted,
    List<String> holds,
    List<String> hits,
    @Nullable Next next) {
  /**
   * The next opening or closing.
   *
   * @param day ISO 8601; an opening whose day has come waits for approval
   */
  public record Next(
      RightsChange.Kind change, String day, String reason, @JsonIgnore boolean waits) {
    public String line() {
      return (change == RightsChange.Kind.WILL_CLOSE
              ? "closes on "
              : waits ? "waits for approval since " : "may open on ")
          + day
          + ": "
          + reason;
    }
  }

  public static Access of(TransferView job, Rulings rulings, Entry original) {
    return of(job, rulings, original, rulings::on);
  }

  /** A part of an item is as open as the item, in whose access copy it lies. */
  private static Access of(
      TransferView job, Rulings rulings, Entry original, Function<Entry, Rulings.Decided> onItem) {
    Nature nature = original.nature();
    if (nature != null && nature.isNoRecord()) {
      return new Access(
          original.name(),
          original.uuid(),
          false,
          "it is " + nature.words() + ", and so has no record and no access copy",
          false,
          true,
          rulings.rightsOf(original).liftable().stream().map(Values::label).toList(),
          List.of(),
          null);
    }
    Optional<Entry> item =
        Optional.ofNullable(nature == Nature.PART ? original.parent() : null)
            .flatMap(job.entries()::find);
    Rulings.Decided decided = item.map(onItem).orElseGet(() -> rulings.on(original));
    return new Access(
        original.name(),
        original.uuid(),
        decided.ruling().isOpen() && item.filter(Entry::removed).isEmpty(),
        item.map(
                    main ->
                        "it is part of the item "
                            + Bundles.recordName(main)
                            + (main.removed()
                                ? ", whose main file was deleted; otherwise, "
                                : ": "))
                .orElse("")
            + decided.ruling().reason(),
        decided.now().publish(),
        decided.now().restricted(),
        (item.isEmpty() ? decided.grounds().own() : rulings.rightsOf(original))
            .liftable().stream().map(Values::label).toList(),
        job.facts(original.uuid(), SensitiveHit.FACT).stream().map(SensitiveHit::line).toList(),
        rulings.outlook(decided).stream()
            .findFirst()
            .map(
                next ->
                    new Next(
                        next.kind(),
                        next.day().toString(),
                        next.reason(),
                        !next.day().isAfter(job.today())))
            .orElse(null));
  }

  /** All originals of a transfer, apart from a Mac's sidecars. */
  public static Stream<Access> all(TransferView job) {
    Rulings rulings = job.rulings();
    Map<Entry, Rulings.Decided> lastItem = new HashMap<>();
    Function<Entry, Rulings.Decided> onItem =
        item -> {
          lastItem.keySet().retainAll(Set.of(item));
          return lastItem.computeIfAbsent(item, rulings::on);
        };
    return StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
        .filter(original -> !MacFiles.isSidecar(original))
        .map(original -> of(job, rulings, original, onItem));
  }
}
