package org.serai.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import org.serai.journal.Entries;
import org.serai.support.disk.Names;
import org.serai.support.disk.TextSet;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Bundles;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Gives each copy of an export its original's folder and name, and no two the same. */
final class ExportNames {
  private static final int MAX_NAME_BYTES = 200;

  private final Entries entries;
  private final TextSet taken = new TextSet();

  ExportNames(Entries entries) {
    this.entries = entries;
  }

  /** With the extension of the copy. The files of box.zip lie in the folder box.zip-contents. */
  String pathOf(Entry original, String copyName) {
    String known = Bundles.recordName(original);
    String suffix = Names.suffix(copyName);
    boolean keepsItsName = suffix.equalsIgnoreCase(Names.suffix(known));
    String folder = folderOf(Names.folder(known));
    String own = safe(Names.base(known));
    String renamed = Names.withoutSuffix(known) + suffix;
    String name =
        keepsItsName
            ? own
            : entries.named(renamed).isEmpty() ? safe(Names.base(renamed)) : own + suffix;
    String path = folder + name;
    if (!keepsItsName && isTaken(path)) {
      path = folder + own + suffix;
    }
    for (int n = 2; isTaken(path); n++) {
      path = folder + Names.stem(name) + " (" + n + ")" + Names.suffix(name);
    }
    taken.add(key(path));
    return path;
  }

  private String folderOf(String name) {
    if (name.isEmpty()) {
      return "";
    }
    boolean isContainer =
        entries.named(name).stream().anyMatch(entry -> entry.use() == Use.ORIGINAL);
    return folderOf(Names.folder(name))
        + safe(Names.base(name))
        + (isContainer ? "-contents/" : "/");
  }

  private boolean isTaken(String path) {
    return taken.contains(key(path));
  }

  /** Some disks ignore case and the form of a letter. */
  private static String key(String path) {
    return TrueNames.nfc(path).toLowerCase(Locale.ROOT);
  }

  /** A name from a stored METS is someone else's word, and must not lead out of its folder. */
  private static String safe(String name) {
    String plain = name.replaceAll("[\\p{Cntrl}\\\\]", "_").replaceFirst("^\\.{0,2}$", "_");
    return plain.getBytes(UTF_8).length <= MAX_NAME_BYTES
        ? plain
        : Names.fit(Names.stem(plain), MAX_NAME_BYTES - 20) + Names.fit(Names.suffix(plain), 20);
  }
}
