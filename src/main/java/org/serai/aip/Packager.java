package org.serai.aip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.Acceptance;
import org.serai.job.PublicationCounts;
import org.serai.job.Report;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.job.WorkArea;
import org.serai.mets.MetsSchema;
import org.serai.mets.MetsWriter;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/** Turns the work area into a bag and a DIP. Each step can be repeated after a crash. */
@RouteBean("packager")
public final class Packager {
  /** The SHA-256 of the payload manifest as it was written. */
  public static final FactType<String> MANIFEST_DIGEST =
      new FactType<>("manifest-digest", String.class);

  private static final String TAG = "package";

  /** Leaves under objects/ exactly the files that the METS will list. */
  @Step("Leaves in the package exactly the files that the METS will list.")
  public void arrange(TransferWork job) throws IOException {
    if (!job.facts(job.uuid(), Appraisal.PENDING).isEmpty()) {
      throw new Fault(
          "the transfer's appraisal was not applied, because no route calls appraiser.appraise");
    }
    WorkArea area = job.area();
    boolean storeDip = hasDip(job);
    long present = 0;
    for (Entry entry : job.entries().all()) {
      if (entry.removed() && entry.use().isFile()) {
        Files.deleteIfExists(area.file(entry));
      } else if (entry.use() == Use.ACCESS && entry.path().startsWith("objects/") && storeDip) {
        // With no DIP to go to, a supplied access copy stays in the AIP.
        moveToDip(job, entry);
      } else if (entry.isPresent() && entry.path().startsWith("objects/")) {
        present++;
      }
    }
    Path objects = area.file("objects");
    AtomicLong found = new AtomicLong();
    Trees.eachFile(objects, (file, attributes) -> found.incrementAndGet());
    if (found.get() != present) {
      setStraysAside(job, objects);
    }
    Trees.prune(objects);
    Warnings.settle(job);
  }

  private static void moveToDip(TransferWork job, Entry copy) throws IOException {
    String folder = Entry.DIP + "objects/" + copy.parent() + "-";
    String path = folder + Names.base(copy.path());
    for (int n = 1; job.entries().storedAt(path).isPresent(); n++) {
      path = folder + n + "-" + Names.base(copy.path());
    }
    if (Files.exists(job.area().file(copy))) {
      Trees.move(job.area().file(copy), job.area().file(path));
    }
    job.commit(TAG, new Changes().update(copy.withRole(Use.ACCESS, copy.parent(), path)));
  }

  private static void setStraysAside(TransferWork job, Path objects) throws IOException {
    Trees.eachFile(
        objects,
        (file, attributes) -> {
          String path = job.area().sip().relativize(file).toString();
          if (job.entries().storedAt(path).filter(Entry::isPresent).isEmpty()) {
            job.addFinding(
                TAG,
                Finding.warning(
                    "stray-file",
                    path,
                    "a command or route left it among the objects; it was moved to logs/stray/"));
            Trees.move(file, job.area().logs().resolve("stray").resolve(objects.relativize(file)));
          }
        });
  }

  @Step("Writes and validates the METS.")
  public void writeMets(TransferWork job) throws IOException {
    MetsWriter.write(job, mets(job));
    MetsSchema.check(mets(job));
  }

  private static Path mets(TransferWork job) {
    return job.area().file("METS." + job.uuid() + ".xml");
  }

  @Step(value = "Writes README.html.", before = "packager.writeBag")
  public void writeReadme(TransferWork job) throws IOException {
    if (job.reingest().isEmpty()) {
      Acceptance.first(job, TAG);
    } else {
      Acceptance.narrow(job);
    }
    Report.write(
        job,
        "Written:       when the AIP was made",
        Optional.of(PublicationCounts.forecast(job)),
        job.area().logs().resolve("report.txt"));
    AccessList.write(job);
    Readme.write(job, job.area().file("README.html"));
  }

  @Step("Writes the manifests and the other tag files of the bag.")
  public void writeBag(TransferWork job) throws IOException {
    String digest = new BagWriter(job).write();
    job.commit(TAG, new Changes().state(job.uuid(), MANIFEST_DIGEST, digest));
  }

  /** Whether the transfer has a DIP to store. */
  public static boolean hasDip(TransferWork job) {
    return job.entries().count(Use.ACCESS) > 0 && job.wants(Option.STORE_DIP);
  }

  /** Adds to the access copies what a DIP shares with its AIP. */
  @Step(value = "Adds to the DIP what it shares with the AIP.", anywhere = true)
  public void completeDip(TransferWork job) throws IOException {
    if (!hasDip(job)) {
      return;
    }
    WorkArea area = job.area();
    for (Map.Entry<String, String> shared :
        Map.of("thumbnails", "thumbnails", "objects/metadata/OCRfiles", "OCRfiles").entrySet()) {
      if (Files.isDirectory(area.file(shared.getKey()))) {
        Trees.copy(area.file(shared.getKey()), area.dip().resolve(shared.getValue()));
      }
    }
    for (Entry supplied : job.entries().named("metadata/processingMCP.xml")) {
      Trees.copy(area.file(supplied), area.dip().resolve("processingMCP.xml"));
    }
    Trees.copy(mets(job), area.dip().resolve(mets(job).getFileName()));
  }
}
