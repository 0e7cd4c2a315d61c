package org.serai.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.job.HookQueue;
import org.serai.journal.Audits;
import org.serai.pipeline.HookRunner;
import org.serai.storage.audit.Repairer;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.support.text.Json;
import org.serai.transfer.Product;
import picocli.CommandLine;

@CommandLine.Command(
    name = "verify",
    description =
        "Reads every replica of stored AIPs whole, checks their fixity, and records the audit.",
    footer =
        "%nExit codes: 0 all sound, 1 a fault was found or there was nothing to verify, 2 usage.")
final class VerifyCommand extends SiteCommand {
  @CommandLine.Parameters(
      paramLabel = "AIP",
      description = "A UUID, or the path of an AIP or of a store. Default: all stored AIPs.")
  private List<String> named = new ArrayList<>();

  @CommandLine.Option(
      names = "--repair",
      description =
          "Mends what is damaged or missing from a sound replica, and keeps the damaged bytes aside.")
  private boolean repair;

  @CommandLine.Option(names = "--json", description = "Prints one line of JSON for each AIP.")
  private boolean json;

  private int verified;
  private int failed;
  private int repaired;
  private boolean unseen;

  private record Line(
      String aip,
      Instant time,
      long files,
      List<String> faults,
      @JsonProperty("copies") List<Audits.ReplicaAudit> replicas,
      List<Repairer.Repair> repairs) {}

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Holdings holdings = site.holdings();
    if (named.isEmpty()) {
      site.sync().enterForgotten().forEach(terminal::complain);
      for (UUID uuid : site.transfers().held()) {
        verify(site, terminal, uuid);
      }
      verify(site, terminal, holdings.survey(), aip -> !holdings.isKnownReplica(aip));
    }
    for (String typed : named) {
      StoredPackage stored = site.locations().open(typed);
      if (!stored.exists()) {
        verify(site, terminal, held(site, typed));
      } else if (isStore(stored)) {
        verify(
            site,
            terminal,
            holdings.survey(List.of(stored.location().below(stored.name()))),
            aip -> true);
      } else {
        verify(site, terminal, stored);
      }
    }
    if (!json) {
      terminal.say(
          verified
              + " verified, "
              + failed
              + " failed"
              + (repair ? ", " + repaired + " repaired" : ""));
    }
    if (failed + repaired > 0) {
      callHooks(site, terminal);
    }
    if (verified == 0) {
      terminal.complain("serai: no AIP was found, so nothing was verified");
    }
    return failed == 0 && verified > 0 && !unseen ? 0 : Main.FAILED;
  }

  /** Camel takes seconds to start, so it does only if a route or a notice may be waiting. */
  private void callHooks(Site site, Terminal terminal) throws IOException {
    if (!Home.yamlFiles(site.home().routes()).isEmpty()
        || Stream.of(HookQueue.MAIL, HookQueue.WEBHOOK).anyMatch(site.jobs().hooks()::isWanted)) {
      try (Platform platform = start(site, terminal)) {
        platform.get(HookRunner.class).runDue();
      }
    }
  }

  private static UUID held(Site site, String typed) {
    try {
      return site.holdings().aip(site.transfers().get(typed).uuid()).uuid();
    } catch (NotFound e) {
      throw new NotFound(typed + " is neither the path nor the UUID of a stored AIP");
    }
  }

  private static boolean isStore(StoredPackage stored) throws IOException {
    return !stored.isArchive()
        && PackageName.of(stored.name()).isEmpty()
        && stored.location().below(stored.name()).list().stream()
            .map(StoredPackage::name)
            .noneMatch(name -> name.matches("bagit\\.txt|manifest-\\w+\\.txt"));
  }

  private void verify(
      Site site, Terminal terminal, StoreSurvey survey, Predicate<StoredPackage> wanted)
      throws IOException {
    for (StoredPackage aip : survey.aips().stream().filter(wanted).toList()) {
      verify(site, terminal, aip);
    }
    RebuildCommand.nameTheRest(survey, terminal);
    unseen |= !survey.unreachable().isEmpty();
  }

  private void verify(Site site, Terminal terminal, StoredPackage stored) throws IOException {
    Optional<StoredAip> known =
        site.holdings()
            .namedLike(stored)
            .filter(
                aip ->
                    aip.address().equals(stored.address())
                        || (repair && site.holdings().isKnownReplica(stored)));
    if (known.isPresent()) {
      verify(site, terminal, known.get().uuid());
      return;
    }
    Audits.Audit audit = site.auditor().audit(stored);
    tell(
        terminal,
        stored.address(),
        audit,
        repair && !audit.passed()
            ? List.of(
                new Repairer.Repair(
                    stored.address(),
                    false,
                    "nothing was changed: it is no replica that the journal knows"))
            : List.of());
  }

  private void verify(Site site, Terminal terminal, UUID uuid) throws IOException {
    String address = site.journal().of(uuid).products().address(Product.AIP).orElseThrow();
    try {
      Repairer.Result result =
          repair
              ? site.repairer().repair(uuid)
              : new Repairer.Result(List.of(), site.auditor().audit(uuid).asAudit());
      tell(terminal, address, result.audit(), result.repairs());
    } catch (NotFound deleted) {
      terminal.complain("serai: " + Fault.describe(deleted));
    } catch (Fault e) {
      tell(
          terminal,
          address,
          new Audits.Audit(address, site.clock().instant(), 0, List.of(Fault.describe(e))),
          List.of());
    }
  }

  private void tell(
      Terminal terminal, String address, Audits.Audit audit, List<Repairer.Repair> repairs) {
    verified++;
    failed += audit.passed() ? 0 : 1;
    repaired += repairs.stream().anyMatch(Repairer.Repair::mended) ? 1 : 0;
    if (json) {
      terminal
          .out()
          .println(
              Json.write(
                  new Line(
                      address,
                      audit.time(),
                      audit.files(),
                      audit.faults(),
                      audit.replicas(),
                      repairs)));
      return;
    }
    terminal.say(
        (audit.passed() ? "ok      " : "FAILED  ")
            + address
            + (audit.extent().isEmpty() ? "" : " (" + audit.extent() + ")"));
    audit.faults().forEach(fault -> terminal.say("  " + fault));
    repairs.forEach(
        each ->
            terminal.say(
                (each.mended() ? "  repaired " : "  not repaired ")
                    + each.address()
                    + ": "
                    + each.note()));
  }
}
