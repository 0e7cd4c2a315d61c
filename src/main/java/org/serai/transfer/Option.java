package org.serai.transfer;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.support.text.SavedText;
import org.serai.support.text.Spelling;
import org.serai.support.text.Table;
import org.serai.support.text.Values;

/** A key of a processing configuration. */
public enum Option {
  APPROVE_TRANSFER("Approve this transfer?", "yes", "no"),
  ON_CHECKSUM_MISMATCH(
      "A file differs from a list of checksums among the content. Report that and go on, or reject the transfer?",
      "report",
      "reject"),
  DIRECTORY_UUIDS("Assign UUIDs to directories?", "yes", "no"),
  QUARANTINE("Send the transfer to quarantine?", "yes", "no"),
  QUARANTINE_DAYS("Days in quarantine"),
  VIRUS_SCAN("Scan for viruses?", "yes", "if-available", "no"),
  STRUCTURE_REPORT("Write a report of the transfer's structure?", "yes", "no"),
  IDENTIFY("Identify formats with which command?", "droid", "siegfried", "fido", "extension", "no"),
  EXTRACT_PACKAGES("Extract packages?", "yes", "no"),
  DELETE_PACKAGES("Delete packages after a complete extraction?", "yes", "no"),
  JOIN_ITEMS("Make one item of files that work only together?", "yes", "no"),
  CODE_PAGE("The code page of names in old archives and disk images, such as GBK or IBM850"),
  POLICY_CHECK_ORIGINALS("Run policy checks on originals?", "yes", "no"),
  EXAMINE_CONTENTS("Examine contents for sensitive data?", "yes", "no"),
  ON_PERSONAL_DATA(
      "Hold a file with a likely card or social security number, or only report it?",
      "hold",
      "report"),
  APPRAISE("Appraise the transfer if you wish, then continue.", "no"),
  SPECIFICATION("The specification that each original must meet, such as scans or sound"),
  ON_POLICY_FAILURE(
      "Some files do not meet the specification or a policy. Report that and go on, or reject the transfer?",
      "report",
      "reject"),
  CREATE_SIP("Create the SIP and continue?", "yes", "backlog", "reject"),
  IDENTIFY_INGEST(
      "Identify formats again before normalization?",
      "existing",
      "droid",
      "siegfried",
      "fido",
      "extension"),
  NORMALIZE(
      "Normalize for what?",
      "preservation-and-access",
      "preservation",
      "access",
      "service-access",
      "manual",
      "none",
      "reject"),
  HIDDEN_CONTENT(
      "Remove positions, comments and other hidden content from access copies, or allow them?",
      "remove",
      "allow"),
  THUMBNAILS("Make thumbnails?", "yes", "no-placeholder", "no"),
  APPROVE_NORMALIZATION("Approve the normalization?", "yes", "redo", "reject"),
  POLICY_CHECK_PRESERVATION("Run policy checks on preservation copies?", "yes", "no"),
  POLICY_CHECK_ACCESS("Run policy checks on access copies?", "yes", "no"),
  ADD_METADATA("Add metadata if you wish, then continue.", "continue"),
  TRANSCRIBE("Transcribe images with OCR?", "yes", "no"),
  OCR_LANGUAGE("Languages for OCR, such as eng+fra"),
  IDENTIFY_DOCUMENTATION(
      "Identify submission documentation and metadata with which command?",
      "droid",
      "siegfried",
      "fido",
      "extension",
      "no"),
  BIND_PIDS("Bind Handle PIDs?", "yes", "no"),
  EMPTY_DIRECTORIES("Record empty directories?", "yes", "no"),
  COMPRESSION(
      "Compress the AIP how?",
      "none",
      "7z-bzip2",
      "7z-lzma",
      "7z-copy",
      "tar-gzip",
      "tar-bzip2",
      "tar"),
  COMPRESSION_LEVEL("Compress at which level?", "5", "1", "2", "3", "4", "6", "7", "8", "9"),
  STORE_AIP("Store the AIP?", "yes", "no"),
  AIP_LOCATION("Store the AIP in which location?"),
  STORE_DIP("Store the DIP?", "yes", "no"),
  DIP_LOCATION("Store the DIP in which location?"),
  ARCHIVESSPACE_PARENT("The ref_id or URI of the archival object for the whole transfer"),
  ARCHIVESSPACE_RESOURCE("The EAD id or URI of the resource, for the spreadsheet");

