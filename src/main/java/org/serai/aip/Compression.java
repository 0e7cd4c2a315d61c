package org.serai.aip;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A way to store an AIP as one file. */
public enum Compression {
  SEVEN_ZIP_BZIP2("7z-bzip2", ".7z", "bzip2", "fmt/484"),
  SEVEN_ZIP_LZMA("7z-lzma", ".7z", "lzma", "fmt/484"),
  SEVEN_ZIP_COPY("7z-copy", ".7z", "copy", "fmt/484"),
  TAR_GZIP("tar-gzip", ".tar.gz", "gzip", "x-fmt/266"),
  TAR_BZIP2("tar-bzip2", ".tar.bz2", "bzip2", "x-fmt/268"),
  TAR("tar", ".tar", "tar", "x-fmt/265");

  private final String choice;
  public final String suffix;
  final String algorithm;
  public final String puid;

  Compression(String choice, String suffix, String algorithm, String puid) {
    this.choice = choice;
    this.suffix = suffix;
    this.algorithm = algorithm;
    this.puid = puid;
  }

  public static Optional<Compression> of(String choice) {
    return Stream.of(values()).filter(each -> each.choice.equals(choice)).findFirst();
  }

  boolean is7z() {
    return suffix.equals(".7z");
  }

  /** What a reader must undo, in order. */
  public List<String> layers() {
    return is7z() || this == TAR ? List.of(algorithm) : List.of(algorithm, "tar");
  }

  /** That of a stored package: the chosen one if its suffix fits, or else the first that does. */
  public static Optional<Compression> ofPackage(String name, String chosen) {
    return Stream.concat(of(chosen).stream(), Stream.of(values()))
        .filter(method -> name.endsWith(method.suffix))
        .findFirst();
  }

  public String choice() {
    return choice;
  }
}
