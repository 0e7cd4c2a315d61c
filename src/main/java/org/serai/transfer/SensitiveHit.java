package org.serai.transfer;

/**
 * One place in an original's text that may be personal data.
 *
 * @param context the hit with a few words on either side; every number and address in it is masked
 * @param fromOcr it is in the text that OCR read from the file
 */
public record SensitiveHit(Kind kind, String context, boolean fromOcr) {
  public static final FactType<SensitiveHit> FACT =
      new FactType<>("sensitive-hit", SensitiveHit.class);

  public enum Kind {
    CARD_NUMBER("card number"),
    EMAIL_ADDRESS("e-mail address"),
    SOCIAL_SECURITY_NUMBER("social security number");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    /** Whether it is a reason to hold a file. Most letters have an e-mail address. */
    public boolean holds() {
      return this != EMAIL_ADDRESS;
    }
  }

  /** One line for a person. */
  public String line() {
    return kind.words() + (fromOcr ? " (read by OCR)" : "") + ": " + context;
  }
}
