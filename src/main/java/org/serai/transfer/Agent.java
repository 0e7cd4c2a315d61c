package org.serai.transfer;

import org.serai.support.Shipped;

/** A PREMIS agent. */
public record Agent(String identifierType, String identifier, String name, String type) {
  public static final Agent SERAI =
      new Agent("preservation system", "Serai-" + Shipped.VERSION, "Serai", "software");

  /** For an event from before the transfer that names nobody. */
  public static final Agent UNKNOWN =
      new Agent("local", "unknown", "Not named in premis.xml", "unknown");

  public static Agent repository(String code, String name) {
    return new Agent("repository code", code, name, "organization");
  }

  public static Agent user(String account) {
    return new Agent("Serai user", account, account, "person");
  }
}
