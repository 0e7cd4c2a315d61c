package org.serai.job;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.journal.Entries;
import org.serai.journal.Findings;
import org.serai.journal.Products;
import org.serai.transfer.Agent;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Reingest;
import org.serai.transfer.Transfer;

/** What a transfer holds, in the journal and on the disk, for code that only reads. */
public interface TransferContents {

  /** The request, if this run makes a later version of a stored AIP. */
  Optional<Reingest> reingest();

  /**
   * The UUID of an original's copy. A repeated step gives the same, and a later version another.
   */
  UUID copyUuid(Entry original, String purpose);

  Entries entries();

  Findings findings();

  Products products();

  /** About one of its files, or by its own UUID about the transfer. */
  Facts facts(UUID subject);

  <T> List<T> facts(UUID subject, FactType<T> type);

  /** Whether anything in the transfer has a fact of this type. */
  boolean has(FactType<?> type);

  Instant now();

  /** In the site's time zone. */
  LocalDate today();

  /** In the time zone of the site. */
  LocalDate dayOf(Instant time);

  LocalDate received();

  Transfer transfer();

  UUID uuid();

  WorkArea area();

  /** What an outermost package, with all the packages inside it, may still expand to. */
  ExpansionLimit expansionLimitOf(Entry outermost);

  /**
   * Serai, the repository, and each account that started this ingest or reingest or decided about
   * it.
   */
  List<Agent> agents();

  /**
   * When each of those had its first part in it. Serai and the repository have had one all along.
   */
  Map<Agent, Instant> agentsSince();

  /** What has happened to its AIP in the store. */
  Iterable<Event> eventsSinceStoring();

  /** The statements and holds on a file or the transfer. */
  Facts rightsFacts(UUID subject);

  /** The path of the stored AIP, or an empty string. */
  String aip();

  /** The path of the stored DIP, or an empty string. */
  String dip();

  String name();
}
