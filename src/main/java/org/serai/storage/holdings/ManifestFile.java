package org.serai.storage.holdings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.serai.container.bag.Manifest;
import org.serai.container.bag.ManifestLine;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TextSet;
import org.serai.support.text.SavedText;
import org.serai.transfer.VersionDigests;

/** A manifest in a stored bag that is known to be the right one. */
public record ManifestFile(StoredPackage bag, String name) {
  @FunctionalInterface
  public interface Lines {
    void take(ManifestLine line) throws IOException;
  }

  /** The one with this digest, if the bag has it. */
  public static Optional<ManifestFile> in(StoredPackage bag, String digest) throws IOException {
    List<ManifestFile> found = new ArrayList<>();
    if (bag.exists()) {
      bag.readFrom(
          "",
          path -> Manifest.named(path).isPresent(),
          (path, content) -> {
            if (Checksums.matches(content, digest)) {
              found.add(new ManifestFile(bag, path));
            }
          });
    }
    return found.stream().findFirst();
  }

  /** Its payload manifest, of which nothing is known yet. */
  public static Optional<ManifestFile> unverified(StoredPackage bag) throws IOException {
    return named(bag, false).stream().findFirst();
  }

  /** In the order in which an audit prefers them. */
  private static List<ManifestFile> named(StoredPackage bag, boolean ofTags) throws IOException {
    List<ManifestFile> found = new ArrayList<>();
    if (bag.exists()) {
      bag.readFrom(
          "",
          path ->
              Manifest.named(path)
                  .filter(
                      each ->
                          each.ofTags() == ofTags && Digests.ALGORITHMS.contains(each.algorithm()))
                  .isPresent(),
          (path, content) -> found.add(new ManifestFile(bag, path)));
    }
    found.sort(
        Comparator.comparingInt(
            each ->
                each.algorithm().equals(Digests.SHA256)
                    ? -1
                    : Digests.ALGORITHMS.indexOf(each.algorithm())));
    return found;
  }

  /**
   * Those of a bag whose manifest agrees with its own tag manifest. That says nothing of its
   * payload.
   */
  public static Optional<VersionDigests> digestsOf(StoredPackage bag) {
    try {
      Optional<ManifestFile> payload = unverified(bag);
      List<ManifestFile> tags = named(bag, true);
      if (payload.isEmpty() || tags.isEmpty()) {
        return Optional.empty();
      }
      ManifestFile tag =
          tags.stream()
              .filter(each -> each.algorithm().equals(payload.get().algorithm()))
              .findFirst()
              .orElse(tags.get(0));
      String manifest = payload.get().digest(tag.algorithm());
      return tag.files().contains(manifest + payload.get().name())
          ? Optional.of(new VersionDigests(manifest, tag.digest(tag.algorithm()), ""))
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private String digest(String algorithm) throws IOException {
    StringBuilder digest = new StringBuilder();
    bag.read(name, (path, content) -> digest.append(Digests.of(content, algorithm)));
    return digest.toString();
  }

  public String algorithm() {
    return Manifest.named(name).orElseThrow().algorithm();
  }

  /** A copy in a folder, for a manifest that is read often and may lie in an archive. */
  public ManifestFile savedIn(Path folder) throws IOException {
    bag.read(
        name,
        (path, content) ->
            Files.copy(content, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING));
    return new ManifestFile(new FolderPackage(folder), name);
  }

  public void each(Lines lines) throws IOException {
    bag.read(
        name,
        (path, content) -> {
          BufferedReader in = new BufferedReader(new InputStreamReader(content, UTF_8));
          for (String text = in.readLine(); text != null; text = in.readLine()) {
            Optional<ManifestLine> line = ManifestLine.parse(SavedText.withoutMarks(text));
            if (line.isPresent()) {
              lines.take(line.get());
            }
          }
        });
  }

  /** Each digest, joined with each path that its line may mean. */
  public TextSet files() throws IOException {
    TextSet files = new TextSet();
    each(line -> line.readings().forEach(path -> files.add(line.digest() + path)));
    return files;
  }
}
