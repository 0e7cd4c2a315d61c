package org.serai.access;

import java.util.List;
import org.serai.rights.FlagOverride;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.Receipt;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;

/**
 * 0.1.0 and 0.2.0 kept neither the day on which a file's rights came nor the settings that had been
 * accepted, and a rebuilt journal lacks what was decided after storing. There, the flags that a
 * record last had tell where its file stands.
 */
public final class StandingMigration {
  /** On a transfer whose facts say all that the gate needs. */
  public static final FactType<Boolean> NEEDLESS =
      new FactType<>("access-on-record", Boolean.class);

  /** 0.2.0's mark on an original whose rights a reingest has changed, until that reingest ends. */
  public static final FactType<Boolean> REVISED =
      new FactType<>("publication-revised", Boolean.class);

  private StandingMigration() {}

  /** The facts that keep a file as open, and as closed, as its record has been. */
  public static List<Fact> of(Gate gate, FileRights file, Publication record, boolean revised) {
    Ruling ruling = gate.decide(Case.of(file));
    boolean waits = ruling.rights().ground().code() == Ground.Code.EMBARGO_AWAITS_APPROVAL;
    if (revised || (waits && showsOpenRights(record, gate.settings()))) {
      return file.terms().stream()
          .map(term -> Receipt.FACT.of(Receipt.of(term.statement(), gate.day())))
          .toList();
    }
    boolean approved =
        file.terms().stream()
            .flatMap(term -> term.approval().stream())
            .anyMatch(given -> !ruling.publication().isMoreOpenThan(given.flags()));
    boolean rebuilt = record.decidedBy() == Publication.DecidedBy.ARCHIVESSPACE;
    return ruling.publication().isMoreOpenThan(record)
            && (rebuilt || !(approved || (gate.opensByItself() && ruling.rights().open())))
        ? List.of(Publication.CEILING.of(record))
        : List.of();
  }

  /** A flag that the site fixes says nothing about the rights. */
  private static boolean showsOpenRights(Publication record, PublicationRules settings) {
    return (record.publish() && settings.publish() == FlagOverride.PREMIS)
        || (!record.restricted() && settings.restrictions() == FlagOverride.PREMIS);
  }
}
