package org.serai.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.serai.support.text.SavedText;
import org.serai.support.text.Values;

/** A search as a person or a program gives it. Every part may be missing. */
public record SearchForm(Map<SearchForm.Part, String> parts) {
  /** The labels are the names of the parameters. */
  public enum Part {
    Q,
    FORMAT,
    YEAR,
    TRANSFER,
    ACCESS,
    ACCESSION,
    LOCATION,
    FROM,
    TO,
    UNREAD;

    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /** The function gives an empty string for a parameter that is missing. */
  public static SearchForm of(UnaryOperator<String> parameters) {
    Map<Part, String> parts = new EnumMap<>(Part.class);
    Stream.of(Part.values())
        .forEach(part -> parts.put(part, SavedText.trim(parameters.apply(part.toString()))));
    parts.values().removeIf(String::isEmpty);
    return new SearchForm(parts);
  }

  String get(Part part) {
    return parts.getOrDefault(part, "");
  }

  Optional<String> find(Part part) {
    return Optional.ofNullable(parts.get(part));
  }

  public String words() {
    return get(Part.Q);
  }

  /** As the query of an address, with one part changed. An empty value takes it away. */
  public String with(String name, String value) {
    return "?"
        + Stream.of(Part.values())
            .map(part -> Map.entry(part, part.toString().equals(name) ? value : get(part)))
            .filter(each -> each.getKey() == Part.Q || !each.getValue().isEmpty())
            .map(each -> each.getKey() + "=" + URLEncoder.encode(each.getValue(), UTF_8))
            .collect(joining("&"));
  }
}
