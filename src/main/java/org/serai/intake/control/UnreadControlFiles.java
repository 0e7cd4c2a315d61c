package org.serai.intake.control;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.job.Batch;
import org.serai.job.TransferContents;
import org.serai.rights.Hold;
import org.serai.rights.RightsCsv;
import org.serai.support.disk.Names;
import org.serai.support.text.Spelling;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;
import org.slf4j.LoggerFactory;

/**
 * Finds the files that look like control files but are not read as such. If one looks like rights,
 * it may close files, so nothing is published.
 */
record UnreadControlFiles(TransferContents job, Batch batch) {
  private static final Pattern TABLE =
      Pattern.compile(
          "(?is)[^.]*|.*\\.(csv|tsv|tab|txt|json|xls[xmb]?|f?ods|numbers|bak|old|orig)\\W*|.*\\.csv\\..*");
  private static final Pattern GRANT_COLUMN = Pattern.compile("(?i)grant[ _-]?(act|restriction)");
  private static final int HEAD_BYTES = 1 << 20;

  /** Looks at the files that came as content or as documentation. */
  void checkOutsideMetadata() throws IOException {
    for (Entry entry : job.entries().all()) {
      if (entry.use() == Use.DIRECTORY || entry.use() == Use.METADATA || isSystemFile(entry)) {
        continue;
      }
      String name = Names.base(entry.name());
      boolean atTop = entry.name().matches("(?i)(objects/(metadata/)?|metadata/)[^/]+");
      boolean isRights = isCalledRights(name) && TABLE.matcher(name).matches();
      if ((atTop || entry.use() == Use.SUBMISSION_DOCUMENTATION)
          && name.matches("(?is).*(apprais|survey).*")
          && holdsAppraisal(entry)) {
        holdAllOverAppraisal(entry);
      } else if (isRights
          && (holdsRights(entry)
              || (atTop
                  && Names.stem(name).equalsIgnoreCase("rights")
                  && !name.endsWith(".txt")
                  && job.entries().named(RightsCsv.FILE).isEmpty())
              || (entry.use() == Use.SPECIAL && atTop))) {
        holdAll(entry, "control files are plain files in metadata/ at the top of the transfer");
      } else if (atTop
          && ControlFiles.isKnown(name)
          && !ChecksumList.isNamedSo(name)
          && job.entries().named("metadata/" + name).stream()
              .noneMatch(other -> other.use() == Use.METADATA)) {
        warn(entry, "control files are plain files in metadata/ at the top of the transfer");
      }
    }
  }

  /** Looks at a file in metadata/ that no reader has taken. */
  void checkUnread(Entry entry) throws IOException {
    if (isSystemFile(entry)) {
      return;
    }
    String name = Names.base(entry.name()).toLowerCase(Locale.ROOT);
    boolean nested = !Names.folder(entry.name()).equals("metadata");
    boolean isTable = TABLE.matcher(name).matches();
    Optional<String> like =
        ControlFiles.names().stream()
            .sorted()
            .filter(known -> resembles(name, known, nested))
            .findFirst();
    String cause =
        nested
            ? "control files lie directly in metadata/"
            : "that is not the name of a control file";
    if (isTable && holdsAppraisal(entry)) {
      holdAllOverAppraisal(entry);
    } else if ((isTable && (isCalledRights(Names.base(entry.name())) || holdsRights(entry)))
        || name.matches("rights\\.(?!xml)\\w+")
        || like.equals(Optional.of("rights.csv"))) {
      holdAll(entry, cause + "; rights are read only from metadata/rights.csv");
    } else if (like.isPresent()) {
      warn(entry, cause + (nested ? "" : " (did you mean \"" + like.get() + "\"?)"));
    }
  }

  /** Looks at a table that was read as something else. */
  void checkRead(Entry entry) throws IOException {
    if (holdsRights(entry)) {
      holdAll(entry, "its columns of rights count only in metadata/rights.csv");
    }
  }

  private static boolean resembles(String name, String known, boolean nested) {
    if (nested) {
      return name.equals(known) && !known.matches("metadata\\..*|premis\\.xml");
    }
    String letters =
        name.replaceFirst("^copy of ", "").replaceFirst("(?s)\\..*", "").replaceAll("[^a-z]", "");
    String stem = Names.stem(known).replaceAll("[^a-z]", "");
    if (known.equals(AccessionReader.NAME)) {
      // An accession form or register is common, and is no slip.
      return letters.equals(stem) && name.matches("[^.]*(\\.txt)*");
    }
    boolean sameKind =
        known.endsWith(".xml") ? name.contains(".xml") : TABLE.matcher(name).matches();
    return sameKind
        && (letters.startsWith(stem)
            || (letters.startsWith(stem.substring(0, 1)) && Spelling.isSlipOf(letters, stem)));
  }

