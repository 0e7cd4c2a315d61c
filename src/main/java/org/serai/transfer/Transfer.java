package org.serai.transfer;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.serai.support.disk.Names;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.TrueNames;

/**
 * What is fixed about a transfer when it is handed in. One UUID serves transfer and AIP.
 *
 * @param source the path, as {@link TrueNames#save} writes it
 * @param overrides the choices that also beat a processingMCP.xml in the transfer
 * @param submitter the account that started it, or an empty string
 */
public record Transfer(
    UUID uuid,
    String name,
    String source,
    Origin origin,
    String configName,
    ProcessingConfig config,
    Map<String, String> overrides,
    String accession,
    String submitter,
    Instant created) {
  private static final int MAX_NAME_BYTES = 100;

  public enum Origin {
    COMMAND_LINE,
    WATCH,
    UPLOAD,
    SOURCE_FOLDER,
    STORE;

    /** Whether the source is Serai's to delete once the AIP is safe. */
    public boolean handsOver() {
      return this == WATCH || this == UPLOAD;
    }
  }

  /** The name of the AIP, the DIP and the files that go with them. */
  public String packageName() {
    return packageNameOf(name, uuid);
  }

  /** Not an overload, because a route that reads packageName could get either. */
  public static String packageNameOf(String name, UUID uuid) {
    return Names.fit(StoredNames.clean(name), MAX_NAME_BYTES).replaceFirst("^\\.", "_")
        + "-"
        + uuid;
  }

  public Transfer withAccession(String number) {
    return new Transfer(
        uuid, name, source, origin, configName, config, overrides, number, submitter, created);
  }

  public Path sourcePath() {
    return TrueNames.restore(source);
  }
}
