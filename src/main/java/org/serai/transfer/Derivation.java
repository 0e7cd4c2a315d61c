package org.serai.transfer;

import java.util.UUID;

/** The link between an original and a copy, kept on both. */
public record Derivation(boolean isSource, UUID other, UUID event) {
  public static final FactType<Derivation> FACT = new FactType<>("derivation", Derivation.class);

  /** Records the event on the original, and the link in both directions. */
  public static void link(Changes changes, UUID original, UUID copy, Event event) {
    changes
        .state(original, Event.FACT, event)
        .state(original, FACT, new Derivation(true, copy, event.uuid()))
        .state(copy, FACT, new Derivation(false, original, event.uuid()));
  }
}
