package org.serai.rights;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;

/**
 * What a reingest that has been accepted would close. It holds whatever becomes of that reingest,
 * until the file's rights are replaced or a person lifts {@link Hold#UNSTORED_RIGHTS}.
 *
 * @param added the statements on access that the file did not have
 * @param closes it loses its last Disseminate statement, or gets a hold
 */
public record UnstoredRights(List<RightsStatement> added, boolean closes) {
  public static final FactType<UnstoredRights> FACT =
      new FactType<>("rights-unstored", UnstoredRights.class);

  /** Those among a file's facts that have not been lifted since. */
  public static List<UnstoredRights> inForce(Facts ofFile) {
    List<UnstoredRights> inForce = new ArrayList<>();
    for (Fact fact : ofFile.list()) {
      fact.as(FACT).ifPresent(inForce::add);
      if (fact.as(Hold.LIFTED).equals(Optional.of(Hold.UNSTORED_RIGHTS))) {
        inForce.clear();
      }
    }
    return inForce;
  }
}
