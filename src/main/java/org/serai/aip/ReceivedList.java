package org.serai.aip;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;

/**
 * A transfer as it was handed in, a line of JSON for each file, folder and link. The METS has
 * neither its layout nor the dates of its folders.
 */
public final class ReceivedList {
  public enum Kind {
    FILE,
    FOLDER,
    OTHER
  }

  /**
   * One thing that was handed in.
   *
   * @param path from the top of the transfer, percent-encoded, since a name need not be text
   * @param log where a file that no METS lists lies in the payload; else empty
   */
  public record Line(
      String path,
      Kind kind,
      Instant modified,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable UUID uuid,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable String log) {}

  private ReceivedList() {}

  /** Within the payload. */
  public static String pathIn(String packageName) {
    return "logs/transfers/" + packageName + "/received.jsonl";
  }

  /** Only a URI gives the bytes of a name that is not UTF-8. */
  public static String encode(Path top, Path path) {
    String relative = top.relativize(path).toString();
    return relative.matches("[\\w./-]*")
        ? relative
        : path.toUri()
            .getRawPath()
            .substring(top.toUri().getRawPath().length())
            .replaceFirst("/$", "");
  }

  /** For a name from a METS. */
  public static String encode(String name) {
    return URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  /**
   * The path that a line stands for below a folder.
   *
   * @throws InvalidInput if it would lead out of the folder
   */
  public static Path decode(Path top, String encoded) {
    Path path =
        Path.of(URI.create(top.toUri().toString().replaceFirst("/?$", "/") + encoded)).normalize();
    if (!path.startsWith(top)) {
      throw new InvalidInput("the name \"" + encoded + "\" leads out of its transfer");
    }
    return path;
  }
}
