package org.serai.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.serai.archivesspace.delivery.DeliveryQueue;
import org.serai.archivesspace.export.RebuiltRecords;
import org.serai.home.ActivityLog;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.intake.ConfigurationCheck;
import org.serai.intake.TransferQueue;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.journal.Revisions;
import org.serai.journal.Transfers;
import org.serai.pipeline.DeletionRunner;
import org.serai.policy.PolicyStore;
import org.serai.policy.pronom.Signatures;
import org.serai.reingest.VersionOutcome;
import org.serai.search.SearchIndex;
import org.serai.service.ActivityReport;
import org.serai.service.Aips;
import org.serai.service.Deaccession;
import org.serai.service.Decisions;
import org.serai.service.FileDeletions;
import org.serai.service.HoldingsReport;
import org.serai.service.PolicyImpact;
import org.serai.service.Redelivery;
import org.serai.service.ReingestRequests;
import org.serai.service.RightsOverview;
import org.serai.service.Searches;
import org.serai.service.Summaries;
import org.serai.storage.Fetcher;
import org.serai.storage.PresentVersion;
import org.serai.storage.audit.Auditor;
import org.serai.storage.audit.Repairer;
import org.serai.storage.audit.Replicator;
import org.serai.storage.audit.ScheduledAudit;
import org.serai.storage.history.HistoryKeeper;
import org.serai.storage.holdings.Absences;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Locations;
import org.serai.storage.rebuild.JournalRebuilder;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Programs;
import org.serai.watch.DropSubmitter;
import org.serai.web.account.Accounts;

/**
 * An open home, and the parts that work on it without Camel. Only the program's entry points know
 * it: they hand each other class the parts that it needs. Opening one starts nothing.
 */
public record Site(
    Home home,
    SettingsFile settings,
    Journal journal,
    Signatures signatures,
    Programs programs,
    PolicyStore policies,
    JournalSync sync,
    SearchIndex index,
    Clock clock)
    implements AutoCloseable {
  public static Site open(Home home, Map<String, String> environment, Clock clock)
      throws IOException {
    SettingsFile settings = new SettingsFile(home, environment);
    Journal journal = Journal.open(home, settings.current().cluster().database(), clock);
    Signatures signatures = new Signatures(home);
    Programs programs = new Programs(environment);
    PolicyStore policies =
        new PolicyStore(
            home, journal.revisions(), signatures, programs, new ActivityLog(home, clock));
    Holdings holdings = new Holdings(new Locations(home, settings), journal);
    TransferJobs jobs =
        new TransferJobs(home, journal, settings, policies, signatures, programs, clock);
    JournalSync sync =
        new JournalSync(
            new HistoryKeeper(holdings, new Absences(), clock), rebuilder(holdings, jobs));
    return new Site(
        home,
        settings,
        journal,
        signatures,
        programs,
        policies,
        sync,
        new SearchIndex(jobs, holdings, sync),
        clock);
  }

  public Transfers transfers() {
    return journal.transfers();
  }

  public Revisions revisions() {
    return journal.revisions();
  }

  public Configurations configurations() {
    return new Configurations(home);
  }

  public ConfigurationCheck configurationCheck() {
    return new ConfigurationCheck(jobs());
  }

  public TransferJobs jobs() {
    return new TransferJobs(home, journal, settings, policies, signatures, programs, clock);
  }

  public TransferQueue queue() {
    return new TransferQueue(journal, policies, settings, activity(), clock);
  }

  public Decisions decisions() {
    return new Decisions(journal, transfers(), jobs(), clock);
  }

  public Summaries summaries() {
    return new Summaries(journal, jobs());
  }

  public Redelivery redelivery() {
    return new Redelivery(jobs(), deliveryQueue(), sync);
  }

  public DeliveryQueue deliveryQueue() {
    return new DeliveryQueue(journal, home);
  }

  public RightsOverview rightsOverview() {
    return new RightsOverview(journal, settings, clock);
  }

  public Locations locations() {
    return new Locations(home, settings);
  }

  public Holdings holdings() {
    return new Holdings(locations(), journal);
  }

  public Auditor auditor() {
    return new Auditor(holdings(), journal, clock, jobs().hooks(), sync);
  }

  public Replicator replicator() {
    return new Replicator(holdings(), auditor(), clock);
  }

  public Repairer repairer() {
    return new Repairer(holdings(), auditor(), replicator(), jobs(), clock);
  }

  public Fetcher fetcher() {
    return new Fetcher(holdings(), auditor());
  }

  public Aips aips() {
    return new Aips(journal, holdings(), rebuilder(), sync);
  }

  private PresentVersion presentVersion() {
    return new PresentVersion(holdings(), auditor());
  }

  public ReingestRequests reingests() {
    return new ReingestRequests(jobs(), holdings(), presentVersion(), sync);
  }

  public PolicyImpact impact() {
    return new PolicyImpact(jobs());
  }

  public DeletionRunner removal() {
    return new DeletionRunner(jobs(), holdings());
  }

  public Deaccession deaccession() {
    return new Deaccession(
        journal, holdings(), removal(), rebuilder(), new FileDeletions(jobs(), sync), clock);
  }

  public JournalRebuilder rebuilder() {
    return rebuilder(holdings(), jobs());
  }

  private static JournalRebuilder rebuilder(Holdings holdings, TransferJobs jobs) {
    return new JournalRebuilder(holdings, jobs, new RebuiltRecords(jobs.journal()));
  }

  public Accounts accounts() {
    return new Accounts(activity());
  }

  public Searches searches() {
    return new Searches(index, jobs(), holdings());
  }

  public HoldingsReport holdingsReport() {
    return new HoldingsReport(jobs(), holdings(), index);
  }

  public ActivityLog activity() {
    return new ActivityLog(home, clock);
  }

  public ActivityReport activityReport() {
    return new ActivityReport(activity(), journal);
  }

  /** What Spring may hand to the beans that it makes. */
  List<Object> parts() {
    return List.of(
        home,
        settings,
        journal,
        signatures,
        programs,
        policies,
        clock,
        transfers(),
        revisions(),
        configurations(),
        configurationCheck(),
        jobs(),
        jobs().hooks(),
        queue(),
        decisions(),
        summaries(),
        redelivery(),
        deliveryQueue(),
        rightsOverview(),
        locations(),
        holdings(),
        auditor(),
        replicator(),
        repairer(),
        fetcher(),
        sync,
        aips(),
        presentVersion(),
        reingests(),
        impact(),
        removal(),
        deaccession(),
        new VersionOutcome(journal, jobs(), presentVersion()),
        accounts(),
        activity(),
        activityReport(),
        index,
        searches(),
        holdingsReport(),
        new ScheduledAudit(holdings(), auditor(), settings, home),
        new DropSubmitter(home, transfers(), configurations(), configurationCheck(), queue()));
  }

  @Override
  public void close() {
    try (journal) {
      index.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
