package org.serai.mets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.support.disk.Digests;
import org.serai.transfer.Described;
import org.serai.transfer.Description;
import org.serai.transfer.Facts;
import org.serai.transfer.Superseded;
import org.serai.transfer.SuppliedXml;

/** The dmdSecs of one file or folder, with the statuses and dates that Archivematica gives them. */
final class DescriptionHistory {
  static final String ORIGINAL = "original";
  private static final String UPDATE = "update";

  /**
   * @param parts all of one type
   * @param group the same for a section and those that it has replaced; empty if it stands alone
   */
  record Section(List<Described> parts, String status, String created, String group) {}

  /**
   * @param arrival empty if it came with the transfer
   */
  private record Part(Described content, boolean isCurrent, String arrival) {
    String type() {
      return content.type();
    }
  }

  private final UUID subject;
  private final MetsWriter.Dates dates;
  private final List<String> withdrawn;
  private final List<Part> parts = new ArrayList<>();

  DescriptionHistory(UUID subject, Facts facts, MetsWriter.Dates dates) {
    this.subject = subject;
    this.dates = dates;
    this.withdrawn = facts.all(Superseded.WITHDRAWN);
    List<Described> all =
        new ArrayList<>(partsOf(facts.all(Superseded.DESCRIPTION), facts.all(Superseded.XML)));
    int earlier = all.size();
    all.addAll(
        partsOf(
            facts.all(Description.FACT).stream().distinct().toList(),
            facts.all(SuppliedXml.DESCRIPTION)));
    // The same words can come twice, so arrivals are given out from the newest back.
    Map<String, Deque<String>> arrivals = new HashMap<>();
    facts.all(Described.ARRIVAL).stream()
        .sorted(Comparator.comparing(Described.Arrival::created))
        .forEach(
            each ->
                arrivals
                    .computeIfAbsent(each.digest(), unused -> new ArrayDeque<>())
                    .add(each.created()));
    for (int i = all.size() - 1; i >= 0; i--) {
      Deque<String> times = arrivals.isEmpty() ? null : arrivals.get(all.get(i).digest());
      parts.add(
          0,
          new Part(
              all.get(i),
              i >= earlier,
              times == null || times.isEmpty() ? "" : times.removeLast()));
    }
  }

  private static List<Described> partsOf(List<Description> descriptions, List<SuppliedXml> xml) {
    return Stream.<Described>concat(
            descriptions.stream().flatMap(each -> each.parts().stream()), xml.stream())
        .toList();
  }

  /** The current ones come first. Several rows for one path add up. */
  List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    for (String type :
        parts.isEmpty()
            ? List.<String>of()
            : List.of(Description.DUBLIN_CORE, Description.CUSTOM)) {
      List<Described> rows =
          parts.stream()
              .filter(
                  part ->
                      part.isCurrent()
                          && part.content() instanceof Description
                          && part.type().equals(type))
              .map(Part::content)
              .toList();
      if (!rows.isEmpty()) {
        sections.add(current(rows));
      }
    }
    parts.stream()
        .filter(part -> part.isCurrent() && part.content() instanceof SuppliedXml)
        .forEach(part -> sections.add(current(List.of(part.content()))));
    for (int i = 0; i < parts.size() && !parts.get(i).isCurrent(); i++) {
      Part part = parts.get(i);
      boolean hasSuccessor =
          parts.subList(i + 1, parts.size()).stream()
              .anyMatch(later -> later.type().equals(part.type()));
      sections.add(
          new Section(
              List.of(part.content()),
              !hasSuccessor && withdrawn.contains(part.content().digest())
                  ? MetsWriter.DELETED
                  : (part.arrival().isEmpty() ? ORIGINAL : UPDATE) + "-" + Superseded.STATUS,
              part.arrival().isEmpty() ? dates.created() : part.arrival(),
              groupOf(part.type())));
    }
    return sections;
  }

  /**
   * All current sections of a type have one status and date, or a reader would take the newest
   * alone.
   */
  private Section current(List<Described> content) {
    String type = content.get(0).type();
    Optional<String> arrival = newest(part -> part.isCurrent() && part.type().equals(type));
    boolean isUpdate = arrival.isPresent() || !groupOf(type).isEmpty();
    String created = arrival.orElse(isUpdate ? dates.written() : dates.created());
    if (type.equals(Description.DUBLIN_CORE)) {
      // AtoM reads only the newest section, and the first of equals.
      created = Collections.max(List.of(created, newest(any -> true).orElse("")));
    }
    return new Section(content, isUpdate ? UPDATE : ORIGINAL, created, groupOf(type));
  }

  private Optional<String> newest(Predicate<Part> among) {
    return parts.stream()
        .filter(among)
        .map(Part::arrival)
        .filter(time -> !time.isEmpty())
        .max(Comparator.naturalOrder());
  }

  private String groupOf(String type) {
    return parts.stream().anyMatch(part -> !part.isCurrent() && part.type().equals(type))
        ? Digests.derive(subject, "description " + type).toString()
        : "";
  }
}
