package org.serai.storage;

import org.serai.finding.Fault;

/** A location cannot be reached. That says nothing about what it holds. */
public final class Away extends Fault {
  Away(String message) {
    super(message);
  }
}
