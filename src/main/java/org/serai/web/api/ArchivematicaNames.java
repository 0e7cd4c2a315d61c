package org.serai.web.api;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.intake.Intake;
import org.serai.intake.control.ExpectedDigest;
import org.serai.intake.export.RepositoryExports;
import org.serai.job.TransferView;
import org.serai.storage.location.PackageName;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/** Archivematica's names for the work that Serai does too, in the order in which Serai does it. */
final class ArchivematicaNames {
  /** The stage of the jobs that end a rejected transfer. */
  static final String AFTER_FAILURE = "";

  /**
   * One job. It has run if it applies to the transfer, its stage has ended, and any proof is there.
   *
   * @param proof an event that it leaves on a file
   * @param failures the codes of the findings by which it has failed
   * @param owns tells its findings from those of another job with the same code
   * @param question the key of the decision that it waits for
   */
  record Name(
      String microservice,
      String job,
      String stage,
      Predicate<TransferView> applies,
      @Nullable BiPredicate<Entry, Event> proof,
      List<String> failures,
      Predicate<Finding> owns,
      String question) {
    Name when(Predicate<TransferView> condition) {
      return new Name(
          microservice, job, stage, applies.and(condition), proof, failures, owns, question);
    }

    Name leaves(String eventType, Predicate<Entry> on) {
      return new Name(
          microservice,
          job,
          stage,
          applies,
          (entry, event) -> event.type().equals(eventType) && on.test(entry),
          failures,
          owns,
          question);
    }

    Name failsBy(String... codes) {
      return new Name(microservice, job, stage, applies, proof, List.of(codes), owns, question);
    }

    Name owning(Predicate<Finding> test) {
      return new Name(microservice, job, stage, applies, proof, failures, test, question);
    }

    Name asks(Option option) {
      return new Name(microservice, job, stage, applies, proof, failures, owns, option.toString());
    }
  }

  private static final Predicate<TransferView> BAG =
      transfer ->
          !transfer.entries().named("BagIt/bagit.txt").isEmpty()
              || transfer.findings().withCode("bag-invalid").iterator().hasNext();
  private static final Predicate<TransferView> ZIPPED =
      transfer ->
          transfer.has(Intake.Archive.FACT)
              || transfer.findings().withCode("archive-unreadable").iterator().hasNext();
  private static final Predicate<TransferView> DSPACE = export(RepositoryExports.Source.DSPACE);
  private static final Predicate<TransferView> DATAVERSE =
      export(RepositoryExports.Source.DATAVERSE);
  private static final Predicate<TransferView> EXPORT = DSPACE.or(DATAVERSE);
  private static final String APPROVE = "Approve transfer";
  private static final String COMPLIANCE = "Verify transfer compliance";
  private static final String EXTRACT = "Extract packages";
  private static final String MISMATCH = ExpectedDigest.MISMATCH;
  private static final String MISSING = "checksum-file-missing";

