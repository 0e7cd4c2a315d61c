package org.serai.finding;

/** A request that clashes with the present state, such as an edit of a stale version. */
public final class Conflict extends BadRequest {
  public Conflict(String message) {
    this("", message);
  }

  /** With what one field of a form says. */
  public Conflict(String field, String message) {
    super(field, message);
  }
}
