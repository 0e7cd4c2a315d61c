package org.serai.transfer;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.support.text.Values;

/**
 * The codes in the PREMIS event of a copy's comparison. Its detail is a list of {@code
 * key="value"}, and its note is the verdict, a colon, and then words that nothing reads.
 *
 * @param command the id of the command that made the copy
 * @param verdict empty in an event of 0.1.0, which compared less
 */
public record Verification(Optional<String> command, Optional<CopyVerdict> verdict) {
  private static final String TYPE = "verification";
  private static final Pattern COMMAND = Pattern.compile("; command=\"([^\"]*)\"$");

  public static Event event(
      Instant time, Use purpose, String command, CopyVerdict verdict, String words) {
    return Event.at(
        time,
        TYPE,
        Event.BY_SERAI + "; " + key(purpose) + "; command=\"" + command + "\"",
        verdict.premisOutcome(),
        label(verdict) + words);
  }

  /** Present if the event is the comparison of a copy for this purpose, and that copy was kept. */
  public static Optional<Verification> ofKeptCopy(Event event, Use purpose) {
    if (!event.type().equals(TYPE)
        || !event.detail().contains(key(purpose))
        || event.outcome().equals(CopyVerdict.WRONG.premisOutcome())) {
      return Optional.empty();
    }
    Matcher command = COMMAND.matcher(event.detail());
    return Optional.of(
        new Verification(
            command.find() ? Optional.of(command.group(1)) : Optional.empty(),
            Stream.of(CopyVerdict.values())
                .filter(each -> event.note().startsWith(label(each)))
                .findFirst()));
  }

  private static String key(Use purpose) {
    return "purpose=\"" + purpose.label() + "\"";
  }

  private static String label(CopyVerdict verdict) {
    return Values.label(verdict).replace('-', ' ') + ": ";
  }
}
