package org.serai.intake;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.serai.finding.Fault;
import org.serai.intake.control.ExpectedDigest;
import org.serai.job.FileJob;
import org.serai.job.RouteBean;
import org.serai.job.StartOver;
import org.serai.job.Step;
import org.serai.job.TransferContents;
import org.serai.support.disk.Digests;
import org.serai.support.disk.FileStamp;
import org.serai.support.disk.Trees;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;

/**
 * Copies a file into the work area, hashing it and checking supplied digests in the same reading.
 */
@RouteBean("copier")
public final class Copier {

  @Step("Copies the file into the work area, and verifies the checksums that came with it.")
  public void copy(FileJob file) throws IOException {
    file.update(copyIn(file.contents(), file.entry(), file.changes()));
  }

  static Entry copyIn(TransferContents job, Entry listed, Changes changes) throws IOException {
    Path to = job.area().file(listed);
    Entry entry;
    try (OutputStream out = Files.newOutputStream(Trees.prepare(to))) {
      entry = read(job, listed, out, changes);
    } catch (IOException e) {
      throw new Fault("cannot copy " + listed.name() + ": " + Fault.describe(e), e);
    }
    Files.setLastModifiedTime(to, FileTime.from(entry.content().modified()));
    return entry;
  }

  /** All that copying a file finds out, for a survey. */
  public static void measure(FileJob file) throws IOException {
    file.update(
        read(file.contents(), file.entry(), OutputStream.nullOutputStream(), file.changes()));
  }

  private static Entry read(TransferContents job, Entry listed, OutputStream out, Changes changes)
      throws IOException {
    Entry.Source source = requireNonNull(listed.source());
    Path from = source.path();
    List<ExpectedDigest> expected = job.facts(listed.uuid(), ExpectedDigest.FACT);
    Map<String, MessageDigest> digests =
        new HashMap<>(Map.of(Digests.SHA256, Digests.start(Digests.SHA256)));
    expected.forEach(each -> digests.computeIfAbsent(each.algorithm(), Digests::start));

    FileStamp before = stampOf(from);
    if (!before.looksLike(source.stamp())) {
      throw changed(from);
    }
    long size;
    try (InputStream in = Files.newInputStream(from, NOFOLLOW_LINKS)) {
      size = Digests.copy(in, out, digests.values());
    }
    requireUnchanged(from, before);
    if (size != before.size()) {
      throw changed(from);
    }

    Map<String, String> actual = new HashMap<>();
    digests.forEach((algorithm, digest) -> actual.put(algorithm, Digests.hex(digest)));

    Entry entry =
        listed.withContent(
            new Entry.Source(source.location(), before),
            new Entry.Content(size, actual.getOrDefault(Digests.SHA256, ""), before.modifiedAt()));
    changes.event(entry, Event.at(job.now(), "ingestion", Event.BY_SERAI, "", ""));
    if (!job.transfer().accession().isEmpty()) {
      changes.event(
          entry,
          Event.at(
              job.now(),
              "registration",
              Event.BY_SERAI,
              "",
              "accession#" + job.transfer().accession()));
    }
    expected.forEach(
        each -> each.check(job.now(), entry, actual.getOrDefault(each.algorithm(), ""), changes));
    Entry kept = Entry.isClutter(entry.name()) ? entry.asRemoved() : entry;
    ArrivalEvents.record(job.now(), kept, changes);
    return kept;
  }

  static void requireUnchanged(Path file, FileStamp before) throws IOException {
    if (!stampOf(file).equals(before)) {
      throw changed(file);
    }
  }

  private static FileStamp stampOf(Path file) throws IOException {
    try {
      return FileStamp.of(file);
    } catch (NoSuchFileException e) {
      throw changed(file);
    }
  }

  private static StartOver changed(Path file) {
    return new StartOver(
        file
            + " changed or vanished while the transfer was being read; retry once it has stopped changing");
  }
}
