package org.serai.testing;

import java.time.LocalDate;
import java.util.List;
import org.serai.access.Case;
import org.serai.access.FileRights;
import org.serai.access.Gate;
import org.serai.access.Ruling;
import org.serai.rights.FlagOverride;
import org.serai.rights.PublicationRules;
import org.serai.rights.Receipt;
import org.serai.rights.RightsStatement;
import org.serai.transfer.Facts;

/** Asks the gate about statements, without a journal. */
public final class Rights {
  public static final PublicationRules BY_THE_RIGHTS =
      new PublicationRules(false, FlagOverride.PREMIS, FlagOverride.PREMIS);

  private Rights() {}

  /** For a file that comes on that day. */
  public static Ruling onArrival(
      List<RightsStatement> statements, PublicationRules settings, LocalDate day) {
    Facts ofTransfer =
        new Facts(
            List.of(Receipt.FACT.of(Receipt.ofAll(day)), PublicationRules.ACCEPTED.of(settings)));
    Facts ofFile = new Facts(statements.stream().map(RightsStatement.FACT::of).toList());
    return new Gate(settings, false, day).decide(Case.of(FileRights.of(ofTransfer, ofFile)));
  }
}
