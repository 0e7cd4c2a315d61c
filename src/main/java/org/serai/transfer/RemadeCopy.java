package org.serai.transfer;

/** On a copy that a reingest made, under this revision of the policy. */
public record RemadeCopy(Use use, long revision) {
  public static final FactType<RemadeCopy> FACT = new FactType<>("made-again", RemadeCopy.class);
}
