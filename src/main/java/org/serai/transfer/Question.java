package org.serai.transfer;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a waiting transfer needs. The first choice is the one that approves.
 *
 * @param until when it goes on by itself, if ever
 * @param hold a deliberate wait, such as quarantine or backlog, which {@code --yes} does not end
 * @param mendFirst approving it only brings it back, until a person has mended what it names
 */
public record Question(
    String key,
    String text,
    List<String> choices,
    @Nullable Instant until,
    boolean hold,
    boolean mendFirst) {
  public Question(
      String key, String text, List<String> choices, @Nullable Instant until, boolean hold) {
    this(key, text, choices, until, hold, false);
  }

  /** Whether this answer ends the transfer without an AIP. */
  public boolean isRejectedBy(String choice) {
    return choice.equals("reject")
        || (choice.equals("no")
            && List.of(Option.APPROVE_TRANSFER.toString(), Option.STORE_AIP.toString())
                .contains(key));
  }
}
