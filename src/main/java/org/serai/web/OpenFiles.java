package org.serai.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.serai.home.SettingsFile;
import org.serai.storage.OpenCopies;
import org.serai.support.disk.Names;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRange;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;

/**
 * Answers the file URIs of the records, for anyone. A closed file looks like one that does not
 * exist, and nothing that a browser could run is shown in the dashboard's origin.
 */
@Controller
record OpenFiles(OpenCopies copies, SettingsFile settings) {

  /** By extension. Anything else is a download of unknown type. */
  private static final Map<String, String> SHOWN =
      Map.ofEntries(
          Map.entry("jpg", "image/jpeg"),
          Map.entry("jpeg", "image/jpeg"),
          Map.entry("png", "image/png"),
          Map.entry("gif", "image/gif"),
          Map.entry("webp", "image/webp"),
          Map.entry("mp3", "audio/mpeg"),
          Map.entry("wav", "audio/wav"),
          Map.entry("mp4", "video/mp4"),
          Map.entry("webm", "video/webm"),
          Map.entry("txt", "text/plain"),
          Map.entry("pdf", "application/pdf"));

  private static final String SANDBOX =
      "sandbox; default-src 'none'; img-src 'self'; media-src 'self'; style-src 'unsafe-inline'";

  @GetMapping("/open/{*name}")
  ResponseEntity<Resource> open(
      @PathVariable String name,
      @RequestHeader(name = HttpHeaders.RANGE, defaultValue = "") String range)
      throws IOException {
    return answer(
        settings.current().server().servesOpenCopies()
            ? copies.named(name.replaceFirst("^/", ""))
            : Optional.empty(),
        range);
  }

  static ResponseEntity<Resource> answer(Optional<OpenCopies.Copy> found, String range)
      throws IOException {
    if (found.isEmpty()) {
      return plain(HttpStatus.NOT_FOUND, "There is no such file.");
    }
    OpenCopies.Copy copy = found.get();
    if (!copy.isThere()) {
      return plain(HttpStatus.SERVICE_UNAVAILABLE, "This file cannot be reached just now.");
    }
    if (!canBeCut(range, new SizedContent(copy.size(), copy::content))) {
      // Spring would send the whole file with this status.
      return ResponseEntity.status(HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE)
          .header(HttpHeaders.CONTENT_RANGE, "bytes */" + copy.size())
          .cacheControl(CacheControl.noStore())
          .build();
    }
    String type = SHOWN.get(Names.extension(copy.name()));
    return ResponseEntity.ok()
        .contentType(
            type == null ? MediaType.APPLICATION_OCTET_STREAM : MediaType.parseMediaType(type))
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            (type == null ? ContentDisposition.attachment() : ContentDisposition.inline())
                .filename(copy.name(), UTF_8)
                .build()
                .toString())
        // A browser's own viewer and player do not work in a sandbox, and run nothing in the
        // origin.
        .header(
            "Content-Security-Policy",
            type != null && type.matches("application/pdf|(audio|video)/.*")
                ? "script-src 'none'"
                : SANDBOX)
        // A cache must ask again each time, so that a closing holds at once.
        .cacheControl(CacheControl.noCache())
        .eTag(copy.sha256())
        .body(new SizedContent(copy.size(), copy::content));
  }

  private static boolean canBeCut(String range, Resource content) {
    try {
      HttpRange.toResourceRegions(HttpRange.parseRanges(range), content);
      return true;
    } catch (IllegalArgumentException outside) {
      return false;
    }
  }

  private static ResponseEntity<Resource> plain(HttpStatus status, String text) {
    return ResponseEntity.status(status)
        .contentType(MediaType.TEXT_PLAIN)
        .cacheControl(CacheControl.noStore())
        .body(new ByteArrayResource((text + "\n").getBytes(UTF_8)));
  }
}
