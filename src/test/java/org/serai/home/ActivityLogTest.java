package org.serai.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.testing.FolderTest;
import org.serai.testing.ManualClock;

class ActivityLogTest extends FolderTest {
  @Test
  void neitherACutLineNorARestoredBackupLosesAnAct() throws IOException {
    ManualClock clock = new ManualClock(Instant.parse("2024-05-01T10:00:00Z"));
    ActivityLog lost = new ActivityLog(Home.open(tmp.resolve("lost")), clock);
    ActivityLog log = new ActivityLog(Home.open(tmp.resolve("new")), clock);
    lost.add("a", Act.Action.POLICY, "before the loss");
    Path saved = lost.home().activity().resolve("2024-05.jsonl");
    Files.writeString(saved, "{\"time\":\"2024-05-01T10:00:0", StandardOpenOption.APPEND);
    clock.advance(Duration.ofHours(1));
    lost.add("a", Act.Action.POLICY, "after a power cut");
    clock.advance(Duration.ofHours(1));
    log.add("b", Act.Action.ACCOUNT, "in the new home");

    log.merge(saved);
    log.merge(saved);

    List<String> details = new ArrayList<>();
    assertThat(log.read(act -> details.add(act.detail()))).as("unreadable lines").isOne();
    assertThat(details).containsExactly("in the new home", "after a power cut", "before the loss");
  }
}
