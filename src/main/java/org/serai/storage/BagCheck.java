package org.serai.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.math.BigInteger;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.support.disk.Digests;

/**
 * Reads every byte of a stored bag and holds it against the manifests. Both sides are summed into
 * one number each, so a sound bag needs no list in memory; a second reading names the faults.
 */
public final class BagCheck {
  private static final int MAX_FAULTS = 100;
  private static final Pattern MANIFEST = Pattern.compile("(tag)?manifest-(\\w+)\\.txt");

  private static final String PAYLOAD = "manifest-";
  private static final String TAGS = "tagmanifest-";

  private final Algorithms algorithms;
  private final boolean naming;
  private final Side listed = new Side();
  private final Side found = new Side();
  private final Set<String> manifests = new TreeSet<>();
  private final List<String> faults = new ArrayList<>();

  /** How many payload files were read, and what is wrong. */
  public record Result(long files, List<String> faults) {}

  /** Bags from elsewhere may use one algorithm for the payload and another for the tag files. */
  private record Algorithms(String payload, String tags) {
    List<String> manifests() {
      return List.of(PAYLOAD + payload + ".txt", TAGS + tags + ".txt");
    }
  }

  private final class Side {
    private final Map<String, String> digests = new TreeMap<>();
    private BigInteger sum = BigInteger.ZERO;
    private long payload;

    void add(String path, String digest) {
      sum =
          sum.add(
              new BigInteger(
                  1, Digests.start(Digests.SHA256).digest((digest + path).getBytes(UTF_8))));
      payload += path.startsWith("data/") ? 1 : 0;
      if (naming && digests.put(path, digest) != null) {
        faults.add("listed or stored twice: " + path);
      }
    }
  }

  private BagCheck(Algorithms algorithms, boolean naming) {
    this.algorithms = algorithms;
    this.naming = naming;
  }

  public static Result of(StoredPackage aip) {
    BagCheck check = new BagCheck(new Algorithms(Digests.SHA256, Digests.SHA256), false).read(aip);
    String payload = check.algorithmOf(PAYLOAD, Digests.SHA256);
    Algorithms offered = new Algorithms(payload, check.algorithmOf(TAGS, payload));
    if (!offered.equals(check.algorithms)) {
      check = new BagCheck(offered, false).read(aip);
    }
    if (check.faults.isEmpty() && !check.listed.sum.equals(check.found.sum)) {
      check = new BagCheck(offered, true).read(aip);
      check.nameDifferences();
    }
    return new Result(check.found.payload, check.faults.stream().limit(MAX_FAULTS).toList());
  }

  private String algorithmOf(String kind, String preferred) {
    return Stream.concat(Stream.of(preferred), Digests.ALGORITHMS.stream())
        .filter(algorithm -> manifests.contains(kind + algorithm + ".txt"))
        .findFirst()
        .orElse(preferred);
  }

  private BagCheck read(StoredPackage aip) {
    try {
      aip.eachFile(this::take);
      algorithms.manifests().stream()
          .filter(name -> !manifests.contains(name))
          .forEach(name -> faults.add("missing: " + name));
    } catch (IOException | RuntimeException e) {
      faults.add("cannot be read: " + Fault.describe(e));
    }
    return this;
  }

  private void take(String path, InputStream content) throws IOException {
    Matcher manifest = MANIFEST.matcher(path);
    MessageDigest digest =
        Digests.start(path.startsWith("data/") ? algorithms.payload() : algorithms.tags());
    if (manifest.matches()) {
      manifests.add(path);
    }
    if (algorithms.manifests().contains(path)) {
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(new DigestInputStream(content, digest), UTF_8));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] parts = line.split(" +", 2);
        listed.add(
            parts.length < 2
                ? line
                : parts[1].replace("%0A", "\n").replace("%0D", "\r").replace("%25", "%"),
            parts[0]);
      }
    } else {
      Digests.copy(content, OutputStream.nullOutputStream(), List.of(digest));
    }
    if (!path.startsWith(TAGS) || !manifest.matches()) {
      found.add(path, Digests.hex(digest));
    }
  }

  private void nameDifferences() {
    listed.digests.forEach(
        (path, expected) -> {
          String actual = found.digests.remove(path);
          if (actual == null) {
            faults.add("missing: " + path);
          } else if (!actual.equals(expected)) {
            faults.add("changed: " + path + " (expected " + expected + ", found " + actual + ")");
          }
        });
    found.digests.keySet().forEach(path -> faults.add("extra: " + path));
    if (faults.isEmpty()) {
      faults.add("it read differently the first and the second time");
    }
  }
}
