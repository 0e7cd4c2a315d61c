package org.serai.transfer;

import org.serai.support.Shipped;

/** A PREMIS agent. */
public record Agent(String identifierType, String identifier, String name, String type) {
  public static final Agent SERAI =
      new Agent("preservation system", "Serai-" + Shipped.VERSION, "Serai", "software");

  public static Agent repository(String code, String name) {
    return new Agent("repository code", code, name, "organization");
  }

  public static Agent user(String account) {
    return new Agent("Serai user", account, account, "person");
  }
}
