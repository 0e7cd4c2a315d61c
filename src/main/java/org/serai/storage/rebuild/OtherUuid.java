package org.serai.storage.rebuild;

import java.util.UUID;
import org.serai.finding.Fault;

/** A package whose METS is of another AIP than its name says, as a Storage Service's replica is. */
final class OtherUuid extends Fault {
  final UUID aip;

  OtherUuid(UUID aip) {
    super(
        "it is a replica of the AIP "
            + aip
            + ", under a UUID of its own; serai rebuild enters that AIP");
    this.aip = aip;
  }
}
