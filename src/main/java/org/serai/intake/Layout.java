package org.serai.intake;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.serai.container.bag.Manifest;
import org.serai.intake.control.ControlFiles;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;

/**
 * The top of a transfer sorted into the parts of the standard layout.
 *
 * @param root the folder that paths in the transfer start from
 * @param tags the files of a bag beside its payload, less the manifests
 * @param frames the folders that only hold those parts, such as {@code objects}
 */
record Layout(
    Path root,
    boolean isBag,
    List<Path> objects,
    List<Path> metadata,
    List<Path> documentation,
    List<Path> logs,
    List<Path> tags,
    List<Path> frames) {
  static final String MCP = "processingMCP.xml";

  static Layout ofFile(Path file) {
    return new Layout(
        Trees.parent(file),
        false,
        List.of(file),
        new ArrayList<>(),
        List.of(),
        new ArrayList<>(),
        List.of(),
        List.of());
  }

  static Layout of(Path root) throws IOException {
    List<Path> top = Trees.children(root);
    boolean hasManifest = top.stream().anyMatch(Layout::isPayloadManifest);
    boolean isBag =
        Files.isRegularFile(root.resolve("bagit.txt"), NOFOLLOW_LINKS)
            || (hasManifest && isFolder(root.resolve("data")));
    Layout layout =
        new Layout(
            root,
            isBag,
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(List.of(root)));
    for (Path path : top) {
      if (!isBag || (isFolder(path) && name(path).equals("metadata")) || name(path).equals(MCP)) {
        layout.sort(path);
      } else if (isFolder(path) && name(path).equals("data")) {
        for (Path payload : layout.open(path)) {
          layout.sort(payload);
        }
      } else {
        (isPayloadManifest(path) ? layout.metadata : layout.tags).add(path);
      }
    }
    return layout;
  }

  private void sort(Path path) throws IOException {
    String name = name(path);
    if (!isFolder(path)) {
      (name.equals(MCP) ? metadata : objects).add(path);
    } else if (name.equals("objects")) {
      objects.addAll(open(path));
    } else if (name.equals("logs")) {
      logs.addAll(open(path));
    } else if (name.equals("metadata")
        || (name.equalsIgnoreCase("metadata")
            && Trees.children(path).stream().anyMatch(each -> ControlFiles.isKnown(name(each))))) {
      for (Path child : open(path)) {
        if (isFolder(child) && name(child).equalsIgnoreCase("submissionDocumentation")) {
          documentation.addAll(open(child));
        } else {
          metadata.add(child);
        }
      }
    } else {
      objects.add(path);
    }
  }

  private List<Path> open(Path frame) throws IOException {
    frames.add(frame);
    return Trees.children(frame);
  }

  /** The content of an archive, without the one folder that may wrap it. */
  static Layout ofUnpacked(Path folder) throws IOException {
    List<Path> top = Trees.children(folder);
    List<Path> main =
        top.stream()
            .filter(
                path ->
                    !name(path).equals(MacFiles.FOLDER)
                        && !name(path).equals(MCP)
                        && !Entry.isClutter(name(path))
                        && !name(path).startsWith("._"))
            .toList();
    if (main.size() != 1
        || !isFolder(main.get(0))
        || List.of("objects", "metadata").contains(name(main.get(0)))) {
      return of(folder);
    }
    Layout layout = of(main.get(0));
    for (Path path : top) {
      boolean isMac = name(path).equals(MacFiles.FOLDER) || MacFiles.isNamedSo(name(path));
      boolean taken = layout.objects.stream().anyMatch(each -> name(each).equals(name(path)));
      if (!main.contains(path)) {
        (name(path).equals(MCP) ? layout.metadata : isMac && !taken ? layout.objects : layout.logs)
            .add(path);
      }
    }
    return layout;
  }

  private static boolean isPayloadManifest(Path path) {
    return Manifest.named(name(path)).filter(manifest -> !manifest.ofTags()).isPresent();
  }

  private static boolean isFolder(Path path) {
    return Files.isDirectory(path, NOFOLLOW_LINKS);
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
