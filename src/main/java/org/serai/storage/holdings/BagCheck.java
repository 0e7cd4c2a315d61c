package org.serai.storage.holdings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.math.BigInteger;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.container.bag.Manifest;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.storage.holdings.FixityFault.Code;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.text.SavedText;
import org.serai.transfer.VersionDigests;

/**
 * Reads every byte of a stored bag and holds it against the manifests. Both sides are summed in
 * lots, so a sound bag needs no list in memory; a second reading names the faults in the lots that
 * differ.
 */
public final class BagCheck {
  private static final int MAX_FAULTS = 100;
  private static final int LOTS = 4096;

  private final Algorithms algorithms;
  private final BitSet naming;
  private final boolean onAllCores;
  private final Side listed = new Side();
  private final Side found = new Side();
  private final Set<Manifest> manifests = new HashSet<>();
  private final Map<String, List<String>> readings = new HashMap<>();
  private final List<FixityFault> faults = new ArrayList<>();
  private String manifestDigest = "";
  private String tagsDigest = "";

  /**
   * How many payload files were read, and what is wrong.
   *
   * @param digests the digests of its manifests, which tell one bag from another
   */
  public record Result(long files, List<FixityFault> faults, VersionDigests digests) {
    public static Result failed(FixityFault only) {
      return new Result(0, List.of(only), VersionDigests.UNKNOWN);
    }

    public Result with(List<FixityFault> other) {
      return new Result(files, other, digests);
    }

    /** The first few faults, in one line. */
    public String describe() {
      return ReadBack.describe(faults.stream().map(FixityFault::message).toList());
    }
  }

  /** Bags from elsewhere may use one algorithm for the payload and another for the tag files. */
  private record Algorithms(String payload, String tags) {
    List<Manifest> manifests() {
      return List.of(new Manifest(payload, false), new Manifest(tags, true));
    }
  }

  private final class Side {
    private final Map<String, String> digests = new TreeMap<>();
    private final BigInteger[] sums = new BigInteger[LOTS];
    private long payload;

    void add(String path, String digest) {
      int lot = lotOf(path);
      sums[lot] =
          requireNonNullElse(sums[lot], BigInteger.ZERO)
              .add(
                  new BigInteger(
                      1, Digests.start(Digests.SHA256).digest((digest + path).getBytes(UTF_8))));
      payload += path.startsWith("data/") ? 1 : 0;
      if (naming.get(lot) && digests.put(path, digest) != null) {
        faults.add(FixityFault.ofFile(Code.FILE_TWICE, path));
      }
    }
  }

  /** All spellings that a manifest may have for a path fall in one lot. */
  private static int lotOf(String path) {
    boolean escaped = path.indexOf('%') >= 0 || path.indexOf('\n') >= 0 || path.indexOf('\r') >= 0;
    return escaped ? 0 : Math.floorMod(path.replace('\\', '/').hashCode(), LOTS);
  }

  /** As many as can be named. */
  private BitSet lotsThatDiffer() {
    BitSet lots = new BitSet();
    IntStream.range(0, LOTS)
        .filter(lot -> !Objects.equals(listed.sums[lot], found.sums[lot]))
        .limit(MAX_FAULTS)
        .forEach(lots::set);
    return lots;
  }

  private BagCheck(Algorithms algorithms, BitSet naming, boolean onAllCores) {
    this.onAllCores = onAllCores;
    this.algorithms = algorithms;
    this.naming = naming;
  }

  public static Result of(StoredPackage aip) {
    return of(aip, false);
  }

  private static Result of(StoredPackage aip, boolean onAllCores) {
    if (!aip.exists()) {
      return Result.failed(FixityFault.of(Code.AIP_MISSING));
    }
    BagCheck check =
        new BagCheck(new Algorithms(Digests.SHA256, Digests.SHA256), new BitSet(), onAllCores)
            .read(aip);
    String payload = check.algorithmOf(false, Digests.SHA256);
    Algorithms offered = new Algorithms(payload, check.algorithmOf(true, payload));
    if (!offered.equals(check.algorithms)) {
      check = new BagCheck(offered, new BitSet(), onAllCores).read(aip);
    }
    if (check.faults.isEmpty() && !check.lotsThatDiffer().isEmpty()) {
      check = new BagCheck(offered, check.lotsThatDiffer(), false).read(aip);
      check.nameDifferences();
    }
    return new Result(
        check.found.payload,
        check.faults.stream().limit(MAX_FAULTS).toList(),
        new VersionDigests(check.manifestDigest, check.tagsDigest, ""));
  }

  /** Also against the digests on record, which a change to a file and its manifest cannot reach. */
  public static Result of(StoredPackage aip, VersionDigests recorded) throws IOException {
    return against(recorded, aip, of(aip));
  }