  public static final String ASK = "ask";

  /** The value of {@link #CODE_PAGE} that names none. */
  public static final String GUESS = "auto";

  private final String question;
  private final String choices;

  Option(String question, String... choices) {
    this.question = question;
    this.choices = String.join(" ", choices);
  }

  public static Option of(String key) {
    List<String> keys = Stream.of(values()).map(Option::toString).toList();
    int index = keys.indexOf(Table.key(key).replace('_', '-'));
    if (index < 0) {
      throw new InvalidInput("unknown key \"" + key + "\"" + Spelling.hint(key, keys));
    }
    return values()[index];
  }

  public String question() {
    return question;
  }

  /** The fixed choices, the approving one first. Empty where the value is free. */
  public List<String> choices() {
    return choices.isEmpty() ? List.of() : List.of(choices.split(" "));
  }

  public boolean namesCommand() {
    return this == IDENTIFY || this == IDENTIFY_INGEST || this == IDENTIFY_DOCUMENTATION;
  }

  public boolean namesLocation() {
    return this == AIP_LOCATION || this == DIP_LOCATION;
  }

  /** The value in its standard spelling. */
  public String check(String typed) {
    String word =
        this == APPRAISE && Values.word(typed).equals("yes") ? ASK : synonym(Values.word(typed));
    if (choices().contains(word) || (word.equals(ASK) && (!choices.isEmpty() || namesLocation()))) {
      return word;
    }
    String value = SavedText.trim(typed);
    if (this == CODE_PAGE) {
      return codePage(value);
    }
    if (this == QUARANTINE_DAYS && !value.matches("\\d{1,5}(\\.\\d+)?")) {
      throw new InvalidInput(this + ": \"" + typed + "\" is not a number of days");
    }
    if (this == OCR_LANGUAGE && !value.matches("\\w+(\\+\\w+)*")) {
      throw new InvalidInput(
          this + ": \"" + typed + "\" is not a list of Tesseract languages such as eng+fra");
    }
    if (choices.isEmpty() || namesCommand()) {
      return value;
    }
    throw new InvalidInput(
        this + ": \"" + typed + "\" is not one of " + String.join(", ", choices()) + ", ask");
  }

  /** Takes a bare number too, as people know code pages by it. */
  private String codePage(String typed) {
    if (typed.isEmpty() || typed.equalsIgnoreCase(GUESS)) {
      return GUESS;
    }
    String number = typed.replaceFirst("(?i)^(cp|code ?page)[ -]?", "");
    return Stream.of("windows-" + number, typed, "cp" + number, "x-" + typed.replace(" ", ""))
        .filter(name -> name.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(name))
        .map(name -> Charset.forName(name).name())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInput(
                    this
                        + ": \""
                        + typed
                        + "\" is not auto or a code page such as IBM850, GBK, Shift_JIS or MacCyrillic"));
  }

  private String synonym(String word) {
    List<String> meanings =
        switch (word) {
          case "yes", "approve", "continue" ->
              this == APPRAISE || this == COMPRESSION || this == IDENTIFY_INGEST
                  ? List.of()
                  : choices();
          case "no" -> List.of("no", "none", "existing", "reject", "continue");
          case "reject" ->
              this == STORE_AIP || this == STORE_DIP || this == APPROVE_TRANSFER
                  ? List.of("no")
                  : List.of();
          case "tar.gz" -> List.of("tar-gzip");
          case "tar.bz2" -> List.of("tar-bzip2");
          default -> List.of();
        };
    return meanings.stream().filter(choices()::contains).findFirst().orElse(word);
  }

  @Override
  public String toString() {
    return Values.label(this);
  }
}
