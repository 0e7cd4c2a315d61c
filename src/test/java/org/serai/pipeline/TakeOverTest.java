package org.serai.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.serai.job.TakenOver;
import org.serai.job.TransferJob;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.ShippedRoutes;
import org.serai.testing.SiteTest;

/** Two runs of one transfer, as when a network file system has lost the first one's lock. */
class TakeOverTest extends SiteTest {
  @Test
  void theEarlierRunRecordsNothingMore() throws Exception {
    Path source = transfer("a.txt", "a");
    Path gate =
        Files.writeString(
            tmp.resolve("gate"),
            "cd " + tmp + "; mkdir reached || exit 0; until [ -e open ]; do sleep 0.05; done");
    Fixtures.files(SITE.home().routes(), "gate.yaml", ShippedRoutes.runningFirst("inspect", gate));
    UUID uuid = ingest(source, NO_COPIES + " approve-transfer=ask store-aip=ask").uuid();
    SITE.decisions().decide(uuid, "", "yes", "");
    Future<Ingested> earlier = ForkJoinPool.commonPool().submit(() -> run(uuid));
    await().atMost(Launched.PATIENCE).until(() -> Files.exists(tmp.resolve("reached")));
    Ingested later = decide(run(uuid), "yes").holds(source);
    Files.createFile(tmp.resolve("open"));
    assertThat(earlier.get().json()).isEqualTo(later.json());
    assertThat(SITE.home().work().resolve(uuid.toString())).doesNotExist();
  }

  @Test
  void aJobThatWasTakenOverCannotWrite() throws Exception {
    UUID uuid = ingest(transfer("a.txt", "a"), "approve-transfer=ask").uuid();
    TransferJob earlier = SITE.jobs().load(uuid);
    earlier.claim().take();
    SITE.jobs().load(uuid).claim().take();
    assertThatThrownBy(() -> earlier.decide("store-aip", "no")).isInstanceOf(TakenOver.class);
    assertThatThrownBy(earlier::forgetWork).isInstanceOf(TakenOver.class);
  }
}
