package org.serai.job;

import org.serai.access.Ruling;
import org.serai.transfer.Entry;

/** A transfer with its setup, for code that reads both and records nothing. */
public interface TransferView extends TransferContents, RunSetup {

  /** What the gate says of an original today. */
  Ruling rulingOn(Entry original);

  /**
   * In a run of the routes they go by the version that it makes, and elsewhere by the stored one.
   */
  Rulings rulings();

  Rulings rulings(Rulings.Occasion occasion);
}
