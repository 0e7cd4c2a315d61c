package org.serai.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.journal.TransferJournal;
import org.serai.transfer.Entry;
import org.serai.transfer.SetMembership;
import org.serai.transfer.Use;

/** The packages, mailboxes and items that a file lies in. */
public final class Containers {
  private Containers() {}

  /** At any depth, and with every part of a set. */
  public static List<Entry> around(TransferJournal record, Entry file) {
    Map<UUID, Entry> around = new LinkedHashMap<>();
    Optional<Entry> next = Optional.ofNullable(file.parent()).flatMap(record.entries()::find);
    while (next.isPresent() && around.putIfAbsent(next.get().uuid(), next.get()) == null) {
      next = Optional.ofNullable(next.get().parent()).flatMap(record.entries()::find);
    }
    for (Entry part :
        !around.isEmpty() && record.has(SetMembership.FACT)
            ? record.entries().of(Use.ORIGINAL)
            : List.<Entry>of()) {
      record
          .last(part.uuid(), SetMembership.FACT)
          .filter(set -> around.containsKey(set.lead()))
          .ifPresent(set -> around.putIfAbsent(part.uuid(), part));
    }
    return List.copyOf(around.values());
  }
}
