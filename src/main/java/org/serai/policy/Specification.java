package org.serai.policy;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.support.Shipped;
import org.serai.support.disk.Names;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/**
 * What each original of a delivery must be. An empty list or text asks nothing.
 *
 * @param formats PUIDs, or extensions that stand for the formats that have them
 * @param resolution the least, in pixels per inch
 */
public record Specification(
    String name,
    List<String> formats,
    int resolution,
    Map<Measure, List<String>> allowed,
    Naming naming,
    boolean needsAccessCopy) {
  private static final String SHIPPED = "policies/specifications";

  /** What must have one of some values. */
  public enum Measure {
    BIT_DEPTH,
    COLOUR_SPACE,
    COMPRESSION,
    SAMPLE_RATE,
    CHANNELS;

    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /**
   * What is asked of the names.
   *
   * @param ignored the names of the files that it is not about
   */
  public record Naming(Optional<Pattern> names, Optional<Pattern> ignored, boolean noGaps) {}

  /** The site's own of that name, or else the one that ships. */
  public static Specification named(String name, Home home) throws IOException {
    List<Path> own = Home.yamlFiles(home.specifications());
    for (Path file : own) {
      if (Names.stem(file.toString()).equals(name)) {
        return read(name, YamlText.read(file));
      }
    }
    String shipped = SHIPPED + "/" + name + ".yaml";
    if (!Shipped.list(SHIPPED).contains(shipped)) {
      throw new InvalidInput(
          "there is no specification \""
              + name
              + "\"; there are "
              + Stream.concat(Shipped.list(SHIPPED).stream(), own.stream().map(Path::toString))
                  .map(Names::stem)
                  .distinct()
                  .sorted()
                  .collect(joining(", "))
              + ", and your own go into "
              + home.specifications());
    }
    return read(name, YamlText.parse(shipped, Shipped.text(shipped)));
  }

  private static Specification read(String name, YamlNode file) {
    file.allowOnly(
        Stream.concat(
                Stream.of(
                    "description",
                    "format",
                    "resolution",
                    "names",
                    "ignore",
                    "no-gaps",
                    "access-copy"),
                Stream.of(Measure.values()).map(Measure::toString))
            .toList());
    Map<Measure, List<String>> allowed = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      List<String> values =
          file.texts(measure.toString()).stream().map(text -> plain(measure, text)).toList();
      if (!values.isEmpty()) {
        if (measure != Measure.COLOUR_SPACE
            && measure != Measure.COMPRESSION
            && !values.stream().allMatch(value -> value.matches("\\d+"))) {
          throw file.required(measure.toString())
              .mistake(measure + " must be a number, or a list of numbers");
        }
        allowed.put(measure, values);
      }
    }
    return new Specification(
        name,
        file.texts("format").stream().map(Values::word).toList(),
        file.field("resolution")
            .map(value -> value.as(text -> Values.number(text.replaceFirst("(?i)\\s*[dp]pi$", ""))))
            .orElse(0),
        allowed,
        new Naming(pattern(file, "names"), pattern(file, "ignore"), file.flag("no-gaps", false)),
        file.flag("access-copy", false));
  }

  /** One spelling for what people and tools write in several. */
  public static String plain(Measure measure, String value) {
    String word = value.strip().toLowerCase(Locale.ROOT);
    Matcher kilohertz = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3})?)\\s*khz").matcher(word);
    return switch (measure) {
      case COLOUR_SPACE -> word.replace("gray", "grey").replace("greyscale", "grey");
      case COMPRESSION ->
          word.matches("uncompressed|no|pcm.*")
              ? "none"
              : word.matches("(adobe )?deflate.*|zip")
                  ? "deflate"
                  : word.matches("t6/group 4 fax|ccitt.*4|group ?4") ? "group4" : word;
      case SAMPLE_RATE ->
          kilohertz.matches()
              ? Long.toString(Math.round(Double.parseDouble(kilohertz.group(1)) * 1000))
              : word.replaceFirst("\\s*hz$", "");
      case BIT_DEPTH, CHANNELS -> word.replaceFirst("[\\s-]*bits?$", "");
    };
  }

  private static Optional<Pattern> pattern(YamlNode file, String key) {
    return file.field(key)
        .filter(value -> !value.isBlank())
        .map(
            value ->
                value.as(
                    text -> {
                      try {
                        return Pattern.compile(text);
                      } catch (PatternSyntaxException e) {
                        throw new InvalidInput(
                            "\"" + text + "\" is not a regular expression: " + e.getDescription());
                      }
                    }));
  }
}
