package org.serai.intake;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.intake.control.ChecksumReader;
import org.serai.intake.control.ExpectedDigest;
import org.serai.job.Batch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/** What comes of the checksums that a transfer brought. */
@RouteBean("suppliedChecksums")
public final class SuppliedChecksums {
  private static final String TAG = "checksums";
  private static final String ACCOUNT = "checksums-account";
  private static final int MAX_NAMED = 5;

  @Step(
      value = "Verifies extracted files against the lists of checksums that came out with them.",
      anywhere = true)
  public void verifyExtracted(TransferWork job) throws IOException {

    Iterable<Entry> extracted =
        () ->
            StreamSupport.stream(job.entries().pending(Pass.INSPECT).spliterator(), false)
                .filter(
                    entry ->
                        entry.use() == Use.ORIGINAL
                            && entry.source() == null
                            && entry.parent() != null)
                .iterator();
    if (extracted.iterator().hasNext()) {
      try (Batch batch = job.batch(TAG)) {
        ChecksumReader.verify(job, batch, extracted);
      }
      settle(job);
    }
  }

  /** Says how many files were verified, and rejects over a difference if the configuration asks. */
  public static void settle(TransferWork job) {
    if (!job.has(ExpectedDigest.FACT)) {
      return;
    }
    boolean anyUnmet = job.has(ExpectedDigest.UNMET);
    if (anyUnmet && job.choice(Option.ON_CHECKSUM_MISMATCH).equals("reject")) {
      throw new Rejection(
          ExpectedDigest.MISMATCH,
          null,
          "Some files differ from the checksums that came with them, and on-checksum-mismatch is reject.");
    }
    Map<String, Long> byList = new LinkedHashMap<>();
    long files = 0;
    long verified = 0;
    long differing = 0;
    long byOthers = 0;
    for (Entry entry : job.entries().all()) {
      if (entry.use().isFile()
          && entry.name().startsWith("objects/")
          && !Entry.isClutter(entry.name())) {
        List<ExpectedDigest> expected = job.facts(entry.uuid(), ExpectedDigest.FACT);
        files += expected.isEmpty() && ChecksumReader.isNamedSo(entry.name()) ? 0 : 1;
        if (anyUnmet && !job.facts(entry.uuid(), ExpectedDigest.UNMET).isEmpty()) {
          differing++;
        } else if (!expected.isEmpty()) {
          verified++;
          for (String list : expected.stream().map(SuppliedChecksums::source).distinct().toList()) {
            if (byList.size() < MAX_NAMED || byList.containsKey(list)) {
              byList.merge(list, 1L, Long::sum);
            } else {
              byOthers++;
            }
          }
        }
      }
    }
    String sources =
        byList.entrySet().stream()
                .map(each -> each.getValue() + " against " + each.getKey())
                .collect(joining(", "))
            + (byOthers > 0 ? ", " + byOthers + " against other lists" : "");
    job.forget(ACCOUNT);
    job.addFinding(
        ACCOUNT,
        Finding.info(
            "checksums-verified",
            null,
            verified
                + " of "
                + files
                + " files were verified"
                + (verified > 0 ? ": " + sources : "")
                + (differing > 0 ? ". Another " + differing + " did not match" : "")
                + "."));
  }

  private static String source(ExpectedDigest digest) {
    return digest.line() == 1
            && Names.base(digest.listedIn()).matches("(?is).+\\.\\w+\\.(md5|sha[\\d-]*)")
        ? "a checksum file of their own"
        : digest.listedIn();
  }
}
