package org.serai.transfer;

import java.util.UUID;

/**
 * On each part of a set of files that was extracted as one.
 *
 * @param lead the part that stands for all
 * @param deletion the note for the part's deletion; empty if it is to stay
 */
public record SetMembership(UUID lead, String deletion) {
  public static final FactType<SetMembership> FACT =
      new FactType<>("set-membership", SetMembership.class);
}
