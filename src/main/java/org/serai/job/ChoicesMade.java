package org.serai.job;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.journal.TransferJournal;
import org.serai.transfer.Decision;
import org.serai.transfer.Facts;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Reingest;
import org.serai.transfer.Transfer;

/** The processing choices of a transfer as the journal has them now. */
record ChoicesMade(TransferJournal journal, Transfer transfer) {

  /** Its configuration, overridden by each decision and by the reingest, if there is one. */
  ProcessingConfig config(Optional<Reingest> reingest) {
    Facts facts = journal.facts(transfer.uuid());
    Map<String, String> values =
        new HashMap<>(
            facts
                .last(ProcessingConfig.SUPPLIED)
                .map(supplied -> supplied.with(transfer.overrides()))
                .orElse(transfer.config())
                .values());
    facts.all(Decision.FACT).forEach(decision -> values.put(decision.key(), decision.choice()));
    reingest.ifPresent(
        request -> {
          values.putAll(request.choices());
          decidedSince(facts.all(Decision.FACT), request.time())
              .forEach(decision -> values.put(decision.key(), decision.choice()));
        });
    return new ProcessingConfig(values);
  }

  /**
   * The accounts that started this ingest or reingest or decided about it, each with its first
   * time.
   */
  Map<String, Instant> accounts(Optional<Reingest> reingest) {
    Map<String, Instant> since =
        new LinkedHashMap<>(
            Map.of(reingest.map(Reingest::by).orElse(transfer.submitter()), Instant.MIN));
    decidedSince(
            journal.facts(transfer.uuid(), Decision.FACT),
            reingest.map(Reingest::time).orElse(Instant.MIN))
        .forEach(decision -> since.putIfAbsent(decision.by(), decision.time()));
    since.remove("");
    return since;
  }

  private static Stream<Decision> decidedSince(List<Decision> all, Instant time) {
    return all.stream().filter(decision -> decision.time().isAfter(time));
  }
}
