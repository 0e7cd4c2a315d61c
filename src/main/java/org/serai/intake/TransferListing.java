package org.serai.intake;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.aip.ReceivedList;
import org.serai.finding.Finding;
import org.serai.job.Batch;
import org.serai.job.TransferView;
import org.serai.job.WorkArea;
import org.serai.support.disk.FileStamp;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Spool;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/** Enters every file and folder of a transfer in the journal. */
final class TransferListing {
  private static final Set<String> RESERVED = Set.of("metadata", "submissionDocumentation");

  private final TransferView job;
  private final Layout layout;
  private final Batch batch;
  private final Mailboxes mailboxes;
  private final Spool.Writer<ReceivedList.Line> received;

  TransferListing(
      TransferView job, Layout layout, Batch batch, Spool.Writer<ReceivedList.Line> received) {
    this.received = received;
    this.job = job;
    this.layout = layout;
    this.batch = batch;
    this.mailboxes = new Mailboxes(job, batch);
  }

  void run() throws IOException {
    String name = job.area().packageName();
    FolderListing.Place objects = new FolderListing.Place("objects", "objects", Use.ORIGINAL);
    batch
        .changes()
        .add(FolderListing.folder(objects, Entry.IN_TRANSFER + "objects", false), Pass.ALL);
    List<Path> content =
        layout.objects().stream()
            .filter(path -> !path.endsWith(MacFiles.FOLDER) && !MacFiles.isNamedSo(path.toString()))
            .toList();
    if (Mailboxes.isMaildir(content)) {
      objects = new FolderListing.Place("objects/Maildir", "objects", Use.ORIGINAL);
      mailboxes.enter(Trees.parent(content.get(0)), objects, job.transfer().name());
    }
    String logs = "logs/transfers/" + name + "/logs";
    FolderListing.list(layout.objects(), objects, RESERVED, this::add);
    FolderListing.list(
        layout.metadata(),
        new FolderListing.Place(job.area().metadataFolder(), "metadata", Use.METADATA),
        Set.of(),
        this::add);
    FolderListing.list(
        layout.documentation(),
        new FolderListing.Place(
            "objects/submissionDocumentation/transfer-" + name,
            "metadata/submissionDocumentation",
            Use.SUBMISSION_DOCUMENTATION),
        Set.of(),
        this::add);
    FolderListing.list(
        layout.logs(), new FolderListing.Place(logs, "logs", Use.LOG), Set.of("BagIt"), this::add);
    FolderListing.list(
        layout.tags(),
        new FolderListing.Place(logs + "/BagIt", "BagIt", Use.LOG),
        Set.of(),
        this::add);
    for (Path file : Trees.children(job.area().corrections())) {
      String own = TrueNames.of(file);
      FolderListing.Place place =
          new FolderListing.Place(
              WorkArea.CORRECTED_METADATA + "/" + own, "metadata/" + own, Use.METADATA);
      batch
          .changes()
          .add(entry(file, place, Entry.IN_SIP + place.stored()), Pass.NONE)
          .addFinding(
              Finding.info(
                  "control-file-corrected",
                  place.name(),
                  "it was given when the transfer was handed in again. It was read in place of any file of this name that came with the transfer, and both are kept"));
    }
    mailboxes.extractAttachments();
    for (Path frame : layout.frames()) {
      receive(frame, ReceivedList.Kind.FOLDER, null);
    }
  }

  private void receive(Path path, ReceivedList.Kind kind, @Nullable Entry file) throws IOException {
    // What lay beside the one folder of an archive is given back within it.
    Path top = path.startsWith(layout.root()) ? layout.root() : Trees.parent(layout.root());
    received.add(
        new ReceivedList.Line(
            ReceivedList.encode(top, path),
            kind,
            file != null
                ? file.content().modified()
                : Files.getLastModifiedTime(path, LinkOption.NOFOLLOW_LINKS).toInstant(),
            file == null ? null : file.uuid(),
            file != null && file.use() == Use.LOG ? file.path() : ""));
  }

  private void add(Path path, FolderListing.Place place, BasicFileAttributes attributes)
      throws IOException {
    String originalName =
        Entry.IN_TRANSFER
            + (layout.isBag() && path.startsWith(layout.root())
                ? TrueNames.relative(layout.root(), path)
                : place.name());
    if (attributes.isDirectory()) {
      receive(path, ReceivedList.Kind.FOLDER, null);
      if (place.use() == Use.ORIGINAL) {
        batch.changes().add(FolderListing.folder(path, place, originalName), Pass.ALL);
        mailboxes.enter(path, place, TrueNames.of(path));
      }
      return;
    }
    Entry entry = entry(path, place, originalName);
    receive(
        path, attributes.isRegularFile() ? ReceivedList.Kind.FILE : ReceivedList.Kind.OTHER, entry);
    if (attributes.isRegularFile()) {
      batch.changes().add(mailboxes.adopt(entry, path), Pass.NONE);
    } else {
      batch
          .changes()
          .add(entry.withRole(Use.SPECIAL, null, place.stored()), Pass.ALL)
          .addFinding(
              Finding.warning(
                  "special-file",
                  place.name(),
                  attributes.isSymbolicLink()
                      ? "it is a link to \""
                          + Files.readSymbolicLink(path)
                          + "\"; it was not followed, and is not in the AIP"
                      : "it is a device, pipe or socket; it was not opened, and is not in the AIP"));
    }
  }

  static Entry entry(Path path, FolderListing.Place place, String originalName) throws IOException {
    FileStamp stamp = FileStamp.of(path);
    return new Entry(
        UUID.randomUUID(),
        place.use(),
        place.stored(),
        place.name(),
        originalName,
        null,
        new Entry.Source(TrueNames.save(path), stamp),
        new Entry.Content(stamp.size(), "", stamp.modifiedAt()),
        null,
        false);
  }
}