  /** With several files at a time, which would slow the audit of a disk that has to seek. */
  static Result ofJustWritten(StoredPackage aip) throws IOException {
    return against(VersionDigests.UNKNOWN, aip, of(aip, true));
  }

  private static Result against(VersionDigests recorded, StoredPackage aip, Result bag)
      throws IOException {
    if (!bag.faults().isEmpty()) {
      return bag;
    }
    VersionDigests found =
        new VersionDigests(
            bag.digests().manifest(), bag.digests().tags(), aip.archiveDigest().orElse(""));
    FixityFault fault =
        new VersionDigests(recorded.manifest(), recorded.tags(), "").admits(found)
            ? new FixityFault(
                Code.ARCHIVE_DIFFERS_FROM_JOURNAL, "", recorded.archive(), found.archive())
            : FixityFault.of(Code.MANIFESTS_CHANGED);
    return new Result(bag.files(), recorded.admits(found) ? List.of() : List.of(fault), found);
  }

  private String algorithmOf(boolean ofTags, String preferred) {
    return Stream.concat(Stream.of(preferred), Digests.ALGORITHMS.stream())
        .filter(algorithm -> manifests.contains(new Manifest(algorithm, ofTags)))
        .findFirst()
        .orElse(preferred);
  }

  private BagCheck read(StoredPackage aip) {
    try {
      if (onAllCores && aip instanceof FolderPackage folder) {
        folder.eachFileInParallel(this::takeOnAnyThread);
      } else {
        aip.eachFile(this::take);
      }
      algorithms.manifests().stream()
          .filter(manifest -> !manifests.contains(manifest))
          .forEach(
              manifest -> faults.add(FixityFault.ofFile(Code.FILE_MISSING, manifest.fileName())));
    } catch (IOException | RuntimeException e) {
      Fault.find(e, LocationUnreachable.class)
          .ifPresent(
              unreachable -> {
                throw unreachable;
              });
      faults.add(FixityFault.ofBag(Code.BAG_UNREADABLE, Fault.describe(e)));
    }
    return this;
  }

  private void takeOnAnyThread(String path, InputStream content) throws IOException {
    String digest = path.startsWith("data/") ? Digests.of(content, algorithms.payload()) : null;
    synchronized (this) {
      if (digest == null) {
        take(path, content);
      } else {
        found.add(path, digest);
      }
    }
  }

  private void take(String path, InputStream content) throws IOException {
    Optional<Manifest> manifest = Manifest.named(path);
    MessageDigest digest =
        Digests.start(path.startsWith("data/") ? algorithms.payload() : algorithms.tags());
    manifest.ifPresent(manifests::add);
    if (manifest.filter(algorithms.manifests()::contains).isPresent()) {
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(new DigestInputStream(content, digest), UTF_8));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        list(path, line);
      }
    } else {
      Digests.copy(content, OutputStream.nullOutputStream(), List.of(digest));
    }
    if (manifest.filter(Manifest::ofTags).isEmpty()) {
      String actual = Digests.hex(digest);
      found.add(path, actual);
      if (manifest.equals(Optional.of(new Manifest(algorithms.payload(), false)))) {
        manifestDigest = actual;
      }
    } else if (manifest.equals(Optional.of(new Manifest(algorithms.tags(), true)))) {
      tagsDigest = Digests.hex(digest);
    }
  }

  private void list(String manifest, String text) {
    Optional<ManifestLine> line = ManifestLine.parse(SavedText.withoutMarks(text));
    if (line.isPresent()) {
      listed.add(line.get().path(), line.get().digest());
      if (naming.get(lotOf(line.get().path()))) {
        readings.put(line.get().path(), line.get().readings());
      }
    } else if (!text.isBlank()) {
      faults.add(
          new FixityFault(Code.MANIFEST_LINE_UNREADABLE, manifest, "", Names.fit(text, 100)));
    }
  }

  private void nameDifferences() {
    boolean readOtherwise = false;
    for (Map.Entry<String, String> line : listed.digests.entrySet()) {
      String path =
          readings.getOrDefault(line.getKey(), List.of()).stream()
              .filter(found.digests::containsKey)
              .findFirst()
              .orElse(line.getKey());
      readOtherwise |= !path.equals(line.getKey());
      String actual = found.digests.remove(path);
      if (actual == null) {
        faults.add(FixityFault.ofFile(Code.FILE_MISSING, path));
      } else if (!actual.equals(line.getValue())) {
        faults.add(new FixityFault(Code.FILE_CHANGED, path, line.getValue(), actual));
      }
    }

    found.digests.keySet().forEach(path -> faults.add(FixityFault.ofFile(Code.FILE_EXTRA, path)));
    if (faults.isEmpty() && !readOtherwise) {
      faults.add(FixityFault.of(Code.READINGS_DIFFER));
    }
  }
}
