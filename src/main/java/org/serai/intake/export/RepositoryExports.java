package org.serai.intake.export;

import java.io.IOException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.serai.finding.Finding;
import org.serai.intake.Intake;
import org.serai.intake.SuppliedChecksums;
import org.serai.job.Batch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferContents;
import org.serai.job.TransferWork;
import org.serai.rights.Hold;
import org.serai.support.text.Values;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;

/** Recognises exports of DSpace and Dataverse by their content, whatever type a client named. */
@RouteBean("repositoryExports")
public final class RepositoryExports {
  /** The system that an export came from. */
  public enum Source {
    DSPACE,
    DATAVERSE
  }

  /** On the transfer. */
  public static final FactType<Source> FOUND = new FactType<>("export-found", Source.class);

  /** On the transfer: what a client said that it is. */
  public static final FactType<Source> DECLARED = new FactType<>("export-declared", Source.class);

  private static final String TAG = "exports";
  private static final FactType<Boolean> READ = new FactType<>("exports-read", Boolean.class);

  @Step(
      value = "Verifies and describes the files of a DSpace or Dataverse export.",
      anywhere = true)
  public void read(TransferWork job) throws IOException {
    // The route inspects again after the pause for metadata.
    if (job.reingest().isPresent() || job.has(READ)) {
      return;
    }
    job.forget(TAG);
    try (Batch batch = job.batch(TAG)) {
      ExportedFiles files = new ExportedFiles(job, batch);
      for (Entry entry : candidates(job)) {
        if (DspaceExport.mayBe(entry)) {
          DspaceExport.read(files, entry);
        } else if (DataverseExport.mayBe(entry)) {
          DataverseExport.read(files, entry);
        } else if (DspaceExport.isPacked(entry)
            && job.entries().named(entry.name() + "/" + DspaceExport.METS).isEmpty()) {
          batch
              .changes()
              .state(entry.uuid(), Hold.FACT, Hold.RESTRICTED_AT_SOURCE)
              .addFinding(
                  Finding.warning(
                      "export-not-read",
                      entry.name(),
                      "it is named like an export of DSpace, but no mets.xml was extracted from it, so its files were not verified, and it is held closed"));
        }
      }
    }
    List<Source> found = job.facts(job.uuid(), FOUND);
    job.facts(job.uuid(), DECLARED).stream()
        .filter(declared -> !found.contains(declared))
        .forEach(
            declared ->
                job.addFinding(
                    TAG,
                    Finding.warning(
                        "export-not-read",
                        null,
                        "It was handed in as the type "
                            + Values.label(declared)
                            + ", but has no "
                            + (declared == Source.DSPACE
                                ? "mets.xml of DSpace"
                                : "metadata/dataset.json of Dataverse")
                            + ", so it was taken as a standard transfer.")));
    if (!found.isEmpty() || job.findings().withCode("export-not-read").iterator().hasNext()) {
      Intake.rejectOnErrors(job);
      SuppliedChecksums.settle(job);
    }
    job.commit(TAG, new Changes().state(job.uuid(), READ, true));
  }

  private static Iterable<Entry> candidates(TransferContents job) {
    return job.entries().endingIn(List.of(DspaceExport.METS, "dataset.json", ".zip"));
  }

  /** Whether {@link #read} may yet change what is known of the files that were handed in. */
  public static boolean mayBeIn(TransferContents job) {
    return !job.facts(job.uuid(), DECLARED).isEmpty()
        || StreamSupport.stream(candidates(job).spliterator(), false)
            .anyMatch(
                entry ->
                    DspaceExport.mayBe(entry)
                        || DataverseExport.mayBe(entry)
                        || DspaceExport.isPacked(entry));
  }
}
