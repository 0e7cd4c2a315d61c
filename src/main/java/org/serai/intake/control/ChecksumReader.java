package org.serai.intake.control;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.job.Batch;
import org.serai.job.TransferView;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/**
 * Finds every list of checksums in a transfer, and gives each file the digests that it should have.
 */
public final class ChecksumReader {
  private static final Pattern CONTROL_FILE =
      Pattern.compile("(?i)metadata/checksums?\\.(md5|sha-?(?:1|224|256|384|512))(\\.txt)?");
  private static final int NAMED_TOGETHER = 50;
  private static final int MAX_ABSENT = 1000;

  /** More files than this are not searched for a name alone, so that memory stays flat. */
  private static final int MAX_SEARCHED = 200_000;

  private final TransferView job;
  private final Batch batch;
  private final Recipient recipient;
  private final Map<String, List<UUID>> byBaseName = new HashMap<>();

  @FunctionalInterface
  private interface Recipient {
    void give(Entry file, ExpectedDigest digest) throws IOException;
  }

  private ChecksumReader(TransferView job, Batch batch, Recipient recipient) {
    this.job = job;
    this.batch = batch;
    this.recipient = recipient;
  }

  /** Whether it is the list of the whole transfer, in which any fault rejects. */
  static boolean isControlFile(String name) {
    return CONTROL_FILE.matcher(name).matches();
  }

  /**
   * For files that are yet to be copied, which verifies them. Returns whether any digest can
   * reject.
   */
  static boolean readAll(TransferView job, Batch batch, boolean isBag) throws IOException {
    ChecksumReader reader =
        new ChecksumReader(
            job,
            batch,
            (file, digest) -> batch.changes().state(file.uuid(), ExpectedDigest.FACT, digest));
    boolean binding = false;
    for (Entry entry : job.entries().all()) {
      boolean ofTheBag = isBag && entry.name().matches("metadata/manifest-\\w+\\.txt|BagIt/.*");
      if (entry.use().isFile()
          && entry.source() != null
          && !ofTheBag
          && !ControlFiles.isCorrected(job, entry)) {
        binding |= reader.readIfList(entry, entry.source().path()) && isInMetadata(entry);
      }
    }
    return binding;
  }

  /** Verifies the files against the lists among some that have just been extracted. */
  public static void verify(TransferView job, Batch batch, Iterable<Entry> extracted)
      throws IOException {
    ChecksumReader reader =
        new ChecksumReader(
            job,
            batch,
            (file, digest) -> {
              Path path = job.area().file(file);
              // After a crash a list is read again.
              if ((digest.algorithm().equals(Digests.SHA256) || Files.exists(path))
                  && !job.facts(file.uuid(), ExpectedDigest.FACT).contains(digest)) {
                String actual =
                    digest.algorithm().equals(Digests.SHA256)
                        ? file.content().sha256()
                        : Digests.of(path, digest.algorithm());
                digest.check(
                    job.now(),
                    file,
                    actual,
                    batch.changes().state(file.uuid(), ExpectedDigest.FACT, digest));
              }
            });
    for (Entry entry : extracted) {
      reader.readIfList(entry, job.area().file(entry));
    }
  }

  /**
   * Whether its name says that it is a list of checksums, which is no part of what was described.
   */
  public static boolean isNamedSo(String path) {
    return ChecksumList.isNamedSo(Names.base(path));
  }

  private static boolean isInMetadata(Entry list) {
    return list.use() == Use.METADATA || list.use() == Use.SUBMISSION_DOCUMENTATION;
  }

  private boolean readIfList(Entry entry, Path path) throws IOException {
    String name = Names.base(entry.name());
    boolean isWhole = entry.use() == Use.METADATA && isControlFile(entry.name());
    boolean isNamed = ChecksumList.isNamedSo(name) && !MacFiles.isNamedSo(name);
    if (!isWhole
        && !isNamed
        && (ControlFiles.isKnown(name) || !ChecksumList.startsLikeOne(name, entry.size(), path))) {
      return false;
    }
    ControlFile control = new ControlFile(job, batch, entry, path, new TypedPaths(job));
    if (isWhole) {
      ControlFiles.apply(control, this::readWhole);
      return true;
    }
    try {
      read(control, ChecksumList.parse(name, control.textOrFirstSheet()));
    } catch (InvalidInput e) {
      warn(
          control,
          "checksum-unreadable",
          "no file was verified against it: " + Fault.describe(e),
          "");
    }
    return true;
  }

