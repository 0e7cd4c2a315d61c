package org.serai.rights;

import org.serai.transfer.FactType;

/** The settings that bear on what is open. */
public record PublicationRules(
    boolean restrictionsLapse, FlagOverride publish, FlagOverride restrictions) {
  /**
   * The most open that a person has accepted for a transfer, or with an approval for one file. A
   * setting that would open more waits for approval.
   */
  public static final FactType<PublicationRules> ACCEPTED =
      new FactType<>("settings-accepted", PublicationRules.class);

  /** Those that open only what both do. */
  public PublicationRules and(PublicationRules other) {
    return new PublicationRules(
        restrictionsLapse && other.restrictionsLapse,
        publish.stricter(other.publish, FlagOverride.NO),
        restrictions.stricter(other.restrictions, FlagOverride.YES));
  }
}
