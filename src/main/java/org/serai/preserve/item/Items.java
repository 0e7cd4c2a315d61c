package org.serai.preserve.item;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.serai.finding.Finding;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.rights.RightsStatement;
import org.serai.transfer.Bundles;
import org.serai.transfer.Changes;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Identifier;
import org.serai.transfer.Nature;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/**
 * Makes one item of the files that work only together, so that they get one record and one access
 * copy.
 */
@RouteBean("items")
public final class Items {
  static final int MAX_FILES = 20_000;
  private static final String TAG = "items";

  @Step(
      value =
          "Makes one item of a Mac bundle, a shapefile, a cue sheet with its sound, or a web page with its parts.",
      anywhere = true)
  public void join(TransferWork job) throws IOException {
    if (job.reingest().isPresent() || !job.wants(Option.JOIN_ITEMS)) {
      return;
    }
    ItemFinder finder = new ItemFinder(job);
    for (Entry listed : job.entries().pending(Pass.INSPECT)) {
      // The list is read ahead, so it does not show what has been joined since.
      if (ItemFinder.mayLead(listed.name())) {
        for (Entry file :
            job.entries().find(listed.uuid()).filter(ItemFinder::isFree).stream().toList()) {
          join(job, finder.ledBy(file));
        }
      }
    }
    finder.sites().forEach(site -> join(job, site));
  }

  private static void join(TransferWork job, List<Entry> files) {
    if (files.size() < 2) {
      return;
    }
    Entry main = files.get(0).withNature(Nature.ITEM);
    Optional<String> obstacle = obstacle(job, files);
    if (obstacle.isPresent()) {
      job.addFinding(
          TAG,
          Finding.info(
              "item-not-joined",
              main.name(),
              "it works only together with other files, but each stays a record by itself, because "
                  + obstacle.get()));
      return;
    }
    Changes changes =
        new Changes()
            .update(main)
            .event(
                main,
                Nature.event(
                    job.now(),
                    main,
                    "It and " + (files.size() - 1) + " other files are one item."));
    for (Entry file : files.subList(1, files.size())) {
      Entry part = file.withRole(Use.ORIGINAL, main.uuid(), file.path()).withNature(Nature.PART);
      changes
          .update(part)
          .event(
              part,
              Nature.event(
                  job.now(), part, "It is part of the item " + Bundles.recordName(main) + "."));
    }
    parents(job, files)
        .forEach(parent -> changes.state(main.uuid(), Identifier.ARCHIVAL_OBJECT, parent));
    job.commit(
        TAG,
        changes.addFinding(
            Finding.info(
                    "item-joined",
                    main.name(),
                    "it works only together with other files, so they are one item, with one digital object and one access copy")
                .because(
                    files.stream().skip(1).limit(50).map(Entry::name).collect(joining(", "))
                        + (files.size() > 51 ? ", and more" : ""))));
  }

  /** Where an archivist has treated the files as several records, that stands. */
  private static Optional<String> obstacle(TransferWork job, List<Entry> files) {
    if (files.size() > MAX_FILES) {
      return Optional.of("an item has at most " + MAX_FILES + " files");
    } else if (files.stream().map(file -> String.valueOf(file.parent())).distinct().count() > 1) {
      return Optional.of("they do not lie in the same package");
    } else if (files.stream().anyMatch(file -> !job.entries().copies(file.uuid()).isEmpty())) {
      return Optional.of("a copy was supplied for one of them");
    } else if (files.stream()
                .filter(file -> !job.facts(file.uuid(), Description.FACT).isEmpty())
                .count()
            > 1
        || parents(job, files).size() > 1) {
      return Optional.of("they are described separately");
    }
    return Optional.of("rights.csv covers only some of them")
        .filter(
            unused ->
                files.stream()
                        .map(
                            file ->
                                job.facts(file.uuid(), RightsStatement.FACT).stream()
                                    .anyMatch(
                                        each -> each.bearsOnAccess() && each.grant().allows()))
                        .distinct()
                        .count()
                    > 1);
  }

  private static List<String> parents(TransferWork job, List<Entry> files) {
    return files.stream()
        .flatMap(
            file ->
                job.facts(file.uuid(), Identifier.ARCHIVAL_OBJECT).stream()
                    .reduce((first, last) -> last)
                    .stream())
        .distinct()
        .toList();
  }
}
