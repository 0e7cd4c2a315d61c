package org.serai.finding;

/** Something that a person wrote, or that a file holds, cannot be read as what it should be. */
public class InvalidInput extends Fault {
  private final String field;

  public InvalidInput(String message) {
    this("", message);
  }

  /** A form marks that field. */
  public InvalidInput(String field, String message) {
    super(message);
    this.field = field;
  }

  /** Empty if no one field is at fault. */
  public String field() {
    return field;
  }
}
