package org.serai.rights;

import org.serai.transfer.FactType;
import org.serai.transfer.Facts;

/**
 * A doubt that keeps a file closed whatever its statements allow. Stated about a transfer, it holds
 * for every file. It stands until it is lifted from a file.
 */
public enum Hold {
  UNREAD_RIGHTS("a file that looks like rights was not read"),
  STRAY_COPY("it seems to be a copy of another file, and no row of rights.csv names it"),
  GARBLED_ROW("its row in rights.csv has cells in the wrong columns"),
  PERSONAL_DATA("it may hold personal data"),
  HIDDEN_CONTENT("its access copy would give away more than a reader of it sees"),
  DELETED_MEMBER("it still holds a file that was discarded or deleted"),
  APPRAISAL("it was restricted in appraisal"),
  LOST_HISTORY("a part of its history is lost, which may have closed it"),
  /** Never stated. It stands for the {@link UnstoredRights} of a file. */
  UNSTORED_RIGHTS("a reingest brought stricter rights for it, which are not stored yet"),
  RESTRICTED_AT_SOURCE("the repository that it was exported from restricts it, or may do so");

  public static final FactType<Hold> FACT = new FactType<>("hold", Hold.class);
  public static final FactType<Hold> LIFTED = new FactType<>("hold-lifted", Hold.class);

  private final String reason;

  Hold(String reason) {
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }

  /**
   * A setting that overrules the rights says nothing about what is, or may be, in a file, or what a
   * person has seen in it.
   */
  public boolean isAboutContent() {
    return this == PERSONAL_DATA
        || this == HIDDEN_CONTENT
        || this == DELETED_MEMBER
        || this == APPRAISAL
        || this == LOST_HISTORY;
  }

  /** Whether these facts of a file state it, and have not lifted it since. */
  public boolean standsIn(Facts facts) {
    return facts.list().lastIndexOf(FACT.of(this)) > facts.list().lastIndexOf(LIFTED.of(this));
  }
}
