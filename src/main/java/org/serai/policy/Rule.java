package org.serai.policy;

import java.util.List;
import org.serai.journal.Revisions;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;

/**
 * Which command runs for a purpose on which formats.
 *
 * @param thenTry the commands to try in turn where the first makes no copy that can be kept
 */
public record Rule(
    String id,
    Purpose purpose,
    Coverage coverage,
    String command,
    List<String> thenTry,
    Standing standing) {
  /**
   * Where a rule comes from, and whether it is in force.
   *
   * @param local it comes from the site's own files, and so beats a shipped rule
   * @param earlier its record before it was imported
   * @param blocksShipped while it is disabled, no shipped rule does its work instead
   */
  public record Standing(
      boolean local, Revisions.Tally earlier, boolean enabled, boolean blocksShipped) {}

  static final List<String> KEYS =
      List.of(
          "id",
          "description",
          "purpose",
          "formats",
          "families",
          "groups",
          "except",
          "default",
          "command",
          "then-try",
          "enabled",
          "blocks-shipped",
          "replaces",
          "modified",
          "attempts",
          "successes");

  static Rule read(YamlNode node, boolean local) {
    return new Rule(
        node.required("id").asText(),
        node.required("purpose").as(Purpose::of),
        Coverage.read(node),
        node.required("command").asText(),
        node.texts("then-try"),
        new Standing(
            local,
            new Revisions.Tally(count(node, "attempts"), count(node, "successes")),
            node.flag("enabled", true),
            node.flag("blocks-shipped", false)));
  }

  /** For trying a command outside the policy. */
  public static Rule forTrial(String id, Purpose purpose, String command) {
    return new Rule(
        id,
        purpose,
        Coverage.NOTHING,
        command,
        List.of(),
        new Standing(true, new Revisions.Tally(0, 0), true, false));
  }

  Rule withFamiliesOf(Formats formats) {
    return new Rule(id, purpose, coverage.withFamiliesOf(formats), command, thenTry, standing);
  }

  public boolean enabled() {
    return standing.enabled();
  }

  public boolean local() {
    return standing.local();
  }

  /** Whether it came from Archivematica's registry. */
  public boolean isImported() {
    return local() && id.startsWith(FprDump.PREFIX);
  }

  private static int count(YamlNode node, String key) {
    return node.field(key).map(value -> value.as(Values::number)).orElse(0);
  }

  /** How strongly it claims a format: 0 if not at all. Naming a format beats naming its group. */
  int claimOn(Format format) {
    int claim = coverage.names(format) ? 2 : coverage.includesByGroup(format) ? 1 : 0;
    return claim > 0 && local() ? claim + 2 : claim;
  }
}
