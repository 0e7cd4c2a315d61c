package org.serai.rights;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Spelling;
import org.serai.support.text.Values;
import org.serai.transfer.FactType;

/** One row of rights.csv. Empty text means that the cell was empty. */
public record RightsStatement(
    Basis basis,
    String status,
    String jurisdiction,
    String determined,
    String terms,
    String citation,
    String note,
    Period applicable,
    Documentation documentation,
    Grant grant) {
  public static final FactType<RightsStatement> FACT =
      new FactType<>("rights", RightsStatement.class);

  /** One that a reingest has replaced. It stays on record, and decides nothing. */
  public static final FactType<RightsStatement> SUPERSEDED =
      new FactType<>("superseded-rights", RightsStatement.class);

  /** Whether it has a say in whether its file is open. */
  public boolean bearsOnAccess() {
    return grant.is("disseminate") || (grant.nearlyDisseminates() && !grant.allows());
  }

  /** The same for two statements that open and close a file alike, whatever their notes say. */
  public String effect() {
    return String.join(
        "|",
        grant.word(),
        String.valueOf(grant.restriction()),
        grant.term().start().text(),
        grant.term().end().text(),
        applicable.isEmpty() ? "" : basis.toString(),
        applicable.start().text(),
        applicable.end().text());
  }

  public enum Basis {
    COPYRIGHT,
    STATUTE,
    LICENSE,
    DONOR,
    POLICY,
    OTHER;

    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  public enum Restriction {
    ALLOW,
    CONDITIONAL,
    DISALLOW;

    @Override
    public String toString() {
      return name().charAt(0) + Values.label(this).substring(1);
    }
  }

  public record Period(RightsDate start, RightsDate end) {
    public boolean isEmpty() {
      return start.text().isEmpty() && end.text().isEmpty();
    }
  }

  public record Documentation(String type, String value, String role) {
    public boolean isEmpty() {
      return (type + value + role).isEmpty();
    }
  }

  public record Grant(String act, @Nullable Restriction restriction, Period term, String note) {
    public boolean is(String name) {
      return word().equals(name);
    }

    public boolean allows() {
      return restriction == Restriction.ALLOW;
    }

    /** Whether it is none of the acts that PREMIS and ArchivesSpace name. */
    public boolean isUnknown() {
      return !act.isEmpty()
          && !word().matches("disseminate|publish|use|replicate|migrate|modify|delete");
    }

    /** Also when it was typed in full-width letters. */
    private String word() {
      return Normalizer.normalize(act, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** A slip of the finger, or another form of the word. */
    public boolean nearlyDisseminates() {
      String word = word();
      return !is("disseminate")
          && (word.contains("dissem")
              || word.startsWith("disem")
              || Spelling.isClose(word, "disseminate", 3));
    }
  }
}
