package org.serai.finding;

/** What a person asked of a command, a page or the API makes no sense. */
public class BadRequest extends InvalidInput {
  public BadRequest(String message) {
    super(message);
  }
}
