package org.serai.intake.control;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.container.FileStart;
import org.serai.container.bag.Manifest;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.job.Batch;
import org.serai.job.TransferContents;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;

/** Checks a BagIt bag (0.93 to 1.0). The payload's digests are verified as it is copied. */
final class BagReader {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "BagIt-Version:[ \\t]*(\\d+)\\.\\d+[ \\t]*\\R+Tag-File-Character-Encoding:[ \\t]*([A-Za-z][\\w.:-]*)\\s*",
          Pattern.CASE_INSENSITIVE);

  private final TransferContents job;
  private final Batch batch;
  private final Path root;
  private Charset encoding = UTF_8;
  private boolean listsAbsentFiles;

  /** Before version 1.0, a file need be in only one of the manifests. */
  private boolean isDraft;

  BagReader(TransferContents job, Batch batch, Path root) {
    this.job = job;
    this.batch = batch;
    this.root = root;
  }

  void read() throws IOException {
    attempt("bagit.txt", this::readDeclaration);
    List<String> manifests = new ArrayList<>();
    for (Path file : Trees.children(root)) {
      String name = String.valueOf(file.getFileName());
      Optional<Manifest> manifest = Manifest.named(name);
      if (manifest.isPresent() && !Digests.ALGORITHMS.contains(manifest.get().algorithm())) {
        batch.addFinding(
            Finding.warning(
                "bag-irregular", name, "it uses an unknown algorithm, and was not verified"));
      } else if (manifest.isPresent()) {
        attempt(name, () -> readManifest(manifest.get()));
        if (!manifest.get().ofTags()) {
          manifests.add(name);
        }
      }
    }
    if (manifests.isEmpty() || !Files.isDirectory(root.resolve("data"), NOFOLLOW_LINKS)) {
      refuse(
          null,
          "The bag has no " + (manifests.isEmpty() ? "payload manifest" : "data folder") + ".");
    }
    batch.flush();
    String oxum = checkCompleteness(manifests);
    if (Files.exists(root.resolve("fetch.txt"), NOFOLLOW_LINKS)) {
      attempt("fetch.txt", this::readFetchList);
    }
    if (Files.exists(root.resolve("bag-info.txt"), NOFOLLOW_LINKS)) {
      attempt("bag-info.txt", () -> readInfo(oxum));
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  private void attempt(String file, Step step) throws IOException {
    try {
      step.run();
    } catch (InvalidInput e) {
      refuse(file, Fault.describe(e));
    }
  }

  private void refuse(@Nullable String file, String cause) {
    batch.addFinding(Finding.error("bag-invalid", file, cause));
  }

  private byte[] bytes(String name) throws IOException {
    Path file = root.resolve(name);
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      throw new InvalidInput("this is a broken bag: it has no file " + name);
    }
    if (Files.size(file) > SavedText.MAX_BYTES) {
      throw new InvalidInput(
          "it is larger than the limit of " + Space.readable(SavedText.MAX_BYTES));
    }
    return Files.readAllBytes(file);
  }

  private List<String> lines(String name) throws IOException {
    byte[] bytes = bytes(name);
    return SavedText.strictly(bytes, encoding)
        .filter(unused -> !encoding.equals(UTF_8))
        .orElseGet(() -> SavedText.decode(bytes).text())
        .lines()
        .toList();
  }

  private void readDeclaration() throws IOException {
    Matcher declaration = DECLARATION.matcher(new String(bytes("bagit.txt"), ISO_8859_1));
    if (!declaration.matches() || !Charset.isSupported(declaration.group(2))) {
      throw new InvalidInput(
          "it must be two lines, \"BagIt-Version: M.N\" and \"Tag-File-Character-Encoding: ENCODING\", with no byte-order mark");
    }
    encoding = Charset.forName(declaration.group(2));
    isDraft = declaration.group(1).matches("0+");
  }

  private void readManifest(Manifest manifest) throws IOException {
    String name = manifest.fileName();
    Map<String, String> seen = new HashMap<>();
    int number = 0;
    for (String text : lines(name)) {
      int line = ++number;
      Optional<ManifestLine> parsed = ManifestLine.parse(text);
      if (parsed.isPresent()) {
        ExpectedDigest digest =
            new ExpectedDigest(manifest.algorithm(), parsed.get().digest(), name, line, false);
        attempt(name, () -> expect(parsed.get(), digest, manifest.ofTags(), seen));
      } else if (!text.isBlank()) {
        refuse(name, "line " + line + " is not a digest and a path");
      }
    }
  }

  private void expect(
      ManifestLine line, ExpectedDigest digest, boolean isTag, Map<String, String> seen) {
    String path = line.written();
    requireInside(path, isTag, digest.line());
    Optional<Entry> entry =
        line.readings().stream().flatMap(spelling -> find(spelling).stream()).findFirst();
    if (entry.isEmpty() && ExpectedDigest.mayBeIcon(path)) {
      entry = find(line.path() + "\r");
      entry.ifPresent(
          icon ->
              irregular(digest, path, " with the carriage return that ends its name unescaped"));
    }
    String likeness = TrueNames.nfc(path).toLowerCase(Locale.ROOT);
    // Bags made on a disk that ignores case, or that lost a Finder file on the way, are still
    // whole.
    if (entry.isEmpty()
        && (digest.isOfClutter(line.path()) || digest.value().equals(seen.get(likeness)))) {
      listsAbsentFiles = true;
      irregular(digest, path, ", which is absent but holds no content of its own");
    } else if (entry.isEmpty()) {
      throw new InvalidInput(
          "line " + digest.line() + " lists \"" + path + "\", which is not in the bag");
    } else if (digest.value().equals(seen.put(entry.get().uuid().toString(), digest.value()))) {
      listsAbsentFiles = true;
      irregular(digest, path, " a second time");
    } else {
      seen.put(likeness, digest.value());
      batch.changes().state(entry.get().uuid(), ExpectedDigest.FACT, digest);
    }
  }

  private void irregular(ExpectedDigest digest, String path, String how) {
    batch.addFinding(
        Finding.warning(
            "bag-irregular",
            digest.listedIn(),
            "line " + digest.line() + " lists \"" + path + "\"" + how));
  }

  private static void requireInside(String path, boolean isTag, int line) {
    String slashed = path.replace('\\', '/');
    if (Names.segments(slashed).contains("..")
        || (isTag ? slashed.startsWith("/") : !slashed.startsWith("data/"))) {
      throw new InvalidInput("line " + line + ": \"" + path + "\" lies outside the bag's payload");
    }
  }

  private Optional<Entry> find(String path) {
    String inner = path.replaceFirst("^data/", "");
    List<Entry> found =
        Stream.of(
                inner,
                "objects/" + inner,
                "metadata/" + inner,
                "BagIt/" + inner,
                inner.replaceFirst("(?i)^metadata/(submissionDocumentation/)?", "metadata/"),
                inner.replaceFirst(
                    "(?i)^metadata/submissionDocumentation/", "metadata/submissionDocumentation/"))
            .distinct()
            .flatMap(name -> job.entries().named(name).stream())
            .filter(
                entry ->
                    entry.use().isFile()
                        && TrueNames.nfc(entry.originalName())
                            .equals(TrueNames.nfc(Entry.IN_TRANSFER + path)))
            .toList();
    return found.stream()
        .filter(entry -> entry.originalName().endsWith(path))
        .findFirst()
        .or(() -> found.stream().findFirst());
  }

  /** Returns the payload's size and count, as Payload-Oxum gives them. */
  private String checkCompleteness(List<String> manifests) throws IOException {
    long bytes = 0;
    long count = 0;
    for (Entry entry : job.entries().all()) {
      if (entry.use().isFile()
          && requireNonNull(entry.source()).path().startsWith(root.resolve("data"))) {
        List<String> listedIn =
            job.facts(entry.uuid(), ExpectedDigest.FACT).stream()
                .map(ExpectedDigest::listedIn)
                .toList();
        boolean isMac =
            listedIn.isEmpty()
                && MacFiles.isNamedSo(entry.name())
                && FileStart.of(entry.source().path()).startsWith(MacFiles.MAGIC);
        boolean stray = isMac || (listedIn.isEmpty() && Entry.isClutter(entry.name()));
        if (isMac) {
          batch.addFinding(
              Finding.warning(
                  "bag-irregular",
                  entry.name(),
                  "no manifest lists it, as a Mac added it after bagging; it was kept, but could not be verified"));
        }
        boolean excused = stray || (isDraft && !listedIn.isEmpty());
        bytes += stray ? 0 : entry.size();
        count += stray ? 0 : 1;
        manifests.stream()
            .filter(manifest -> !excused && !listedIn.contains(manifest))
            .forEach(manifest -> refuse(entry.name(), "it is in the bag but not in " + manifest));
      }
    }
    return bytes + "." + count;
  }

  /** Nothing is ever fetched: what it lists must be there already. */
  private void readFetchList() throws IOException {
    int number = 0;
    for (String line : lines("fetch.txt")) {
      number++;
      List<String> parts = List.of(line.strip().split("\\s+", 3));
      if (parts.size() == 3) {
        requireInside(parts.get(2), false, number);
      }
    }
  }

  private void readInfo(String oxum) throws IOException {
    List<Description.Field> fields = new ArrayList<>();
    for (String line : lines("bag-info.txt")) {
      int colon = line.indexOf(':');
      if (!line.isBlank()
          && !fields.isEmpty()
          && (Character.isWhitespace(line.charAt(0)) || colon < 0)) {
        Description.Field begun = fields.remove(fields.size() - 1);
        fields.add(
            new Description.Field(begun.header(), (begun.value() + " " + line.strip()).strip()));
      } else if (colon > 0) {
        fields.add(
            new Description.Field(
                line.substring(0, colon).strip(), line.substring(colon + 1).strip()));
      }
    }
    batch.changes().state(job.uuid(), Description.BAG_INFO, new Description(fields));
    for (Description.Field field : fields) {
      if (field.header().equalsIgnoreCase("Payload-Oxum")
          && !field.value().equals(oxum)
          && !listsAbsentFiles) {
        throw new InvalidInput(
            "Payload-Oxum is " + field.value() + ", but the payload is " + oxum + " (bytes.files)");
      }
    }
  }
}