  private void read(ControlFile control, ChecksumList list) throws IOException {
    if (list.rows().isEmpty()) {
      throw new InvalidInput(
          list.unread().stream()
              .findFirst()
              .map(first -> "line " + first.line() + ": " + first.cause())
              .orElse("it holds no checksum"));
    }
    tell(
        control,
        "checksum-unreadable",
        "some of its lines cannot be read, so their files were not verified",
        list.unread().stream().map(each -> "line " + each.line() + ": " + each.cause()).toList());
    ListedFiles files = filesOf(control, list);
    Set<String> missing = new LinkedHashSet<>();
    for (ChecksumList.Row row : list.rows()) {
      ExpectedDigest digest =
          new ExpectedDigest(
              row.algorithm(),
              row.digest(),
              control.entry().name(),
              row.line(),
              !isInMetadata(control.entry()));
      Optional<Entry> file =
          row.path().isEmpty() ? Optional.empty() : findIfClear(files, row.path());
      file = file.isPresent() || list.rows().size() > 1 ? file : files.owner();
      if (file.isEmpty() && !digest.isOfClutter(row.path())) {
        missing.add(
            row.path().isEmpty() ? ChecksumList.ownerOf(control.name()).orElse("") : row.path());
      } else if (file.isPresent() && !file.get().uuid().equals(control.entry().uuid())) {
        recipient.give(file.get(), digest);
      }
    }
    missing.stream()
        .limit(job.config().get(Option.SPECIFICATION).isEmpty() ? 0 : MAX_ABSENT)
        .forEach(path -> batch.changes().state(job.uuid(), ExpectedDigest.ABSENT, path));
    tell(
        control,
        "checksum-file-missing",
        "it lists files that are not in the transfer; ask for them, unless they were left out on purpose",
        List.copyOf(missing));
  }

  private static Optional<Entry> findIfClear(ListedFiles files, String path) {
    try {
      return files.find(path);
    } catch (InvalidInput ambiguous) {
      return Optional.empty();
    }
  }

  private void tell(ControlFile control, String code, String message, List<String> items) {
    for (int from = 0; from < items.size(); from += NAMED_TOGETHER) {
      List<String> some = items.subList(from, Math.min(items.size(), from + NAMED_TOGETHER));
      warn(
          control,
          code,
          message
              + " ("
              + some.get(0)
              + (some.size() > 1 ? ", and " + (some.size() - 1) + " more)" : ")"),
          some.size() > 1 ? String.join("; ", some) : "");
    }
  }

  private void warn(ControlFile control, String code, String message, String detail) {
    batch.addFinding(Finding.warning(code, control.entry().name(), message).because(detail));
  }

  private ListedFiles filesOf(ControlFile control, ChecksumList list) {
    return new ListedFiles(
        control, list.rows().stream().map(ChecksumList.Row::path).toList(), this::byBaseName);
  }

  private Map<String, List<UUID>> byBaseName() {
    if (byBaseName.isEmpty() && job.entries().count(Use.ORIGINAL) <= MAX_SEARCHED) {
      job.entries()
          .of(Use.ORIGINAL)
          .forEach(
              entry ->
                  byBaseName
                      .computeIfAbsent(
                          TrueNames.nfc(Names.base(entry.name())), unused -> new ArrayList<>(1))
                      .add(entry.uuid()));
    }
    return byBaseName;
  }

  private void readWhole(ControlFile control) throws IOException {
    String algorithm =
        CONTROL_FILE
            .matcher(control.entry().name())
            .replaceFirst("$1")
            .toLowerCase(Locale.ROOT)
            .replace("-", "");
    ChecksumList list = ChecksumList.parse("", control.text());
    list.unread()
        .forEach(each -> control.refuse("checksum-invalid", "line " + each.line(), each.cause()));
    ListedFiles files =
        new ListedFiles(
            control, list.rows().stream().map(ChecksumList.Row::path).toList(), Map::of);
    Set<Integer> fitting =
        list.rows().stream()
            .filter(row -> row.algorithm().equals(algorithm))
            .map(ChecksumList.Row::line)
            .collect(toSet());
    for (ChecksumList.Row row : list.rows()) {
      try {
        if (!fitting.contains(row.line())) {
          throw new InvalidInput(row.digest() + " has the wrong length for " + algorithm);
        }
        expect(control, row, files.find(row.path()));
      } catch (InvalidInput e) {
        control.refuse("checksum-invalid", "line " + row.line(), Fault.describe(e));
      }
    }
    batch.flush();
    for (Entry entry : job.entries().startingWith("objects/")) {
      boolean arrived =
          entry.use().isFile()
              && entry.originalName().startsWith(Entry.IN_TRANSFER)
              && !Entry.isClutter(entry.name())
              && !Names.segments(entry.name()).contains(MacFiles.FOLDER)
              && !entry.path().startsWith("objects/attachments/");
      if (arrived
          && job.facts(entry.uuid(), ExpectedDigest.FACT).stream()
              .noneMatch(digest -> digest.listedIn().equals(control.name()))) {
        batch.addFinding(
            Finding.warning(
                "checksum-unlisted",
                entry.name(),
                control.name() + " does not list it, so it could not be verified"));
      }
    }
  }

  private void expect(ControlFile control, ChecksumList.Row row, Optional<Entry> file)
      throws IOException {
    ExpectedDigest expected =
        new ExpectedDigest(row.algorithm(), row.digest(), control.name(), row.line(), false);
    if (file.isEmpty() && expected.isOfClutter(row.path())) {
      control.warn(
          "checksum-irregular",
          "line " + row.line(),
          "it lists \""
              + row.path()
              + "\", which is absent, but is a file that an operating system makes for itself");
    } else if (file.isEmpty()) {
      control.refuse(
          "checksum-file-missing", "line " + row.line(), control.paths().missing(row.path()));
    } else if (!file.get().uuid().equals(control.entry().uuid())) {
      recipient.give(file.get(), expected);
    }
  }
}
