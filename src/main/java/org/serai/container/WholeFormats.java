package org.serai.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.serai.support.disk.Names;

/**
 * Tells a package from a format that only happens to be gzip or ZIP, such as a project file. Those
 * are countless, so it is a package that must show by its name what it is.
 */
public final class WholeFormats {
  private static final String GZIP = "x-fmt/266";
  private static final String ZIP = "x-fmt/263";

  public static final String UNLISTED_ZIP = "zip-without-directory";

  private static final Set<String> WRAPPERS =
      Set.of(GZIP, ZIP, UNLISTED_ZIP, "x-fmt/268", "fmt/1098", "zstandard");
  private static final Pattern PACKAGE =
      Pattern.compile("zipx?|gz|gzip|z|bz2?|bzip2|xz|zstd?|t[agbx]z2?|tzst|cpgz|tar|7z|rar");

  /** Endings that people and backups add, and that name no format. */
  private static final Pattern MEANINGLESS =
      Pattern.compile("|bak|old|orig|tmp|dat|bin|part|download|copy|zi_|\\d+|.*[^a-z0-9].*");

  /** Formats whose readers expect the compression, or depend on how it was done. */
  private static final Pattern COMPRESSED =
      Pattern.compile("(?is).+\\.(warc|arc|wat|wet|cdxj?|nii|vcf|synctex)\\.(gz|zst)(\\.open)?");

  public enum Nature {
    PACKAGE,
    PERHAPS_PACKAGE,
    WHOLE
  }

  private WholeFormats() {}

  public static Nature judge(String name, String formatId, Path file) throws IOException {
    // One that is cut short is tried whatever its name, so that a finding says so.
    if (!WRAPPERS.contains(formatId)
        || (formatId.equals(UNLISTED_ZIP) && Zip.volumeCount(file) == 0)) {
      return Nature.PACKAGE;
    }
    String extension = Names.extension(name);
    if (COMPRESSED.matcher(name).matches() || (formatId.equals(GZIP) && isWebArchive(file))) {
      return Nature.WHOLE;
    }
    return PACKAGE.matcher(extension).matches()
        ? Nature.PACKAGE
        : MEANINGLESS.matcher(extension).matches() ? Nature.PERHAPS_PACKAGE : Nature.WHOLE;
  }

  private static boolean isWebArchive(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(new GZIPInputStream(in).readNBytes(9), ISO_8859_1)
          .matches("(?s)WARC/.*|filedesc:");
    } catch (ZipException | EOFException damaged) {
      return false;
    }
  }
}
