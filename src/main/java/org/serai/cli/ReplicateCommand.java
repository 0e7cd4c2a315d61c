package org.serai.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Conflict;
import org.serai.pipeline.FileDeletionRunner;
import org.serai.storage.audit.Replicator;
import org.serai.transfer.Tombstone;
import picocli.CommandLine;

@CommandLine.Command(
    name = "replicate",
    description =
        "Fills new and missing replicas, and reads them back. It also finishes deletions that were left open because a location could not be reached.")
final class ReplicateCommand extends SiteCommand {
  @CommandLine.Parameters(paramLabel = "UUID", description = "Default: all stored AIPs.")
  private List<String> named = new ArrayList<>();

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    if (site.holdings().replicaNames().isEmpty()) {
      throw new Conflict("no replicas are named in " + site.home().settings());
    }
    Replicator replicator = site.replicator();
    if (named.isEmpty()) {
      site.sync().enterForgotten().forEach(terminal::complain);
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    Stream.of("copied", "already there", "missing").forEach(word -> counts.put(word, 0));
    for (UUID uuid :
        named.isEmpty()
            ? site.transfers().held()
            : named.stream()
                .map(typed -> site.holdings().aip(site.transfers().get(typed).uuid()).uuid())
                .toList()) {
      String name = site.transfers().get(uuid).transfer().packageName();
      for (Replicator.Result result : replicator.replicate(uuid)) {
        if (!result.problem().isEmpty()) {
          terminal.say("MISSING " + name + " in " + result.location() + ": " + result.problem());
        } else if (result.copied()) {
          terminal.say("copied  " + name + " to " + result.location());
        }
        counts.merge(
            !result.problem().isEmpty() ? "missing" : result.copied() ? "copied" : "already there",
            1,
            Integer::sum);
      }
    }
    List<String> left = new ArrayList<>();
    for (Tombstone tombstone :
        named.isEmpty() ? site.removal().unfinished() : List.<Tombstone>of()) {
      site.removal()
          .finish(tombstone)
          .forEach(
              problem ->
                  left.add("The deletion of " + tombstone.uuid() + " is unfinished: " + problem));
    }
    List<UUID> erasing =
        site.journal().erasures().unfinished().stream().filter(unused -> named.isEmpty()).toList();
    if (!erasing.isEmpty()) {
      try (Platform platform = start(site, terminal)) {
        for (UUID uuid : erasing) {
          platform
              .get(FileDeletionRunner.class)
              .finish(uuid)
              .forEach(
                  problem ->
                      left.add(
                          "The deletion of files from " + uuid + " is unfinished: " + problem));
        }
      }
    }
    left.forEach(terminal::complain);
    terminal.say(
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(joining(", ")));
    return counts.getOrDefault("missing", 0) == 0 && left.isEmpty() ? 0 : Main.FAILED;
  }
}
