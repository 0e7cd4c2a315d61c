package org.serai.service;

import java.util.List;
import org.serai.finding.Fault;
import org.serai.support.disk.Digests;

/**
 * What an act that cannot be undone would do, for a person to confirm.
 *
 * @param question names the object
 * @param state whatever else must not have changed when the act is carried out
 */
public record Consequence(String question, List<String> lines, String button, String state) {
  /** Nothing was done, and this is to be shown. */
  public static final class Unconfirmed extends Fault {
    private final transient Consequence consequence;
    private final boolean hasChanged;

    private Unconfirmed(Consequence consequence, boolean hasChanged) {
      super(consequence.question());
      this.consequence = consequence;
      this.hasChanged = hasChanged;
    }

    public Consequence consequence() {
      return consequence;
    }

    /** Whether something else had been confirmed. */
    public boolean hasChanged() {
      return hasChanged;
    }
  }

  public String confirmation() {
    return Digests.sha256(toString());
  }

  /** Throws unless a person has seen just this. */
  public void require(String confirmed) {
    if (!confirmation().equals(confirmed)) {
      throw new Unconfirmed(this, !confirmed.isEmpty());
    }
  }
}
