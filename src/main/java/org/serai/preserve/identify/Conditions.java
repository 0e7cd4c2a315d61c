package org.serai.preserve.identify;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.regex.Pattern;
import org.serai.container.FileStart;
import org.serai.container.set.FileSet;
import org.serai.job.FileJob;
import org.serai.tool.command.Commands;
import org.serai.transfer.Condition;

/**
 * Finds the originals and supplied copies that cannot be used as they came, and says what to ask
 * the donor for.
 */
final class Conditions {
  /** The starts of the kinds that are known to {@link FileEnding} or {@link Passwords}. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?s)\\xff\\xd8|%PDF|\\x89PNG|GIF8|PK|II\\*|MM\\x00|RIFF|FORM|....ftyp|\\xd0\\xcf|7z|Rar!|....jP  |\\xffO\\xffQ|fLaC|OggS|\\x1aE\\xdf\\xa3|\\{\\\\rtf");

  private Conditions() {}

  /** Returns whether it is cut short. */
  static boolean check(Commands commands, FileJob file) throws IOException {
    String start = FileStart.sample(file, file.path());
    if (!KNOWN.matcher(start).lookingAt()) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(file.path())) {
      FileEnding end = new FileEnding(channel);
      Optional<String> cut = end.cutShort(start);
      if (cut.isPresent() && FileSet.of(file.contents(), file.entry()).isEmpty()) {
        file.changes().state(file.entry().uuid(), Condition.FACT, Condition.CUT_SHORT);
        file.warn(
            "cut-short",
            "it begins as "
                + cut.get()
                + ", but looks cut short, as a broken download or a full disk leaves a file. Ask the donor for a whole copy");
        return true;
      } else if (cut.isEmpty() && Passwords.isNeeded(commands, file, start, end)) {
        file.changes().state(file.entry().uuid(), Condition.FACT, Condition.LOCKED);
        file.warn(
            "password-needed",
            "it needs a password, so nobody can read it as it is. Ask the donor for the password, or for a copy without one");
      }
      return false;
    }
  }
}
