package org.serai.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.intake.control.ControlFiles;
import org.serai.pipeline.Pipeline;
import org.serai.policy.PolicyStore;
import org.serai.reingest.Choices;
import org.serai.service.MetadataTrial;
import org.serai.service.PolicyImpact;
import org.serai.service.ReingestRequests;
import org.serai.storage.location.LocationUnreachable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.tool.Processes;
import org.serai.transfer.Reingest;
import picocli.CommandLine;

@CommandLine.Command(
    name = "reingest",
    description = "Makes the next version of stored AIPs. Their originals never change.",
    footer = "%nExit codes: 0 all stored, 1 rejected or error, 2 usage, 3 waiting for a decision.")
final class ReingestCommand extends SiteCommand {
  @CommandLine.Parameters(
      paramLabel = "UUID",
      description = "An AIP. The start of its UUID will do.")
  private List<String> named = new ArrayList<>();

  @CommandLine.Option(
      names = "--metadata",
      paramLabel = "DIR",
      description =
          "Control files. A rights.csv replaces all rights in the AIP, and a metadata.csv or metadata.json all descriptions.")
  private @Nullable Path metadata;

  @CommandLine.Option(
      names = "--only-named",
      description = "With --metadata: files that the new rows do not reach keep what they have.")
  private boolean onlyNamed;

  @CommandLine.Option(
      names = "--normalize",
      description =
          "Identifies again, and makes all copies and the DIP by today's policy. Supplied copies stay.")
  private boolean normalize;

  @CommandLine.Option(
      names = "--outdated",
      description =
          "Makes only the copies that today's policy would make differently, that failed, or that were never compared. Without a UUID, in all AIPs.")
  private boolean outdated;

  @CommandLine.Option(
      names = "--rule",
      paramLabel = "ID",
      description = "With --outdated: only the copies of this rule.")
  private String rule = "";

  @CommandLine.Option(
      names = "--reason",
      paramLabel = "TEXT",
      description = "Why, for the reingestion event.")
  private String reason = "";

  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides one key of the AIP's processing configuration.")
  private Map<String, String> set = new LinkedHashMap<>();

  @CommandLine.Option(
      names = "--dry-run",
      description =
          "Tells what would change, with each file that would open or close, and changes nothing.")
  private boolean dryRun;

  @CommandLine.Mixin private ForegroundRun foreground = new ForegroundRun();

