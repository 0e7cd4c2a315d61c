package org.serai.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.access.FileRights;
import org.serai.access.Ruling;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.home.Scratch;
import org.serai.job.Acceptance;
import org.serai.job.Batch;
import org.serai.job.PublicationCounts;
import org.serai.job.Rulings;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Page;
import org.serai.reingest.NewMetadata;
import org.serai.reingest.NextVersion;
import org.serai.rights.Publication;
import org.serai.rights.PublicationCount;
import org.serai.rights.RightsChange;
import org.serai.rights.UnstoredRights;
import org.serai.support.disk.Digests;
import org.serai.support.text.Spool;
import org.serai.transfer.Entry;
import org.serai.transfer.Reingest;
import org.serai.transfer.Use;

/**
 * What new metadata would do to a stored AIP. It is read into the journal in a transaction that is
 * then undone. The lists lie in a scratch folder until this is closed, so that memory stays flat.
 */
public final class MetadataTrial implements AutoCloseable {
  private final Scratch scratch;
  private final Path folder;
  private final Outcome outcome;

  /** One file that would open or close today. */
  public record FileChange(UUID uuid, String file, RightsChange.Kind change, String reason) {
    public String line() {
      return (change == RightsChange.Kind.WILL_OPEN ? "opens " : "closes ") + file + ": " + reason;
    }
  }

  /**
   * With errors among the findings it would be refused.
   *
   * @param confirmation the same whenever the same files would open and close
   */
  public record Outcome(
      UUID uuid,
      String name,
      boolean accepted,
      List<String> changes,
      long published,
      long restricted,
      List<Finding> findings,
      long opens,
      long closes,
      String confirmation,
      Iterable<FileChange> files) {}

  private record Before(Publication flags, boolean open, FileRights.Outline rights) {}

  private record Restriction(UUID file, UnstoredRights rights) {}

  MetadataTrial(TransferJobs jobs, NextVersion next, UUID aip, Reingest request, Path metadata)
      throws IOException {
    scratch = new Scratch(jobs.home());
    try {
      folder = scratch.newFolder();
      TransferJob job = jobs.load(aip).in(scratch.newFolder());
      outcome = Undone.in(jobs.journal(), () -> run(job, next, request, metadata));
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  public Outcome outcome() {
    return outcome;
  }

  /**
   * Puts on record what it would close, which then holds whatever becomes of the reingest. Returns
   * for how many files.
   */
  long restrict(TransferWork job) {
    long files = 0;
    try (Batch batch = job.batch(TransferWork.KEPT)) {
      for (Restriction each : outcome.accepted() ? restrictions() : List.<Restriction>of()) {
        batch.changes().state(each.file(), UnstoredRights.FACT, each.rights());
        files++;
      }
    }
    return files;
  }

  private Outcome run(TransferJob job, NextVersion next, Reingest request, Path metadata) {
    try {
      next.readPackageIfUnread(job);
      Acceptance.complete(job);
      Spool<Before> before = new Spool<>(folder.resolve("before"), Before.class);
      Rulings stored = job.rulings();
      try (Spool.Writer<Before> out = before.write()) {
        for (Entry original : job.entries().of(Use.ORIGINAL)) {
          Ruling ruling = stored.rulingOn(original);
          out.add(
              new Before(
                  ruling.publication(), ruling.isOpen(), stored.rightsOf(original).outline()));
        }
      }
      job.findings().dropIf(finding -> true);
      return compare(
          job,
          before.iterator(),
          new NewMetadata(next.journal()).replaceFrom(job, request, metadata));
    } catch (Rejection e) {
      return new Outcome(
          job.uuid(), job.name(), false, List.of(), 0, 0, e.reasons(), 0, 0, "", List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Outcome compare(TransferJob job, Iterator<Before> earlier, List<String> changes)
      throws IOException {
    Rulings rulings = job.rulings().ofNextVersion();
    Spool<FileChange> files = new Spool<>(folder.resolve("changes"), FileChange.class);
    MessageDigest list = Digests.start(Digests.SHA256);
    long opens = 0;
    long closes = 0;
    try (Spool.Writer<FileChange> changed = files.write();
        Spool.Writer<Restriction> restricted = restrictions().write()) {
      for (Entry original : job.entries().of(Use.ORIGINAL)) {
        Before before = earlier.next();
        Ruling now = rulings.rulingOn(original);
        Optional<UnstoredRights> stricter =
            rulings.rightsOf(original).stricterThan(before.rights());
        if (stricter.isPresent()) {
          restricted.add(new Restriction(original.uuid(), stricter.get()));
        }
        boolean opening =
            now.publication().isMoreOpenThan(before.flags()) || (now.isOpen() && !before.open());
        boolean closing =
            before.flags().isMoreOpenThan(now.publication()) || (before.open() && !now.isOpen());
        if ((opening || closing) && original.isRecord()) {
          RightsChange.Kind kind =
              opening ? RightsChange.Kind.WILL_OPEN : RightsChange.Kind.WILL_CLOSE;
          changed.add(new FileChange(original.uuid(), original.name(), kind, now.reason()));
          list.update((original.uuid() + " " + kind).getBytes(UTF_8));
          opens += opening ? 1 : 0;
          closes += opening ? 0 : 1;
        }
      }
    }
    PublicationCount count = PublicationCounts.forecast(job);
    return new Outcome(
        job.uuid(),
        job.name(),
        true,
        changes,
        count.published(),
        count.restricted(),
        job.findings().list(new Page(0, 1000)),
        opens,
        closes,
        Digests.hex(list),
        files);
  }

  private Spool<Restriction> restrictions() {
    return new Spool<>(folder.resolve("restrictions"), Restriction.class);
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
