package org.serai.transfer;

import java.util.List;
import org.serai.support.disk.Digests;
import org.serai.support.text.Json;

/** What goes into a dmdSec. A reingest replaces it by its type. */
public interface Described {
  /** On a file or folder, for each part that came with a reingest. */
  FactType<Arrival> ARRIVAL = new FactType<>("description-arrival", Arrival.class);

  /**
   * When a part came.
   *
   * @param created as a METS writes it
   */
  record Arrival(String digest, String created) {}

  /** The type of a part. */
  String type();

  /** Itself, split so that each part has one type. */
  List<? extends Described> parts();

  default String digest() {
    return Digests.sha256(Json.write(this));
  }
}
