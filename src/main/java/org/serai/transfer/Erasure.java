package org.serai.transfer;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The deletion of single files from an AIP, until every version and replica has lost them.
 *
 * @param rewritten a version that is verified without them, and may or may not have taken its place
 * @param primaryIsDone every version of the primary replica and the history are rid of them
 */
public record Erasure(List<Deleted> files, @Nullable AipVersion rewritten, boolean primaryIsDone) {
  /** On a file that was deleted after it was stored. */
  public static final FactType<Boolean> DELETED = new FactType<>("deleted", Boolean.class);

  /** One file, and the event of its deletion. Its copies go with it. */
  public record Deleted(UUID file, Event event) {}

  public Erasure rewriting(@Nullable AipVersion version) {
    return new Erasure(files, version, false);
  }
}
