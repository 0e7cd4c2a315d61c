package org.serai.policy.pronom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.serai.home.Home;
import org.serai.support.Shipped;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;

/** The PRONOM signature files of a home. Of each kind, the highest version is in use. */
public final class Signatures {
  /** Loading costs seconds and 40 MB, so a process keeps the one pair it used last. */
  private static @Nullable Pair loaded;

  private final Home home;

  enum Type {
    BINARY(
        "DROID_SignatureFile_V",
        "droid/DROID_SignatureFile_V111.xml",
        "<FFSignatureFile[^>]*\\sVersion=\"(\\d{1,9})\""),
    CONTAINER(
        "container-signature-V",
        "droid/container-signature-20230307.xml",
        "<ContainerSignatureMapping[^>]*signatureVersion=\"(\\d{1,9})\"");

    final String prefix;
    final String shipped;
    private final String versionPattern;

    Type(String prefix, String shipped, String versionPattern) {
      this.prefix = prefix;
      this.shipped = shipped;
      this.versionPattern = versionPattern;
    }

    OptionalInt version(InputStream xml) throws IOException {
      Matcher found =
          Pattern.compile(versionPattern).matcher(new String(xml.readNBytes(4096), ISO_8859_1));
      return found.find() ? OptionalInt.of(Integer.parseInt(found.group(1))) : OptionalInt.empty();
    }
  }

  record Installed(Path file, int version) {}

  /** A binary and a container signature file, each read when first needed. */
  public static final class Pair {
    private final Installed binary;
    private final Installed container;
    private final List<PronomFormat> formats;
    private @Nullable Droid droid;

    Pair(Installed binary, Installed container) throws IOException {
      this.binary = binary;
      this.container = container;
      Optional<PreparedSignatures> prepared = PreparedSignatures.of(binary.file());
      this.formats =
          prepared.isPresent() ? prepared.get().formats() : PronomFormat.readAll(binary.file());
      this.droid =
          prepared.map(each -> new Droid(each.signatures(), container.file())).orElse(null);
    }

    public List<PronomFormat> formats() {
      return formats;
    }

    public String version() {
      return "PRONOM V" + binary.version() + ", containers V" + container.version();
    }

    /** The day that the binary signature file gives for itself. */
    public Optional<LocalDate> published() throws IOException {
      try (InputStream in = Files.newInputStream(binary.file())) {
        return Pattern.compile("DateCreated=\"(\\d{4}-\\d\\d-\\d\\d)")
            .matcher(new String(in.readNBytes(4096), ISO_8859_1))
            .results()
            .findFirst()
            .map(found -> LocalDate.parse(found.group(1)));
      } catch (DateTimeException e) {
        return Optional.empty();
      }
    }

    public synchronized Droid droid() {
      if (droid == null) {
        droid = new Droid(ByteSignatures.of(ByteSignatures.load(binary.file())), container.file());
      }
      return droid;
    }
  }

  public Signatures(Home home) throws IOException {
    this.home = home;
    for (Type type : Type.values()) {
      try (InputStream in = Shipped.url(type.shipped).openStream()) {
        Path file = place(type, type.version(in).orElseThrow());
        if (!Files.exists(file)) {
          Durable.write(file, Shipped.text(type.shipped), false);
        }
      }
    }
  }

  public Pair current() throws IOException {
    Installed binary = newest(Type.BINARY);
    Installed container = newest(Type.CONTAINER);
    synchronized (Signatures.class) {
      if (loaded == null
          || !isSame(loaded.binary, binary)
          || !isSame(loaded.container, container)) {
        loaded = new Pair(binary, container);
      }
      return loaded;
    }
  }

  private static boolean isSame(Installed known, Installed found) {
    return known.version() == found.version() && Files.exists(known.file());
  }

  Path place(Type type, int version) {
    return home.signatures().resolve(type.prefix + version + ".xml");
  }

  Installed newest(Type type) throws IOException {
    Pattern name = Pattern.compile(type.prefix + "(\\d{1,9})\\.xml");
    int version =
        Trees.children(home.signatures()).stream()
            .map(file -> name.matcher(String.valueOf(file.getFileName())))
            .filter(Matcher::matches)
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElseThrow();
    return new Installed(place(type, version), version);
  }
}
