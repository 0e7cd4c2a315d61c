package org.serai.storage.audit;

import org.serai.storage.holdings.FixityFault;
import org.serai.storage.holdings.StoredAip;

/** What an audit found wrong in the things that are kept beside the bags of an AIP. */
public record SideFault(Part part, StoredAip.Holder holder, FixityFault fault) {
  public enum Part {
    HISTORY,
    SUPPLIED_COPIES,
    POINTER_FILE,
    /** The holder is named as a replica, but is the place of the primary one. */
    PLACE
  }

  String describe() {
    return (holder.isPrimary() ? "" : "replica " + holder.location() + ": ") + fault.message();
  }
}
