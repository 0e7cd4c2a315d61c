package org.serai.archivesspace;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.serai.job.TransferView;
import org.serai.transfer.Decision;
import org.serai.transfer.Entry;
import org.serai.transfer.Identifier;
import org.serai.transfer.Option;
import org.serai.transfer.ParentReference;

/**
 * Which record in ArchivesSpace each file belongs to.
 *
 * @param fallback for the files that name none; empty for the transfer's own
 * @param replacements new parents, by the reference that the transfer has
 */
public record ParentChoice(TransferView job, String fallback, Map<String, String> replacements) {
  public static ParentChoice of(TransferView job) {
    return new ParentChoice(job, "", Map.of());
  }

  /** Its ref_id or URI, or an empty string. */
  public String parentOf(Entry file) {
    List<String> named = named(file);
    String reference =
        !named.isEmpty()
            ? named.get(named.size() - 1)
            : !fallback.isEmpty() ? fallback : job.choice(Option.ARCHIVESSPACE_PARENT);
    return plain(replacementFor(plain(reference)).orElse(reference));
  }

  /** The new parent that was asked for in place of one, in whatever form that was named. */
  public Optional<String> replacementFor(String parent) {
    return replacements.entrySet().stream()
        .filter(each -> plain(each.getKey()).equals(parent))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private String plain(String reference) {
    return ParentReference.plain(
        reference, String.valueOf(job.settings().archivesSpace().repository()));
  }

  /** All that were ever named for it or its packages. The last one holds. */
  private List<String> named(Entry file) {
    List<String> named =
        new ArrayList<>(
            Optional.ofNullable(file.parent())
                .flatMap(job.entries()::find)
                .map(this::named)
                .orElse(List.of()));
    named.addAll(job.facts(file.uuid(), Identifier.ARCHIVAL_OBJECT));
    return named;
  }

  /**
   * The other parents that it has had, for an object that an earlier release linked without noting
   * where.
   */
  public Set<String> formerParentsOf(Entry file) {
    String key = Option.ARCHIVESSPACE_PARENT.toString();
    Set<String> former = new LinkedHashSet<>(named(file));
    former.add(job.transfer().config().get(Option.ARCHIVESSPACE_PARENT));
    former.add(job.configOfIngest().get(Option.ARCHIVESSPACE_PARENT));
    job.facts(job.uuid(), Decision.FACT).stream()
        .filter(decision -> decision.key().equals(key))
        .map(Decision::choice)
        .forEach(former::add);
    String present = parentOf(file);
    return former.stream()
        .map(this::plain)
        .filter(each -> !each.isEmpty() && !each.equals(present))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
