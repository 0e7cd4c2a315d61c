package org.serai.storage;

import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two parts of a stored package's name. */
public record PackageName(String transfer, UUID uuid) {
  private static final Pattern NAME =
      Pattern.compile(
          "(?s)([^.].*)-(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})(\\.7z|\\.tar\\.gz|\\.tar\\.bz2)?");

  static Optional<PackageName> of(StoredPackage stored) {
    return of(stored.name());
  }

  public static Optional<PackageName> of(String fileName) {
    return Optional.of(NAME.matcher(fileName))
        .filter(Matcher::matches)
        .map(name -> new PackageName(name.group(1), UUID.fromString(name.group(2))));
  }

  @Override
  public String toString() {
    return transfer + "-" + uuid;
  }
}
