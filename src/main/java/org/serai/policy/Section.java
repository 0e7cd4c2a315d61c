package org.serai.policy;

import java.util.List;
import org.serai.support.text.Values;

/** A list in a policy file. */
public enum Section {
  GROUPS,
  FORMATS,
  TOOLS,
  COMMANDS,
  RULES,
  IDENTIFICATION_RULES;

  public static Section of(String text) {
    return Values.constant(text.endsWith("s") ? text : text + "s", Section.class);
  }

  public List<String> keys() {
    return switch (this) {
      case GROUPS -> Formats.GROUP_KEYS;
      case FORMATS -> Format.KEYS;
      case TOOLS -> Tool.KEYS;
      case COMMANDS -> Command.KEYS;
      case RULES -> Rule.KEYS;
      case IDENTIFICATION_RULES ->
          List.of("id", "command", "output", "format", "enabled", "replaces", "modified");
    };
  }

  public String singular() {
    return toString().replaceFirst("s$", "").replace('-', ' ');
  }

  @Override
  public String toString() {
    return Values.label(this);
  }

  /** Whether the key takes several values. */
  public static boolean isList(String key) {
    return key.matches(
        "formats|families|groups|except|extensions|usual-extensions|programs|may-change|mime-types|access-formats|preservation-formats|output|then-try|outranks");
  }
}