  private static boolean isCalledRights(String name) {
    return Stream.of(name.split("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])", -1))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .anyMatch(
            word ->
                word.startsWith("r") && word.matches("rights?|rigths|rihgts|righs|rigts|rghts"));
  }

  /** A Mac's resource forks and an editor's locks bear the name of the file that they belong to. */
  private static boolean isSystemFile(Entry entry) {
    String name = Names.base(entry.name());
    return Stream.of("._", ".~lock.", "~$").anyMatch(name::startsWith) || Entry.isClutter(name);
  }

  /**
   * Whether a line near its start names the columns of rights.csv. A workbook's text is one line.
   */
  private static boolean holdsRights(Entry entry) throws IOException {
    if (!entry.use().isFile() || entry.source() == null) {
      return false;
    }
    return head(entry.source().path())
        .lines()
        .anyMatch(
            line ->
                GRANT_COLUMN.matcher(line).find()
                    && line.toLowerCase(Locale.ROOT).contains("basis"));
  }

  /** Whether it has the columns of appraisal.csv, and a decision that keeps a file from readers. */
  private static boolean holdsAppraisal(Entry entry) throws IOException {
    String text =
        !entry.use().isFile() || entry.source() == null ? "" : head(entry.source().path());
    return Stream.of("file(name)?", "decision", "discard|restrict")
        .allMatch(
            cell ->
                Pattern.compile("(?im)(^|[,;\\t\">\\xbf\\xfe])\\h*(" + cell + ")\\h*($|[,;\\t\"<])")
                    .matcher(text)
                    .find());
  }

  private void holdAllOverAppraisal(Entry entry) {
    holdAll(
        entry,
        "an appraisal",
        "an appraisal is read only from metadata/appraisal.csv, .xlsx or .ods");
  }

  private void holdAll(Entry entry, String cause) {
    holdAll(entry, "rights", cause);
  }

  private static String head(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file, NOFOLLOW_LINKS))) {
      in.mark(2);
      boolean isZip = in.read() == 'P' && in.read() == 'K';
      in.reset();
      if (isZip) {
        return workbookText(in);
      }
      String text = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1).replace("\0", "");
      return text.startsWith("ÐÏ") ? text.replaceAll("[\r\n]", " ") : text;
    }
  }

  private static String workbookText(InputStream in) {
    StringBuilder text = new StringBuilder();
    try (ZipArchiveInputStream zip = new ZipArchiveInputStream(in, UTF_8.name(), true, true)) {
      for (ZipArchiveEntry part = zip.getNextEntry();
          part != null && zip.getBytesRead() < 100L * HEAD_BYTES;
          part = zip.getNextEntry()) {
        if (part.getName().matches("xl/(sharedStrings|worksheets/sheet1)\\.xml|content\\.xml")
            && text.length() < 2 * HEAD_BYTES) {
          text.append(new String(zip.readNBytes(HEAD_BYTES), ISO_8859_1).replaceAll("[\r\n]", " "));
        }
      }
    } catch (IOException damaged) {
      LoggerFactory.getLogger(UnreadControlFiles.class).debug("Its name alone decides", damaged);
    }
    return text.toString();
  }

  private void warn(Entry entry, String cause) {
    batch.addFinding(
        Finding.warning(
            "control-file-ignored", entry.name(), "it was kept but not read: " + cause));
  }

  private void holdAll(Entry entry, String what, String cause) {
    if (ControlFiles.wasAdded(entry)) {
      // A person is at hand to mend this one.
      batch.addFinding(
          Finding.error(
              "control-file-ignored",
              entry.name(),
              Names.base(entry.name())
                  + " looks like "
                  + what
                  + " but cannot be read as such: "
                  + cause));
      return;
    }

    batch
        .changes()
        .state(job.uuid(), Hold.FACT, Hold.UNREAD_RIGHTS)
        .addFinding(
            Finding.warning(
                    "control-file-ignored",
                    entry.name(),
                    "it looks like "
                        + what
                        + " but was not read as such, so nothing in this transfer is published: "
                        + cause
                        + ". Mend that and hand the transfer in again, or add an Allow in the pause for metadata")
                .about(Set.of(Topic.RIGHTS)));
  }
}
