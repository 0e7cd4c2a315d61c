package org.serai.intake.control;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.Batch;
import org.serai.job.TransferView;
import org.serai.job.TransferWork;
import org.serai.job.WorkArea;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Finds the control files of a transfer and hands each to its reader. */
public record ControlFiles(TransferWork job, Batch batch) {
  private static final String CONFIGURATION = "processingmcp.xml";
  private static final Map<String, Reader> READERS =
      Map.of(
          "rights.csv",
          RightsReader::read,
          "metadata.csv",
          DescriptionReader::readCsv,
          "metadata.json",
          DescriptionReader::readJson,
          "source-metadata.csv",
          SuppliedXmlReader::readSourceMetadata,
          "mets_structmap.xml",
          SuppliedXmlReader::readStructMap,
          "premis.xml",
          PremisReader::read,
          "identifiers.json",
          LinkReader::readIdentifiers,
          "file_labels.csv",
          LinkReader::readLabels,
          "archivesspaceids.csv",
          LinkReader::readArchivalObjects,
          CONFIGURATION,
          ConfigurationReader::read);

  @FunctionalInterface
  interface Reader {
    void read(ControlFile control) throws IOException;
  }

  public static boolean isKnown(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return READERS.containsKey(name)
        || name.equals(AccessionReader.NAME)
        || AppraisalSheet.NAMES.contains(name)
        || ChecksumReader.isControlFile("metadata/" + name);
  }

  /** Whether a file came in the pause for metadata, or with a reingest. */
  static boolean wasAdded(Entry entry) {
    return entry.originalName().startsWith(Entry.IN_SIP + WorkArea.METADATA + "/")
        && !entry.path().startsWith(WorkArea.CORRECTED_METADATA + "/");
  }

  /** Whether a corrected file is read in its place. */
  static boolean isCorrected(TransferView job, Entry entry) throws IOException {
    return entry.use() == Use.METADATA
        && entry.path().startsWith(job.area().metadataFolder())
        && Trees.children(job.area().corrections()).stream()
            .anyMatch(file -> entry.name().equalsIgnoreCase("metadata/" + TrueNames.of(file)));
  }

  static Set<String> names() {
    return Stream.concat(READERS.keySet().stream(), Stream.of(AccessionReader.NAME))
        .collect(toSet());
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
      if (!isCorrected(job, entry)) {
        read(entry);
      }
    }
    verifies |= ChecksumReader.readAll(job, batch, bag.isPresent());
    new UnreadControlFiles(job, batch).checkOutsideMetadata();
    return verifies;
  }

  /** Reads a metadata file if it is a control file, apart from a list of checksums. */
  public void read(Entry entry) throws IOException {
    String name = entry.name().substring("metadata/".length()).toLowerCase(Locale.ROOT);
    Reader reader = AppraisalSheet.NAMES.contains(name) ? AppraisalSheet::check : READERS.get(name);
    if (name.equals(AccessionReader.NAME)) {
      apply(new ControlFile(job, batch, entry), control -> AccessionReader.read(control, job));
    } else if (reader != null) {
      apply(new ControlFile(job, batch, entry), reader);
      if (name.startsWith("metadata.")) {
        new UnreadControlFiles(job, batch).checkRead(entry);
      } else if (name.equals(CONFIGURATION)) {
        job.reloadConfig();
      }
    } else {
      new UnreadControlFiles(job, batch).checkUnread(entry);
    }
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
}
