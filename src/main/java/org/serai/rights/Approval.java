package org.serai.rights;

import org.serai.transfer.FactType;

/**
 * A person's word that a file may open. It covers the statements that the file had then.
 *
 * @param day ISO 8601; embargoes that had ended by then hold no more
 * @param flags how far the record was to open on that day
 */
public record Approval(String by, String day, Publication flags) {
  public static final FactType<Approval> FACT = new FactType<>("opening-approval", Approval.class);
}
