package org.serai.appraisal;

import java.util.Set;
import java.util.UUID;
import org.serai.transfer.Use;

/**
 * One file of a survey. Empty text means nothing.
 *
 * @param modified the day, in the site's time zone
 * @param duplicateOf the first file of the transfer with the same bytes
 * @param inHoldings the UUID of an AIP that has the same bytes, and their name there
 * @param personalData the kinds that it may hold
 */
public record SurveyedFile(
    String file,
    UUID uuid,
    String use,
    long size,
    String modified,
    String puid,
    String format,
    String sha256,
    Set<Flag> flags,
    String duplicateOf,
    String inHoldings,
    String personalData) {
  public String year() {
    return modified.substring(0, modified.indexOf('-', 1));
  }

  public boolean isOriginal() {
    return use.equals(Use.ORIGINAL.label());
  }
}
