package org.serai.transfer;

/** Why a file cannot be used as it came. */
public enum Condition {
  LOCKED,
  CUT_SHORT;

  public static final FactType<Condition> FACT = new FactType<>("condition", Condition.class);
}
