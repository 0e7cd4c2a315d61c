package org.serai.finding;

/** What a person asked of a command, a page or the API makes no sense. */
public class BadRequest extends InvalidInput {
  private final String field;

  public BadRequest(String message) {
    this("", message);
  }

  /** A form marks that field. */
  public BadRequest(String field, String message) {
    super(message);
    this.field = field;
  }

  /** Empty if no one field is at fault. */
  public String field() {
    return field;
  }

  /** Lays any refusal of a check on this field. */
  public static void at(String field, Runnable check) {
    try {
      check.run();
    } catch (InvalidInput e) {
      throw new BadRequest(field, Fault.describe(e));
    }
  }
}
