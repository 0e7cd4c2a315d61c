package org.serai.service;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.serai.pipeline.FileDeletionRunner;

/** Carries out a deletion as a second administrator approves it, of a whole AIP or of files. */
public record DeletionApprovals(Deaccession deaccession, FileDeletionRunner files) {
  /** Returns why something may be left. */
  public List<String> approve(UUID uuid, String by) throws IOException {
    List<String> left = deaccession.approve(uuid, by);
    return deaccession.journal().erasures().find(uuid).isPresent()
            && deaccession.journal().transfers().isHeld(uuid)
        ? files.finish(uuid)
        : left;
  }
}
