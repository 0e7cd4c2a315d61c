package org.serai.rights;

import java.time.LocalDate;
import org.serai.transfer.FactType;

/**
 * The day on which rights came. An embargo that ends after it needs an approval.
 *
 * @param day ISO 8601
 * @param effect the {@link RightsStatement#effect} of one statement that a reingest gave a file;
 *     empty on a transfer, for all that it came with
 */
public record Receipt(String day, String effect) {
  public static final FactType<Receipt> FACT = new FactType<>("rights-receipt", Receipt.class);

  public static Receipt ofAll(LocalDate day) {
    return new Receipt(day.toString(), "");
  }

  public static Receipt of(RightsStatement statement, LocalDate day) {
    return new Receipt(day.toString(), statement.effect());
  }
}
