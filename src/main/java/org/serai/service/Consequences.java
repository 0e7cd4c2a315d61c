package org.serai.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Conflict;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.TransferState;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Digests;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.Tombstone;
import org.serai.transfer.Use;

/** Works out the {@link Consequence} of each act on a transfer or an AIP that cannot be undone. */
public record Consequences(
    TransferJobs jobs, Deaccession deaccession, RightsOverview rights, PolicyImpact impact) {
  private static final int MOST_NAMED = 20;
  private static final int MOST_LOOKED_AT = 20_000;

  private TransferState state(UUID transfer) {
    return jobs.journal().transfers().get(transfer);
  }

  private String name(UUID transfer) {
    return "\"" + state(transfer).transfer().name() + "\"";
  }

  private String identity(UUID transfer) {
    TransferState state = state(transfer);
    return transfer
        + ", with "
        + counted(jobs.journal().of(transfer).entries().count(Use.ORIGINAL), "file")
        + ", received on "
        + LocalDate.ofInstant(state.transfer().created(), jobs.clock().getZone())
        + ".";
  }

  private String version(UUID aip) {
    return "version " + jobs.journal().versions().current(aip).map(AipVersion::number).orElse(0);
  }

  static String counted(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The first of many, and how many more there are. */
  public static List<String> some(Stream<String> first, long all) {
    return Stream.concat(
            first.limit(MOST_NAMED),
            all > MOST_NAMED ? Stream.of("And " + (all - MOST_NAMED) + " more.") : Stream.empty())
        .toList();
  }

  /** Of rejecting or cancelling it, or its reingest. */
  public Consequence ofEnding(UUID transfer, String verb) {
    Optional<Reingest> reingest = jobs.journal().reingests().find(transfer);
    Status status = state(transfer).status();
    return reingest
        .map(
            request ->
                new Consequence(
                    "Call off the reingest of " + name(transfer) + "?",
                    List.of(
                        "Version " + request.version() + " is not made, and the stored one stays.",
                        "What its rights have closed stays closed."),
                    "Call it off",
                    request.time().toString()))
        .orElseGet(
            () ->
                new Consequence(
                    verb + " the transfer " + name(transfer) + "?",
                    List.of(
                        "It is " + (status.isRunnable() ? transfer + "." : identity(transfer)),
                        "No AIP is stored, and the work on it is dropped. What was handed in is kept, and can be handed in again."),
                    verb + " it",
                    String.valueOf(status.isFinal()) + state(transfer).progress().question()));
  }

  /** Of the whole AIP, unless a file is named. */
  public Consequence ofAskingToDelete(UUID aip, String file) throws IOException {
    List<String> doomed =
        file.isEmpty()
            ? List.of("The AIP " + identity(aip))
            : deaccession.files().plan(aip, deaccession.files().named(aip, List.of(file))).stream()
                .flatMap(each -> each.lines().stream())
                .toList();
    return new Consequence(
        "Ask for the deletion of " + (file.isEmpty() ? "" : "a file in ") + name(aip) + "?",
        Stream.concat(
                doomed.stream(),
                Stream.of("Nothing is deleted until a second administrator agrees."))
            .toList(),
        "Ask for the deletion",
        version(aip));
  }

  public Consequence ofDeleting(UUID aip) {
    Tombstone asked = deaccession.requested(aip);
    List<String> doomed =
        asked.files().isEmpty() ? List.of("The AIP " + identity(aip)) : deaccession.doomed(aip);
    return new Consequence(
        "Delete " + (asked.files().isEmpty() ? "" : "these files of ") + name(aip) + " for good?",
        Stream.concat(
                doomed.stream(),
                Stream.of(
                    asked.account(),
                    "It goes from every version, replica and DIP, and cannot be brought back."))
            .toList(),
        "Delete for good",
        version(aip) + asked.time());
  }

  /** Of all files that wait, unless one is named. */
  public Consequence ofOpening(UUID aip, @Nullable UUID file) {
    Iterable<RightsOverview.Change> waiting =
        rights.all(rights.filter(RightsOverview.Part.WAITING, 0).in(aip));
    Supplier<Stream<RightsOverview.Change>> chosen =
        () ->
            StreamSupport.stream(waiting.spliterator(), false)
                .filter(each -> file == null || each.file().equals(file));
    MessageDigest list = Digests.start(Digests.SHA256);
    chosen.get().forEach(each -> list.update(each.file().toString().getBytes(UTF_8)));
    long count = chosen.get().count();
    if (count == 0) {
      throw new Conflict("no such opening waits for approval any more");
    }
    return new Consequence(
        "Open " + counted(count, "file") + " of " + name(aip) + " to the public?",
        some(chosen.get().map(each -> each.name() + ": " + each.reason()), count),
        "Open to the public",
        Digests.hex(list));
  }

  public Consequence ofLiftingHolds(UUID transfer, UUID file) throws IOException {
    TransferView job = jobs.load(transfer);
    Access access = Access.of(job, job.rulings(), FileViews.entry(job, file.toString()));
    List<String> statements =
        job.facts(file, RightsStatement.FACT).stream()
            .map(RightsStatement::grant)
            .distinct()
            .map(
                grant ->
                    "Its rights say: "
                        + grant.act()
                        + " "
                        + Objects.toString(grant.restriction(), ""))
            .toList();
    return new Consequence(
        "Lift the hold on " + access.file() + "?",
        Stream.of(
                List.of("It is closed because " + access.reason() + "."),
                access.hits(),
                statements,
                List.of("It then opens at once, if its rights allow that."))
            .flatMap(List::stream)
            .toList(),
        "Yes, lift it",
        version(transfer));
  }

  /** Of a reingest of these AIPs that makes copies again. */
  public Consequence ofRemaking(Iterable<UUID> aips, ReingestRequests.Wish wish)
      throws IOException {
    PolicyImpact.Impact touched = impact.of(aips, wish, MOST_LOOKED_AT);
    if (touched.complete() && touched.files() == 0) {
      throw new Conflict("no copy would be made differently, so no version was made");
    }
    return new Consequence(
        "Make the copies of "
            + (touched.complete() ? "" : "more than ")
            + counted(touched.files(), "file")
            + " again?",
        some(
            touched.aips().stream()
                .map(
                    aip ->
                        aip.name()
                            + " gets a new version, with new copies of "
                            + counted(aip.files(), "file")
                            + "."),
            touched.aips().size()),
        "Make them again",
        "policy " + jobs.policies().refresh().revision());
  }
}
