package org.serai.intake.control;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.job.Batch;
import org.serai.job.TransferJob;
import org.serai.support.text.Json;
import org.serai.support.text.Spelling;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Entry;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;
import org.serai.transfer.Use;

/** Finds the control files of a transfer and hands each to its reader. */
public record ControlFiles(TransferJob job, Batch batch) {
  private static final Pattern CHECKSUMS =
      Pattern.compile("checksums?\\.(md5|sha-?(?:1|224|256|384|512))(\\.txt)?");
  private static final Map<String, Reader> READERS =
      Map.of(
          "rights.csv", RightsReader::read,
          "metadata.csv", DescriptionReader::readCsv,
          "metadata.json", DescriptionReader::readJson,
          "source-metadata.csv", SuppliedXmlReader::readSourceMetadata,
          "mets_structmap.xml", SuppliedXmlReader::readStructMap,
          "premis.xml", PremisReader::read,
          "identifiers.json", LinkReader::readIdentifiers,
          "file_labels.csv", LinkReader::readLabels,
          "archivesspaceids.csv", LinkReader::readArchivalObjects,
          "processingmcp.xml", ControlFiles::readConfiguration);

  @FunctionalInterface
  interface Reader {
    void read(ControlFile control) throws IOException;
  }

  public static boolean isKnown(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return READERS.containsKey(name) || CHECKSUMS.matcher(name).matches();
  }

  /**
   * Returns whether there are digests to verify.
   *
   * @param bag its top folder, if the transfer is one
   */
  public boolean readAll(Optional<Path> bag) throws IOException {
    new SuppliedCopies(job, batch).pair();
    batch.flush();
    boolean verifies = bag.isPresent();
    if (bag.isPresent()) {
      new BagReader(job, batch, bag.get()).read();
    }
    for (Entry entry : job.entries().of(Use.METADATA)) {
      verifies |= read(entry);
    }
    for (String name : List.of("rights.csv", "metadata.csv")) {
      if (job.entries().named("metadata/" + name).isEmpty()) {
        Stream.of("objects/", "objects/metadata/")
            .flatMap(folder -> job.entries().named(folder + name).stream())
            .forEach(
                entry ->
                    batch.find(
                        Finding.warning(
                            "control-file-ignored",
                            entry.name(),
                            "it was kept as content and not read; control files belong in metadata/ at the top of the transfer")));
      }
    }
    return verifies;
  }

  /** Reads a metadata file if it is a control file, and returns whether it holds checksums. */
  public boolean read(Entry entry) throws IOException {
    String name = entry.name().substring("metadata/".length()).toLowerCase(Locale.ROOT);
    Matcher checksums = CHECKSUMS.matcher(name);
    Reader reader =
        checksums.matches()
            ? control -> ChecksumReader.read(control, checksums.group(1).replace("-", ""))
            : READERS.get(name);
    if (reader != null) {
      apply(new ControlFile(job, batch, entry, requireNonNull(entry.source()).path()), reader);
    } else if (name.matches("(rights|metadata)\\.(xlsx?|ods|tsv|csv\\.\\w+)|checksums?\\.\\w+")
        || Spelling.isClose(name, "rights.csv", 2)
        || Spelling.isClose(name, "metadata.csv", 2)) {
      batch.find(
          Finding.warning(
              "control-file-ignored",
              entry.name(),
              "it was kept but not read, because that is not the name of a control file"
                  + Spelling.hint(name, READERS.keySet())));
    }
    return checksums.matches();
  }

  static void apply(ControlFile control, Reader reader) throws IOException {
    try {
      reader.read(control);
    } catch (InvalidInput e) {
      control.refuse("control-file-invalid", "", Fault.describe(e));
    } catch (JsonProcessingException e) {
      control.refuse("control-file-invalid", "", Json.explain(e));
    }
    control.batch().flush();
  }

  private static void readConfiguration(ControlFile control) throws IOException {
    control
        .batch()
        .changes()
        .state(
            control.job().uuid(),
            ProcessingConfig.SUPPLIED,
            ProcessingMcp.read(SafeXml.load(control.path())));
    control
        .batch()
        .find(
            Finding.info(
                "configuration-supplied",
                control.entry().name(),
                "its choices were used in place of the configuration "
                    + control.job().transfer().configName()));
    control.batch().flush();
    control.job().reloadConfig();
  }
}
