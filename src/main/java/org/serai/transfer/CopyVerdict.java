package org.serai.transfer;

/** How a copy compares with its source. Each name, in lower-case words, is stored in the METS. */
public enum CopyVerdict {
  FAITHFUL("pass"),
  PARTIAL("partial pass"),
  NOT_COMPARED("not compared"),
  WRONG("fail");

  private final String premisOutcome;

  CopyVerdict(String premisOutcome) {
    this.premisOutcome = premisOutcome;
  }

  String premisOutcome() {
    return premisOutcome;
  }
}