  static final List<Name> ALL =
      List.of(
          name(APPROVE, "Extract zipped transfer", "intake")
              .when(ZIPPED.and(BAG.negate()))
              .failsBy("archive-unreadable"),
          name(APPROVE, "Extract zipped bag transfer", "intake").when(ZIPPED.and(BAG)),
          name(COMPLIANCE, "Attempt restructure for compliance", "intake"),
          name(COMPLIANCE, COMPLIANCE, "intake").failsBy("empty-transfer"),
          name(COMPLIANCE, "Verify mets_structmap.xml compliance", "intake")
              .when(transfer -> !transfer.entries().named("metadata/mets_structmap.xml").isEmpty())
              .failsBy("control-file-invalid")
              .owning(finding -> "metadata/mets_structmap.xml".equals(finding.file())),
          name("Change transfer filenames", "Change object and directory filenames", "intake"),
          name("Assign file UUIDs and checksums", "Assign file UUIDs to objects", "intake"),
          name(
              "Assign file UUIDs and checksums",
              "Assign checksums and file sizes to objects",
              "copy"),
          name(APPROVE, "Verify bag, and restructure for compliance", "accept")
              .when(BAG)
              .failsBy("bag-invalid", MISMATCH)
              .owning(ArchivematicaNames::rejects),
          name("Verify transfer checksums", "Verify metadata directory checksums", "accept")
              .when(BAG.or(EXPORT).negate())
              .failsBy(MISMATCH, MISSING, "checksum-invalid")
              .owning(ArchivematicaNames::rejects),
          approval("Approve standard transfer", BAG.or(ZIPPED).or(EXPORT).negate()),
          approval("Approve zipped transfer", ZIPPED.and(BAG.or(EXPORT).negate())),
          approval("Approve bagit transfer", BAG.and(ZIPPED.negate())),
          approval("Approve zipped bagit transfer", BAG.and(ZIPPED)),
          approval("Approve DSpace transfer", DSPACE),
          approval("Approve Dataverse transfer", DATAVERSE),
          name("Generate transfer structure report", "Save directory tree", "accept")
              .when(chosen(Option.STRUCTURE_REPORT)),
          name("Reingest AIP", "Approve AIP reingest", "reopen"),
          name("Scan for viruses", "Scan for viruses in directories", "inspect")
              .leaves("virus check", any -> true)
              .failsBy("virus-found"),
          name(EXTRACT, "Scan for viruses on extracted files", "inspect")
              .leaves(
                  "virus check", entry -> entry.use() == Use.ORIGINAL && entry.parent() != null),
          name(
                  "Process submission documentation",
                  "Scan for viruses in submission documentation",
                  "inspect")
              .leaves("virus check", use(Use.SUBMISSION_DOCUMENTATION)),
          name("Process metadata directory", "Scan for viruses in metadata", "inspect")
              .leaves("virus check", use(Use.METADATA)),
          name("Identify file format", "Identify file format", "inspect")
              .leaves("format identification", any -> true)
              .asks(Option.IDENTIFY),
          name(EXTRACT, "Determine if transfer contains packages", "inspect")
              .when(chosen(Option.EXTRACT_PACKAGES)),
          name(EXTRACT, "Extract contents from compressed archives", "inspect")
              .leaves("unpacking", any -> true)
              .failsBy("extraction-failed", "extraction-incomplete"),
          name(EXTRACT, "Change extracted objects' file and directory names", "inspect")
              .leaves("unpacking", any -> true),
          name(EXTRACT, "Determine if transfer still contains packages", "inspect")
              .leaves("unpacking", any -> true),
          name("Characterize and extract metadata", "Characterize and extract metadata", "inspect")
              .failsBy("characterization-failed"),
          name("Validation", "Validate formats", "inspect")
              .leaves("validation", use(Use.ORIGINAL))
              .failsBy("validation-failed", "validation-not-run"),
          name("Identify DSpace files", "Identify DSpace mets files", "inspect").when(DSPACE),
          name(
                  "Identify DSpace files",
                  "Verify checksums in fileSec of DSpace METS files",
                  "inspect")
              .when(DSPACE)
              .failsBy(MISMATCH, MISSING)
              .owning(ArchivematicaNames::rejects),
          name(COMPLIANCE, "Convert Dataverse structure", "inspect").when(DATAVERSE),
          name("Parse external files", "Parse Dataverse METS XML", "inspect")
              .when(DATAVERSE)
              .failsBy(MISMATCH)
              .owning(ArchivematicaNames::rejects),
          name("Examine contents", "Examine contents", "examine")
              .when(chosen(Option.EXAMINE_CONTENTS))
              .failsBy("examination-failed"),
          name("Create SIP from Transfer", "Create SIP(s)", "create-sip").asks(Option.CREATE_SIP),
          name("Normalize", "Normalize", "normalize").asks(Option.NORMALIZE),
          normalization("Normalize for preservation", "preservation", Topic.PRESERVATION_COPY),
          normalization("Normalize for access", "access", Topic.ACCESS_COPY),
          name("Normalize", "Approve normalization", "approve-normalization")
              .when(transfer -> !transfer.config().get(Option.NORMALIZE).equals("none"))
              .asks(Option.APPROVE_NORMALIZATION),
          name("Add final metadata", "Reminder: add metadata if desired", "add-metadata")
              .asks(Option.ADD_METADATA),
          name("Transcribe SIP contents", "Transcribe", "transcribe")
              .leaves("transcription", any -> true)
              .failsBy("transcription-failed"),
          name("Generate AIP METS", "Generate METS.xml document", "package")
              .failsBy("metadata-not-embedded"),
          name("Add README file", "Add README file", "package"),
          name("Prepare AIP", "Prepare AIP", "package"),
          name("Store AIP", "Store AIP", "package").asks(Option.STORE_AIP),
          name("Prepare AIP", "Compress AIP", "store")
              .when(transfer -> PackageName.isArchive(transfer.aip())),
          name("Store AIP", "Verify AIP", "store"),
          name("Store AIP", "Store the AIP", "store"),
          name("Upload DIP", "Store DIP", "publish").when(transfer -> !transfer.dip().isEmpty()),
          name("Failed transfer", "Cleanup failed Transfer", AFTER_FAILURE),
          name("Failed SIP", "Cleanup failed SIP", AFTER_FAILURE),
          name("Reject transfer", "Cleanup rejected transfer", AFTER_FAILURE),
          name("Reject SIP", "Cleanup rejected SIP", AFTER_FAILURE));

  private ArchivematicaNames() {}

  private static Name name(String microservice, String job, String stage) {
    return new Name(microservice, job, stage, any -> true, null, List.of(), any -> true, "");
  }

  private static Name approval(String job, Predicate<TransferView> kind) {
    return name(APPROVE, job, "accept").when(kind).asks(Option.APPROVE_TRANSFER);
  }

  private static Name normalization(String job, String purpose, Topic copy) {
    return name("Normalize", job, "normalize")
        .when(transfer -> transfer.config().get(Option.NORMALIZE).contains(purpose))
        .failsBy("normalization-failed")
        .owning(finding -> finding.isAbout(copy));
  }

  private static boolean rejects(Finding finding) {
    return finding.severity() == Finding.Severity.ERROR;
  }

  private static Predicate<TransferView> export(RepositoryExports.Source source) {
    return transfer -> transfer.facts(transfer.uuid(), RepositoryExports.FOUND).contains(source);
  }

  private static Predicate<TransferView> chosen(Option option) {
    return transfer -> transfer.config().get(option).equals("yes");
  }

  private static Predicate<Entry> use(Use use) {
    return entry -> entry.use() == use;
  }
}
