package org.serai.rights;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.serai.transfer.FactType;

/**
 * How many originals are published and how many restricted, and why.
 *
 * @param reasons the commonest first; the rarest are counted together
 */
public record PublicationCount(long published, long restricted, List<Reason> reasons) {
  public static final PublicationCount NONE = new PublicationCount(0, 0, List.of());

  /** On a stored transfer, so that a page need not count a million files. */
  public static final FactType<Stored> FACT = new FactType<>("publication-count", Stored.class);

  /** The originals of a stored transfer, and what became of their records. */
  public record Stored(long files, PublicationCount count) {}

  private static final int MAX_REASONS = 12;

  /** So many originals have these flags for this reason. */
  public record Reason(long files, boolean published, boolean restricted, String reason) {
    /** As in "2 restricted". */
    public String label() {
      return files
          + (published
              ? restricted ? " open with restrictions" : " open"
              : restricted ? " restricted" : " unpublished");
    }

    public String line() {
      return label() + ": " + reason;
    }
  }

  public static PublicationCount of(Map<Publication, Long> files) {
    Comparator<Map.Entry<Publication, Long>> commonestFirst =
        Map.Entry.<Publication, Long>comparingByValue()
            .reversed()
            .thenComparing(each -> each.getKey().reason());
    Map<Publication, Long> shown = new LinkedHashMap<>();
    files.entrySet().stream()
        .sorted(commonestFirst)
        .forEach(
            each -> {
              Publication key = each.getKey();
              shown.merge(
                  shown.size() < MAX_REASONS
                      ? key
                      : new Publication(
                          key.publish(),
                          key.restricted(),
                          "other reasons, which each file's page gives",
                          Publication.DecidedBy.RULES),
                  each.getValue(),
                  Long::sum);
            });
    List<Reason> reasons =
        shown.entrySet().stream()
            .map(
                each ->
                    new Reason(
                        each.getValue(),
                        each.getKey().publish(),
                        each.getKey().restricted(),
                        each.getKey().reason()))
            .toList();
    return new PublicationCount(
        reasons.stream().filter(Reason::published).mapToLong(Reason::files).sum(),
        reasons.stream().filter(Reason::restricted).mapToLong(Reason::files).sum(),
        reasons);
  }

  public String line() {
    return published + " open, " + restricted + " restricted";
  }
}
