package org.serai.pipeline.cluster;

import java.util.UUID;
import org.serai.transfer.Pass;

/** The message that asks a worker to do one file's pass. All else is in the journal. */
public record FileTask(UUID transfer, UUID file, Pass pass, boolean urgent) {}
