package org.serai.mets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.serai.support.disk.Names;
import org.serai.support.xml.XmlWriter;

/** Writes a structMap from paths that arrive depth first. A folder opens when it is needed. */
final class StructMap {
  private final XmlWriter out;
  private final List<String> open = new ArrayList<>();
  private final Map<String, Details> ahead = new HashMap<>();

  /** The attributes of a div beyond its name. Each may be empty. */
  record Details(String label, String dmdIds, String admId) {
    static final Details NONE = new Details("", "", "");
  }

  StructMap(
      XmlWriter out,
      String type,
      String id,
      String label,
      String packageName,
      String packageDmdId) {
    this.out = out;
    out.start("mets:structMap", "TYPE", type, "ID", id, "LABEL", label)
        .start("mets:div", "TYPE", "Directory", "LABEL", packageName, "DMDID", packageDmdId);
  }

  /**
   * @param evenIfEmpty open it now, rather than with its first file
   */
  void folder(String path, Details details, boolean evenIfEmpty) {
    ahead.keySet().removeIf(earlier -> !path.startsWith(earlier + "/"));
    ahead.put(path, details);
    if (evenIfEmpty) {
      enter(path);
    }
  }

  /**
   * @param fileId empty for an item without a pointer
   */
  void file(String path, Details details, String fileId) {
    enter(Names.folder(path));
    div("Item", Names.base(path), details);
    if (!fileId.isEmpty()) {
      out.start("mets:fptr", "FILEID", fileId).end();
    }
    out.end();
  }

  private void enter(String folder) {
    List<String> wanted = Names.segments(folder);
    while (open.size() > wanted.size() || !open.equals(wanted.subList(0, open.size()))) {
      open.remove(open.size() - 1);
      out.end();
    }
    while (open.size() < wanted.size()) {
      open.add(wanted.get(open.size()));
      div(
          "Directory",
          open.get(open.size() - 1),
          ahead.getOrDefault(String.join("/", open), Details.NONE));
    }
  }

  private void div(String type, String name, Details details) {
    out.start(
        "mets:div",
        "TYPE",
        type,
        "LABEL",
        details.label().isEmpty() ? name : details.label(),
        "DMDID",
        details.dmdIds(),
        "ADMID",
        details.admId());
  }

  void finish() {
    open.forEach(unused -> out.end());
    out.end().end();
  }
}
