package org.serai.rights;

import java.util.EnumSet;
import java.util.Set;
import org.serai.support.text.Json;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;

/**
 * A doubt that keeps a file closed whatever its statements allow. Stated about a transfer, it holds
 * for every file. It stands until a later fact lifts it.
 */
public enum Hold {
  UNREAD_RIGHTS("a file that looks like rights was not read"),
  STRAY_COPY("it seems to be a copy of another file, and no row of rights.csv names it"),
  GARBLED_ROW("its row in rights.csv has cells in the wrong columns");

  public static final FactType<Hold> FACT = new FactType<>("hold", Hold.class);
  public static final FactType<Hold> LIFTED = new FactType<>("hold-lifted", Hold.class);

  private final String reason;

  Hold(String reason) {
    this.reason = reason;
  }

  String reason() {
    return reason;
  }

  /** Those that have been stated and not lifted since. */
  public static Set<Hold> standing(Facts facts) {
    Set<Hold> standing = EnumSet.noneOf(Hold.class);
    for (Fact fact : facts.list()) {
      if (fact.kind().equals(FACT.name())) {
        standing.add(Json.read(fact.json(), Hold.class));
      } else if (fact.kind().equals(LIFTED.name())) {
        standing.remove(Json.read(fact.json(), Hold.class));
      }
    }
    return standing;
  }
}
