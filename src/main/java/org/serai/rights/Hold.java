package org.serai.rights;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.support.text.Json;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;

/**
 * A doubt that keeps a file closed whatever its statements allow. Stated about a transfer, it holds
 * for every file. It stands until it is lifted from a file.
 */
public enum Hold {
  UNREAD_RIGHTS("a file that looks like rights was not read"),
  STRAY_COPY("it seems to be a copy of another file, and no row of rights.csv names it"),
  GARBLED_ROW("its row in rights.csv has cells in the wrong columns"),
  PERSONAL_DATA("it may hold personal data"),
  HIDDEN_CONTENT("its access copy would give away more than a reader of it sees");

  public static final FactType<Hold> FACT = new FactType<>("hold", Hold.class);
  public static final FactType<Hold> LIFTED = new FactType<>("hold-lifted", Hold.class);

  private final String reason;

  Hold(String reason) {
    this.reason = reason;
  }

  String reason() {
    return reason;
  }

  /** Those on a file or its transfer that have not been lifted from the file. */
  static Set<Hold> inForce(Facts ofTransfer, Facts ofFile) {
    Set<Hold> inForce = EnumSet.noneOf(Hold.class);
    for (Fact fact : Stream.concat(ofTransfer.list().stream(), ofFile.list().stream()).toList()) {
      if (fact.kind().equals(FACT.name())) {
        inForce.add(Json.read(fact.json(), Hold.class));
      } else if (fact.kind().equals(LIFTED.name())) {
        inForce.remove(Json.read(fact.json(), Hold.class));
      }
    }
    return inForce;
  }
}
