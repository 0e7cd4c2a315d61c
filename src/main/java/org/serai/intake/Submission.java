package org.serai.intake;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Transfer;

/**
 * A request to ingest something.
 *
 * @param name what to call it; empty for the name of the source
 */
public record Submission(
    Path source,
    String name,
    Transfer.Origin origin,
    String configName,
    ProcessingConfig config,
    Map<String, String> overrides,
    String accession,
    String submitter) {

  public static Submission of(
      Path source,
      Transfer.Origin origin,
      String configName,
      ProcessingConfig config,
      Map<String, String> overrides) {
    return new Submission(source, "", origin, configName, config, overrides, "", "");
  }

  public Submission withAccession(String number) {
    return new Submission(source, name, origin, configName, config, overrides, number, submitter);
  }

  public ProcessingConfig effective() {
    return config.with(overrides);
  }

  public Transfer toTransfer(UUID uuid, Instant now) {
    String own = TrueNames.of(source);
    String called =
        !name.isBlank()
            ? name.strip()
            : Files.isDirectory(source)
                ? own
                : Names.stem(own.replaceFirst("(?i)(?<=.\\.tar)\\.(gz|bz2)$", ""));
    return new Transfer(
        uuid,
        called,
        TrueNames.save(source),
        origin,
        configName,
        effective(),
        overrides,
        accession,
        submitter,
        now);
  }
}
