package org.serai.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.serai.home.Scratch;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.testing.Fixtures;
import org.serai.testing.ListingTest;
import org.serai.transfer.Entry;
import org.serai.transfer.Pass;

class GroupCommitTest extends ListingTest {
  private static final int FILES = GroupCommit.SIZE + 3;

  @Test
  void quickFilesWaitForAFullGroupOrASlowFileOrTheEnd() throws Exception {
    try (Scratch scratch = new Scratch(SITE.home())) {
      finishEachFile(list(Fixtures.manyFiles(tmp, FILES)).job(), scratch);
    }
  }

  private void finishEachFile(TransferJob job, Scratch scratch) {
    GroupCommit results = new GroupCommit(job, unused -> {});
    Iterator<Entry> files = job.entries().pending(Pass.COPY).iterator();
    Consumer<Duration> finishOne =
        took -> results.add(new FileJob(job, Pass.COPY, files.next(), scratch), took);
    LongSupplier stored = () -> FILES - job.entries().countPending(Pass.COPY);

    for (int i = 0; i <= GroupCommit.SIZE; i++) {
      finishOne.accept(Duration.ZERO);
    }
    assertThat(stored.getAsLong()).isEqualTo(GroupCommit.SIZE);
    finishOne.accept(GroupCommit.QUICK.plusMillis(1));
    assertThat(stored.getAsLong()).isEqualTo(GroupCommit.SIZE + 2);
    finishOne.accept(Duration.ZERO);
    results.flush();
    assertThat(stored.getAsLong()).isEqualTo(FILES);
  }
}