  @Override
  boolean handsOver() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    ReingestRequests.Wish wish = wish(site);
    Set<UUID> aips = new LinkedHashSet<>();
    for (String typed : named) {
      aips.add(site.holdings().aip(site.aips().find(typed)).uuid());
    }
    ImpactView view = new ImpactView(terminal, foreground.printsJson());
    if (outdated || (dryRun && normalize)) {
      PolicyImpact.Impact impact =
          site.impact().of(named.isEmpty() ? site.transfers().held() : aips, wish, Long.MAX_VALUE);
      if (dryRun || !foreground.printsJson()) {
        view.print(impact);
      }
      if (metadata == null && outdated) {
        aips.removeIf(uuid -> !isUnderWay(site, uuid));
        impact.aips().forEach(aip -> aips.add(aip.uuid()));
        // One that was cut short may have replaced its outdated copies already.
        site.transfers()
            .held()
            .forEach(
                uuid -> {
                  if (named.isEmpty() && isUnderWay(site, uuid)) {
                    aips.add(uuid);
                  }
                });
      }
    }
    if (dryRun) {
      return tryMetadata(site, view, aips, wish);
    }
    if (aips.isEmpty()) {
      return 0;
    }
    if (outdated
        && !foreground.approves()
        && !foreground.printsJson()
        && !confirms(terminal, "Make new versions of these AIPs?")) {
      return Main.FAILED;
    }
    return reingest(site, terminal, aips, wish);
  }

  private boolean isUnderWay(Site site, UUID uuid) {
    return site.journal()
        .reingests()
        .find(uuid)
        .or(() -> site.journal().of(uuid).last(uuid, Reingest.UNTOLD))
        .filter(
            request -> request.remake() == Reingest.Remake.OUTDATED && request.rule().equals(rule))
        .isPresent();
  }

  private ReingestRequests.Wish wish(Site site) throws IOException {
    if (metadata == null && !normalize && !outdated) {
      throw new BadRequest("say what is to change: --metadata DIR, --normalize or --outdated");
    }
    if (named.isEmpty() && (!outdated || metadata != null)) {
      throw new BadRequest(
          metadata == null
              ? "name the AIPs by their UUIDs, or use --outdated"
              : "--metadata needs the UUID of an AIP");
    }
    if ((onlyNamed && metadata == null) || (!rule.isEmpty() && !outdated)) {
      throw new BadRequest("--only-named goes with --metadata, and --rule with --outdated");
    }
    PolicyStore.Current policy = site.policies().refresh();
    if ((normalize || outdated) && !policy.mistakes().isEmpty()) {
      throw new Conflict("the policy files have a mistake: " + policy.mistakes());
    }

    return new ReingestRequests.Wish(
        user(),
        reason.isBlank() && outdated ? "the policy would now make its copies differently" : reason,
        metadata == null
            ? Reingest.Metadata.NONE
            : onlyNamed ? Reingest.Metadata.NAMED : Reingest.Metadata.ALL,
        metadata == null ? null : controlFolder(site, metadata),
        outdated
            ? Reingest.Remake.OUTDATED
            : normalize ? Reingest.Remake.ALL : Reingest.Remake.NONE,
        site.impact().knownRule(rule),
        Choices.check(set));
  }

  /** A folder that is laid out like a transfer has its control files in metadata/. */
  private static Path controlFolder(Site site, Path typed) throws IOException {
    if (!Files.isDirectory(typed)) {
      throw new BadRequest(
          "--metadata: "
              + typed
              + " is not a folder; name the one that holds rights.csv or metadata.csv");
    }
    Path folder = typed.toRealPath();
    if (site.home().root().startsWith(folder)) {
      throw new BadRequest("--metadata: " + typed + " holds Serai's home");
    }
    boolean hasControlFile =
        Trees.children(folder).stream()
            .map(TrueNames::of)
            .anyMatch(name -> ControlFiles.isKnown(name) && !name.endsWith("MCP.xml"));
    return !hasControlFile && Files.isDirectory(folder.resolve("metadata"))
        ? folder.resolve("metadata").toRealPath()
        : folder;
  }

  private int tryMetadata(Site site, ImpactView view, Set<UUID> aips, ReingestRequests.Wish wish)
      throws IOException {
    boolean accepted = true;
    for (UUID uuid : metadata == null ? Set.<UUID>of() : aips) {
      try (MetadataTrial trial = site.reingests().tryMetadata(uuid, wish)) {
        view.print(trial.outcome());
        accepted &= trial.outcome().accepted();
      }
    }
    return accepted ? 0 : Main.FAILED;
  }

  private void confirm(Terminal terminal, MetadataTrial.Outcome outcome) throws IOException {
    if (outcome.opens() > 0 && !foreground.printsJson()) {
      new ImpactView(terminal, false).print(outcome);
      if (!foreground.approves() && !confirms(terminal, "Store these rights?")) {
        throw new Conflict("its rights were not changed");
      }
    }
  }

  private int reingest(Site site, Terminal terminal, Set<UUID> aips, ReingestRequests.Wish wish)
      throws IOException {
    Set<Integer> codes = new HashSet<>();
    Pipeline.warmUp(site.policies(), site.signatures());
    try (Platform platform = start(site, terminal)) {
      for (UUID uuid : aips) {
        try {
          OptionalInt made = site.reingests().untold(uuid, wish);
          // Only a person who names an AIP may end another reingest of it.

          int version =
              made.isPresent()
                  ? made.getAsInt()
                  : named.isEmpty() && !isUnderWay(site, uuid)
                      ? site.reingests().submitIfIdle(uuid, wish)
                      : site.reingests().submit(uuid, wish, outcome -> confirm(terminal, outcome));
          site.reingests().awaitTelling(uuid);
          try (Locks.Held unused = site.home().locks().lock(Home.lockName(uuid))) {
            codes.add(foreground.runUntilItStops(site, terminal, platform, uuid, version));
          }
        } catch (Conflict | LocationUnreachable e) {
          terminal.complain("serai: " + uuid + ": " + Fault.describe(e));
          codes.add(Main.FAILED);
        }
        if (platform.get(Processes.class).isStopping()) {
          terminal.complain("Stopped. The same command goes on from here.");
          return Main.FAILED;
        }
      }
      foreground.end(site, platform);
    }
    return codes.contains(Main.FAILED) ? Main.FAILED : Collections.max(codes);
  }
}
