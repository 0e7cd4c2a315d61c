package org.serai.appraisal;

import com.fasterxml.jackson.annotation.JsonValue;
import org.serai.support.text.Values;

/** What a survey remarks on a file. */
public enum Flag {
  DUPLICATE("duplicate", "duplicates of another file here"),
  IN_HOLDINGS("in the holdings", "in the holdings already"),
  SYSTEM_FILE("system file", "system files, lock files and files in a recycle bin"),
  PLACEHOLDER("cloud placeholder", "placeholders, whose content is still in the cloud"),
  EMPTY("empty", "empty"),
  CUT_SHORT("cut short", "cut short"),
  ENCRYPTED("needs a password", "in need of a password"),
  UNIDENTIFIED("unidentified", "of no known format"),
  CHECKSUM_MISMATCH("checksum differs", "different from a checksum that came with them"),
  PERSONAL_DATA("personal data", "with likely personal data"),
  NOT_SEARCHED("not searched", "that could not be searched for personal data"),
  RESTRICTED("restricted", "restricted in appraisal");

  private final String ofOne;
  private final String ofSeveral;

  Flag(String ofOne, String ofSeveral) {
    this.ofOne = ofOne;
    this.ofSeveral = ofSeveral;
  }

  public String ofOne() {
    return ofOne;
  }

  /** It follows a count. */
  public String ofSeveral() {
    return ofSeveral;
  }

  @JsonValue
  @Override
  public String toString() {
    return Values.label(this);
  }
}
