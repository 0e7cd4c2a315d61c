package org.serai.finding;

/** Something that a person wrote, or that a file holds, cannot be read as what it should be. */
public class InvalidInput extends Fault {
  public InvalidInput(String message) {
    super(message);
  }
}
