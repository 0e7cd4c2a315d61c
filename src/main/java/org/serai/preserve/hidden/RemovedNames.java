package org.serai.preserve.hidden;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The sheets that a workbook loses, and the names that go with them. A formula that may use one is
 * replaced by its stored value, which does no harm where the doubt was needless.
 */
final class RemovedNames {
  private static final String APART = "[\\p{L}\\p{N}_]";

  /** A sheet that is named by a text, or that lies within a range of sheets. */
  private static final String UNNAMED =
      "INDIRECT\\(|\\bSHEETS?\\(|(?<!"
          + APART
          + ")[\\p{L}\\p{N}_ ]++:[\\p{L}\\p{N}_ ]++'?!|:\\$?[^.:\\[\\]]++\\.\\$?[A-Z]++\\$?\\d++\\]";

  /** A name that stands for a range or a formula. */
  record Definition(String name, String meaning) {}

  private final List<String> patterns = new ArrayList<>();
  private @Nullable Pattern any;

  void addSheet(String name) {
    if (patterns.isEmpty()) {
      patterns.add(UNNAMED);
    }
    add("(?:" + Pattern.quote(name) + "|" + Pattern.quote(name.replace("'", "''")) + ")'?[!.:]");
    // LibreOffice keeps its copy of a sheet in another file under such a name.
    if (name.contains("'#")) {
      add("'[^']*'#");
    }
  }

  void addName(String name) {
    add(Pattern.quote(name) + "(?!" + APART + ")");
  }

  /** Adds those that depend on what is removed, directly or through one another. */
  void addDependent(List<Definition> definitions) {
    List<Definition> rest = new ArrayList<>(definitions);
    while (true) {
      List<Definition> lost = rest.stream().filter(each -> areIn(each.meaning())).toList();
      if (lost.isEmpty()) {
        return;
      }
      lost.forEach(each -> addName(each.name()));
      rest.removeAll(lost);
    }
  }

  private void add(String pattern) {
    patterns.add("(?<!" + APART + ")" + pattern);
    any = null;
  }

  boolean areIn(String formula) {
    if (patterns.isEmpty()) {
      return false;
    }
    if (any == null) {
      any =
          Pattern.compile(
              String.join("|", patterns), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }
    return any.matcher(formula).find();
  }
}
