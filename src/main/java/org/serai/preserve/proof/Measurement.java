package org.serai.preserve.proof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.serai.policy.Trait;

/**
 * What a command printed about a file: {@code name=value} for a property, and {@code name+=label}
 * for each item of a list. After a tab, an item can have what identifies it, if its label does not.
 */
public final class Measurement {
  /** What the file holds that no measurer could read, each with the trait that it belongs to. */
  public static final String UNCHECKED = "unchecked";

  /** What a converter or measurer knows the copy to lack, each with its trait or none. */
  public static final String LACKS = "lacks";

  /** What a converter had to decide because the source leaves it open, each with its details. */
  static final String REMARK = "remark";

  /** Text that a copy need not show, as it is left out on purpose or kept in another way. */
  static final String WITHHELD = "withheld";

  /** Why the measurer cannot list what the file holds, so that no copy of it can be faithful. */
  static final String UNREAD = "unread";

  /** The width and height of the largest picture that the file says that it holds. */
  static final String STATED_SIZE = "stated-size";

  /** Why a file can never be a good copy, or have one. */
  static final String UNFIT = "unfit";

  /** Set if the reader may itself be wrong, so that a difference does not condemn the copy. */
  static final String ROUGH = "rough";

  /** Set if its pages show nothing. */
  static final String BLANK = "blank";

  /** What a measurer wants to be told when it reads the source of this copy. */
  static final String DECODE_AS = "decode-as";

  /** What to tell the measurer for a reading by another decoder. */
  static final String SECOND_OPINION = "second-opinion";

  /** Remarks on the method, for the event. */
  static final String METHOD = "method";

  record Listed(String label, String identity) {}

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, List<Listed>> lists = new LinkedHashMap<>();

  static Measurement read(String printed) {
    return new Measurement().include(printed);
  }

  Measurement include(String printed) {
    printed
        .lines()
        .map(line -> line.split("=", 2))
        .filter(pair -> pair.length == 2 && !pair[1].isBlank())
        .forEach(
            pair -> {
              String name = pair[0].strip();
              if (name.endsWith("+")) {
                String[] parts = pair[1].split("\t", 2);
                add(name.substring(0, name.length() - 1), parts[0], parts[parts.length - 1]);
              } else {
                set(name, pair[1]);
              }
            });
    return this;
  }

  /** The name is a {@link Trait} or one of the constants. A blank value is none. */
  Measurement set(Object name, Object value) {
    if (!oneLine(value).isEmpty()) {
      values.put(name.toString(), oneLine(value));
    }
    return this;
  }

  Measurement add(Object name, String label) {
    return add(name, label, label);
  }

  public Measurement add(Object name, String label, Object identity) {
    if (!oneLine(identity).isEmpty()) {
      lists
          .computeIfAbsent(name.toString(), unused -> new ArrayList<>())
          .add(new Listed(oneLine(label), oneLine(identity)));
    }
    return this;
  }

  private static String oneLine(Object text) {
    return text.toString().replaceAll("[\\p{Cc}\\p{Z}\\uFEFF]+", " ").strip();
  }

  Measurement without(Object name) {
    lists.remove(name.toString());
    return this;
  }

  String get(Object name) {
    return values.getOrDefault(name.toString(), "");
  }

  List<Listed> list(Object name) {
    return lists.getOrDefault(name.toString(), List.of());
  }

  boolean isEmpty() {
    return values.isEmpty() && lists.isEmpty();
  }

  public String print() {
    StringBuilder out = new StringBuilder();
    values.forEach((name, value) -> out.append(name).append('=').append(value).append('\n'));
    lists.forEach(
        (name, items) ->
            items.forEach(
                item ->
                    out.append(name)
                        .append("+=")
                        .append(item.label())
                        .append(item.identity().equals(item.label()) ? "" : "\t" + item.identity())
                        .append('\n')));
    return out.toString();
  }
}
