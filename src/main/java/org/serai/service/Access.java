package org.serai.service;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.job.Rulings;
import org.serai.job.TransferView;
import org.serai.rights.RightsChange;
import org.serai.support.text.Values;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;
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
    Rulings.Decided decided = rulings.on(original);
    return new Access(
        original.name(),
        original.uuid(),
        decided.ruling().isOpen(),
        decided.ruling().reason(),
        decided.now().publish(),
        decided.now().restricted(),
        decided.grounds().own().liftable().stream().map(Values::label).toList(),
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

  /** All originals of a transfer that get a record. */
  public static Stream<Access> all(TransferView job) {
    Rulings rulings = job.rulings();
    return StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
        .filter(original -> !MacFiles.isSidecar(original))
        .map(original -> of(job, rulings, original));
  }
}
