package org.serai.storage.location;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.serai.job.Rulings;
import org.serai.job.TransferView;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;
import org.slf4j.LoggerFactory;

/**
 * Keeps what a DIP has of restricted files out of the folders that are served. It lies under {@code
 * restricted/}, at the same path. The journal names a copy by its served path, wherever it lies.
 */
public final class RestrictedCopies {
  public static final String FOLDER = "restricted/";

  private static final String TRANSCRIPTS = "objects/metadata/";

  private final TransferView job;
  private final StoredPackage dip;
  private boolean moved;

  private RestrictedCopies(TransferView job, StoredPackage dip) {
    this.job = job;
    this.dip = dip;
  }

  /** The path that a file of a DIP has when it is served. */
  public static String servedPath(String path) {
    return path.startsWith(FOLDER) ? path.substring(FOLDER.length()) : path;
  }

  /** Where a DIP has an access copy or a thumbnail now. */
  public static String pathIn(StoredPackage dip, Entry copy) {
    String served =
        copy.path().substring(copy.path().startsWith(Entry.DIP) ? Entry.DIP.length() : 0);
    try {
      return has(dip, FOLDER + served) ? FOLDER + served : served;
    } catch (IOException toldByWhoeverReadsIt) {
      return served;
    }
  }

  private static boolean has(StoredPackage dip, String path) throws IOException {
    return dip.read(path, (name, content) -> {});
  }

  /**
   * Puts each copy where its rights and the setting want it. A review serves no restricted file
   * again.
   */
  public static void arrange(TransferView job, Rulings rulings, StoredPackage dip)
      throws IOException {
    boolean withholds = job.settings().archivesSpace().extras().withholdsRestricted();
    if (!withholds && dip.location().below(dip.name()).below("restricted").list().isEmpty()) {
      return;
    }
    RestrictedCopies copies = new RestrictedCopies(job, dip);
    for (Use use : List.of(Use.ACCESS, Use.THUMBNAIL, Use.OCR)) {
      for (Entry copy : job.entries().of(use)) {
        boolean restricted = !rulings.isOpenCopy(copy);
        if (withholds || !restricted || rulings.occasion() != Rulings.Occasion.REVIEW) {
          copies.place(copy, withholds && restricted);
        }
      }
    }
    copies.finish();
  }

  /** Takes the copies of closed files out of the served folders, and moves no other. */
  public static void withhold(TransferView job, Rulings rulings, StoredPackage dip)
      throws IOException {
    RestrictedCopies copies = new RestrictedCopies(job, dip);
    for (Entry original : job.entries().of(Use.ORIGINAL)) {
      if (!rulings.rulingOn(original).isOpen()) {
        // A reingest under way may or may not have replaced the DIP.
        for (List<Entry> version :
            List.of(
                job.entries().storedCopies(original.uuid()),
                job.entries().copies(original.uuid()))) {
          for (Entry copy : version) {
            copies.place(copy, true);
          }
        }
      }
    }
    copies.finish();
  }

  /** The path at which a DIP serves a copy; empty for one that no DIP has. */
  public static String servedPathOf(Entry copy) {
    return switch (copy.use()) {
      case ACCESS ->
          copy.path().startsWith(Entry.DIP) ? copy.path().substring(Entry.DIP.length()) : "";
      case THUMBNAIL -> copy.path();
      case OCR ->
          copy.path().startsWith(TRANSCRIPTS) ? copy.path().substring(TRANSCRIPTS.length()) : "";
      default -> "";
    };
  }

  private void place(Entry copy, boolean withheld) throws IOException {
    String served = servedPathOf(copy);
    String from = withheld ? served : FOLDER + served;
    if (!served.isEmpty() && has(dip, PackageName.inside(from))) {
      dip.location()
          .move(dip.name() + "/" + from, dip.name() + "/" + (withheld ? FOLDER + served : served));
      moved = true;
    }
  }

  /**
   * A web server that runs under another account cannot enter the folder, even if it is given the
   * whole DIP.
   */
  private void finish() throws IOException {
    if (!(dip instanceof FolderPackage folder)) {
      return;
    }
    Path restricted = folder.root().resolve(FOLDER);
    Trees.prune(restricted);
    if (Files.isDirectory(restricted)) {
      Files.createDirectories(folder.root().resolve("objects"));
      shut(restricted);
    }
    if (moved && !folder.root().startsWith(job.area().root())) {
      Durable.syncTree(folder.root());
    }
  }

  /** Lets only Serai's account into a folder of closed files, if there is one. */
  public static void shut(Path restricted) throws IOException {
    try {
      Files.setPosixFilePermissions(restricted, PosixFilePermissions.fromString("rwx------"));
    } catch (FileSystemException | UnsupportedOperationException noModesHere) {
      LoggerFactory.getLogger(RestrictedCopies.class)
          .debug("{} keeps its mode", restricted, noModesHere);
    }
  }
}
