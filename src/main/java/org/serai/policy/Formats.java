package org.serai.policy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.policy.pronom.PronomFormat;
import org.serai.support.text.YamlNode;
import org.serai.transfer.Identification;

/** Every format: PRONOM's, sorted into the policy's groups, and the policy's own. */
public final class Formats {
  public static final String UNKNOWN_GROUP = "Unknown";

  static final List<String> GROUP_KEYS =
      List.of(
          "id",
          "description",
          "formats",
          "mime-types",
          "access-formats",
          "preservation-formats",
          "usual-extensions",
          "enabled");

  /** XML and JSON, in which many other formats are written. */
  private static final Set<String> GENERAL_TEXT = Set.of("fmt/101", "fmt/1776", "fmt/817");

  private static final Pattern RANGE = Pattern.compile("((?:x-)?fmt/)(\\d{1,5})-(\\d{1,5})");

  private final Map<String, Format> byId = new LinkedHashMap<>();
  private final Map<String, List<Format>> byExtension = new HashMap<>();
  private final NavigableMap<String, List<String>> byName =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> groupOf = new HashMap<>();
  private final Set<String> groups = new TreeSet<>();
  private final Map<String, List<String>> extensionsOfGroup = new HashMap<>();
  private final List<LocalSignature> signatures;

  /** The site's formats that have no signature, with the formats that each outranks. */
  private final Map<String, Set<String>> knownByExtension = new HashMap<>();

  Formats(List<PronomFormat> pronom, List<Item> groupItems, List<Item> formatItems) {
    Map<String, String> groupOfMimeType = new LinkedHashMap<>();
    Set<String> access = new HashSet<>();
    Set<String> preservation = new HashSet<>();
    for (Item group : groupItems) {
      if (group.enabled()) {
        groups.add(group.id());
        extensionsOfGroup.put(group.id(), group.node().texts("usual-extensions"));
        expand(group.node(), "formats").forEach(id -> groupOf.put(id, group.id()));
        group.node().texts("mime-types").forEach(start -> groupOfMimeType.put(start, group.id()));
        access.addAll(expand(group.node(), "access-formats"));
        preservation.addAll(expand(group.node(), "preservation-formats"));
      }
    }
    for (PronomFormat each : pronom) {
      String group =
          Optional.ofNullable(groupOf.get(each.puid()))
              .or(
                  () ->
                      groupOfMimeType.entrySet().stream()
                          .filter(type -> each.mimeType().startsWith(type.getKey()))
                          .max(Comparator.comparingInt(type -> type.getKey().length()))
                          .map(Map.Entry::getValue))
              .orElse(UNKNOWN_GROUP);
      byId.put(
          each.puid(),
          new Format(
              each.puid(),
              each.name(),
              each.version(),
              group,
              new Format.Recognition(each.mimeType(), each.extensions(), each.hasSignature()),
              new Format.Treatment(
                  access.contains(each.puid()), preservation.contains(each.puid()), "", true)));
    }
    formatItems.forEach(item -> byId.put(item.id(), get(item.id()).with(item.node())));
    byId.values()
        .forEach(
            format ->
                byName
                    .computeIfAbsent(format.name(), unused -> new ArrayList<>())
                    .add(format.id()));
    formatItems.stream()
        .filter(
            item ->
                item.enabled()
                    && item.isSitesOwn()
                    && !Identification.isPuid(item.id())
                    && item.node().field("signature").isEmpty())
        .forEach(
            item ->
                knownByExtension.put(
                    item.id(),
                    item.node().field("outranks").isPresent()
                        ? expand(item.node(), "outranks")
                        : GENERAL_TEXT));
    signatures =
        formatItems.stream()
            .filter(Item::enabled)
            .flatMap(item -> LocalSignature.of(item).stream())
            .toList();
    byId.values().stream()
        .filter(format -> format.treatment().enabled())
        .forEach(
            format ->
                format
                    .recognition()
                    .extensions()
                    .forEach(
                        extension ->
                            byExtension
                                .computeIfAbsent(extension, unused -> new ArrayList<>())
                                .add(format)));
  }

  /** A list of format ids, in which {@code fmt/14-20} stands for seven. */
  static Set<String> expand(YamlNode node, String key) {
    Set<String> ids = new LinkedHashSet<>();
    for (String text : node.texts(key)) {
      Matcher range = RANGE.matcher(text);
      if (range.matches() && Integer.parseInt(range.group(2)) < Integer.parseInt(range.group(3))) {
        IntStream.rangeClosed(Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)))
            .forEach(n -> ids.add(range.group(1) + n));
      } else {
        ids.add(text);
      }
    }
    return ids;
  }

  /** Also for a PUID newer than the signatures, which then has only its id for a name. */
  public Format get(String id) {
    Format known = byId.get(id);
    return known != null
        ? known
        : new Format(
            id,
            id,
            "",
            groupOf.getOrDefault(id, UNKNOWN_GROUP),
            new Format.Recognition("", List.of(), false),
            new Format.Treatment(false, false, "", true));
  }

  /** The ids of the formats of a name, in any case. A name that ends in * is a start. */
  Stream<String> family(String name) {
    String start = name.replaceFirst("\\*$", "");
    return byName
        .subMap(start, true, name.endsWith("*") ? start + Character.MAX_VALUE : start, true)
        .values()
        .stream()
        .flatMap(List::stream);
  }

  Set<String> names() {
    return byName.keySet();
  }

  public boolean knows(String id) {
    return byId.containsKey(id);
  }

  /** Known, or a PUID that newer signatures will bring. */
  boolean expects(String id) {
    return knows(id) || (Identification.isPuid(id) && groupOf.containsKey(id));
  }

  public Collection<Format> all() {
    return byId.values();
  }

  public Set<String> groups() {
    return groups;
  }

  public List<Format> withExtension(String extension) {
    return byExtension.getOrDefault(extension, List.of());
  }

  /**
   * The format whose own signature fits a file that PRONOM knows not at all, or only roughly.
   *
   * @param start the first bytes of the file, one character for each
   */
  public Optional<String> byLocalSignature(String start, List<String> pronomMatches) {
    return signatures.stream()
        .filter(each -> each.matches(start, pronomMatches))
        .map(LocalSignature::formatId)
        .findFirst();
  }

  /**
   * The one format of the site's own with this extension, if PRONOM knows the file only roughly.
   */
  public Optional<String> byLocalExtension(String extension, List<String> pronomMatches) {
    List<String> own =
        withExtension(extension).stream()
            .map(Format::id)
            .filter(
                id ->
                    knownByExtension.containsKey(id)
                        && knownByExtension.get(id).containsAll(pronomMatches))
            .toList();
    return own.size() == 1 ? Optional.of(own.get(0)) : Optional.empty();
  }

  /** Whether PRONOM gives the format this extension, or the policy allows it to its whole group. */
  public boolean isUsual(Format format, String extension) {
    return format.recognition().extensions().contains(extension)
        || extensionsOfGroup.getOrDefault(format.group(), List.of()).contains(extension);
  }
}
