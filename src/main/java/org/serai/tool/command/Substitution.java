package org.serai.tool.command;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts values in the place of {@code %name%} so that each stays literal text. */
public final class Substitution {
  private static final Pattern HERE_DOCUMENT =
      Pattern.compile("<<-?[ \\t]*(['\"\\\\]?)([A-Za-z_][\\w-]*)['\"]?");

  private enum Context {
    CODE,
    PARENTHESES,
    BACKTICKS,
    DOUBLE_QUOTES,
    SINGLE_QUOTES,
    ANSI_QUOTES
  }

  private record HereDocument(String delimiter, boolean literal) {}

  private final String script;
  private final Set<String> names;
  private final StringBuilder out = new StringBuilder();
  private final Deque<Context> contexts = new ArrayDeque<>(List.of(Context.CODE));
  private final Deque<HereDocument> pending = new ArrayDeque<>();
  private int at;

  private Substitution(String script, Set<String> names) {
    this.script = script;
    this.names = names;
  }

  /** For text that no shell reads. One pass, so a value that looks like a variable stays. */
  public static String plain(String text, Map<String, String> values) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      String name = nameAt(text, i, values.keySet());
      result.append(name == null ? text.substring(i, i + 1) : values.get(name));
      i += name == null ? 1 : name.length() + 2;
    }
    return result.toString();
  }

  /**
   * Rewrites a bash script to read each value from the environment, quoted as its place needs. No
   * value ever becomes part of the script's text.
   */
  public static String bash(String script, Set<String> names) {
    Substitution rewriter = new Substitution(script, names);
    while (rewriter.at < script.length()) {
      rewriter.step();
    }
    return rewriter.out.toString();
  }

  public static String environmentName(String name) {
    return "SERAI_VALUE_" + name;
  }

  private static @Nullable String nameAt(String text, int index, Set<String> names) {
    int end = text.charAt(index) == '%' ? text.indexOf('%', index + 1) : -1;
    return end > 0 && names.contains(text.substring(index + 1, end))
        ? text.substring(index + 1, end)
        : null;
  }

  private void step() {
    Context context = contexts.element();
    String name = nameAt(script, at, names);
    if (name != null) {
      String variable = environmentName(name);
      out.append(
          switch (context) {
            case SINGLE_QUOTES -> "'\"${" + variable + "}\"'";
            case ANSI_QUOTES -> "'\"${" + variable + "}\"$'";
            // This form is one word inside double quotes and outside them alike.
            default -> "${" + variable + "+\"${" + variable + "}\"}";
          });
      at += name.length() + 2;
    } else if (context != Context.SINGLE_QUOTES && sees("\\")) {
      copy(2);
    } else if (context == Context.SINGLE_QUOTES || context == Context.ANSI_QUOTES) {
      closeOn("'");
    } else if (sees("$(")) {
      open(Context.PARENTHESES, 2);
    } else if (sees("`") && context != Context.BACKTICKS) {
      open(Context.BACKTICKS, 1);
    } else if (context == Context.DOUBLE_QUOTES) {
      closeOn("\"");
    } else {
      code(context);
    }
  }

  private void code(Context context) {
    Matcher here = HERE_DOCUMENT.matcher(script).region(at, script.length());
    if (sees("$'")) {
      open(Context.ANSI_QUOTES, 2);
    } else if (sees("'") || sees("\"") || sees("(")) {
      open(
          sees("'")
              ? Context.SINGLE_QUOTES
              : sees("(") ? Context.PARENTHESES : Context.DOUBLE_QUOTES,
          1);
    } else if (sees("#") && (at == 0 || " \t\n;".indexOf(script.charAt(at - 1)) >= 0)) {
      copy(lineEnd() - at);
    } else if (sees("<<<")) {
      copy(3);
    } else if (here.lookingAt()) {
      pending.add(new HereDocument(here.group(2), !here.group(1).isEmpty()));
      out.append(sees("<<-") ? "<<-" : "<<").append(here.group(2));
      at = here.end();
    } else if (sees("\n")) {
      copy(1);
      while (!pending.isEmpty()) {
        body(pending.remove());
      }
    } else if (context == Context.CODE) {
      copy(1);
    } else {
      closeOn(context == Context.BACKTICKS ? "`" : ")");
    }
  }

  /** A quoted here-document cannot expand anything, so it becomes an unquoted one, escaped. */
  private void body(HereDocument document) {
    Map<String, String> references = new HashMap<>();
    names.forEach(
        name ->
            references.put(
                name, "${" + environmentName(name) + "+\"${" + environmentName(name) + "}\"}"));
    while (at < script.length()) {
      String line = script.substring(at, lineEnd());
      at += line.length() + 1;
      out.append(
              plain(document.literal() ? line.replaceAll("[\\\\$`]", "\\\\$0") : line, references))
          .append('\n');
      if (line.stripLeading().equals(document.delimiter())) {
        return;
      }
    }
  }

  private int lineEnd() {
    return script.indexOf('\n', at) < 0 ? script.length() : script.indexOf('\n', at);
  }

  private boolean sees(String text) {
    return script.startsWith(text, at);
  }

  private void open(Context context, int length) {
    contexts.push(context);
    copy(length);
  }

  private void closeOn(String mark) {
    if (sees(mark)) {
      contexts.pop();
    }
    copy(1);
  }

  private void copy(int length) {
    out.append(script, at, Math.min(script.length(), at + length));
    at += length;
  }
}
