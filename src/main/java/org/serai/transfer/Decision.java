package org.serai.transfer;

import java.time.Instant;

/**
 * An answer to a question.
 *
 * @param by the account that gave it, or an empty string
 */
public record Decision(String key, String choice, String by, Instant time) {
  public static final FactType<Decision> FACT = new FactType<>("decision", Decision.class);
}
