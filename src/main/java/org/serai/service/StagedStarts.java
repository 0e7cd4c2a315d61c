package org.serai.service;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Home;
import org.serai.intake.Intake;
import org.serai.intake.Submission;
import org.serai.intake.TransferQueue;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Space;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Question;
import org.serai.transfer.Transfer;

/** Starts a transfer from a copy, which a script may change until it approves the transfer. */
public record StagedStarts(Home home, Submissions submissions, TransferQueue queue) {
  private static final Option APPROVE = Option.APPROVE_TRANSFER;

  /** One folder or archive is the transfer itself. Anything else is put into a folder. */
  public Transfer start(List<Path> sources, Submissions.Choices choices) throws IOException {
    UUID uuid = UUID.randomUUID();
    String name = choices.name();
    ProcessingConfig config = submissions.config(choices);
    Path first = sources.get(0);
    Matcher archive = Intake.ARCHIVE.matcher(TrueNames.of(first));
    boolean isArchive = sources.size() == 1 && Files.isRegularFile(first) && archive.matches();
    Path folder = home.uploads().resolve(uuid.toString());
    Path copy =
        folder.resolve(
            Transfer.packageNameOf(name.strip(), uuid) + (isArchive ? "." + archive.group(1) : ""));
    try {
      for (Path source : sources) {
        Path target =
            isArchive || (sources.size() == 1 && Files.isDirectory(first))
                ? copy
                : copy.resolve(source.getFileName());
        copy(source, target, Files.createDirectories(folder));
      }
      makeWritable(copy);
      Durable.syncTree(folder);
      return queue.submit(
          uuid,
          new Submission(
              copy,
              name,
              Transfer.Origin.UPLOAD,
              choices.configuration(),
              config,
              choices.overrides(),
              choices.accession().strip(),
              choices.by()),
          TreeState.of(copy),
          new Question(APPROVE.toString(), APPROVE.question(), APPROVE.choices(), null, false));
    } catch (IOException | RuntimeException e) {
      Trees.delete(folder);
      throw e;
    }
  }

  static void copy(Path source, Path target, Path folder) throws IOException {
    if (Files.exists(target, NOFOLLOW_LINKS)) {
      throw new BadRequest("two of the paths are named \"" + TrueNames.of(source) + "\"");
    }
    TreeState before = TreeState.of(source);
    Space.require(folder, before.bytes());
    Trees.copy(source, target);
    if (!TreeState.of(source).fingerprint().equals(before.fingerprint())) {
      throw new Conflict(
          TrueNames.of(source)
              + " changed while it was being copied; start it again once it has stopped changing");
    }
  }

  /** A script may run under another account of Serai's group. */
  private static void makeWritable(Path path) throws IOException {
    boolean isFolder = Files.isDirectory(path, NOFOLLOW_LINKS);
    if (isFolder || Files.isRegularFile(path, NOFOLLOW_LINKS)) {
      Set<PosixFilePermission> modes = new HashSet<>(Files.getPosixFilePermissions(path));
      modes.addAll(PosixFilePermissions.fromString(isFolder ? "rwxrwx---" : "rw-rw----"));
      Files.setPosixFilePermissions(path, modes);
    }
    for (Path child : isFolder ? Trees.children(path) : List.<Path>of()) {
      makeWritable(child);
    }
  }
}
