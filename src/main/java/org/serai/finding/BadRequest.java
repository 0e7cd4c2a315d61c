package org.serai.finding;

/** What a person asked of a command, a page or the API makes no sense. */
public class BadRequest extends InvalidInput {
  public BadRequest(String message) {
    this("", message);
  }

  public BadRequest(String field, String message) {
    super(field, message);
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
