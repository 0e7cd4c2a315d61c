package org.serai.policy.pronom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.serai.finding.Fault;
import org.serai.support.disk.Durable;
import org.serai.support.text.SavedText;
import org.serai.support.text.Values;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.Element;

/** Installs newer PRONOM signatures, all of them or none. */
public record SignatureUpdate(Signatures signatures, Path scratch) {
  private static final String SERVICE = "http://pronom.nationalarchives.gov.uk";

  /** Returns what was done, a line for each file. */
  public List<String> install(List<Path> files) throws IOException {
    Map<Signatures.Type, Signatures.Installed> next = new EnumMap<>(Signatures.Type.class);
    for (Signatures.Type type : Signatures.Type.values()) {
      next.put(type, signatures.newest(type));
    }
    List<String> done = new ArrayList<>();
    Set<Signatures.Type> changed = EnumSet.noneOf(Signatures.Type.class);
    for (Path file : files) {
      Signatures.Type type = typeOf(file);
      int version = version(type, file).orElseThrow();
      int present = requireNonNull(next.get(type)).version();
      String label = Values.label(type) + " signatures V" + version;
      if (version > present) {
        next.put(type, new Signatures.Installed(file, version));
        changed.add(type);
        prove(file, next);
      }
      done.add(
          version > present
              ? "Installed " + label + " in place of V" + present
              : "Skipped " + label + ": V" + present + " is installed");
    }
    for (Signatures.Type type : changed) {
      Signatures.Installed file = requireNonNull(next.get(type));
      Durable.write(signatures.place(type, file.version()), Files.readString(file.file()), false);
    }
    return done;
  }

  private static OptionalInt version(Signatures.Type type, Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return type.version(in);
    }
  }

  private static Signatures.Type typeOf(Path file) throws IOException {
    for (Signatures.Type type : Signatures.Type.values()) {
      if (Files.isRegularFile(file) && version(type, file).isPresent()) {
        return type;
      }
    }
    throw new Fault(
        file
            + (Files.exists(file) ? " is not a DROID signature file" : ": no such file")
            + "; nothing was changed");
  }

  /** The pair must load, and know a GIF when it sees one. */
  private void prove(Path file, Map<Signatures.Type, Signatures.Installed> pair)
      throws IOException {
    Path sample =
        Files.write(scratch.resolve("sample"), "GIF89a\1\0\1\0\0\0\0;".getBytes(ISO_8859_1));
    try {
      // DROID's own parser would follow the entities of a document type.
      if (SafeXml.parse(SafeXml.load(file)).getOwnerDocument().getDoctype() != null) {
        throw new Fault("it has a document type declaration");
      }
      Droid droid =
          new Signatures.Pair(
                  requireNonNull(pair.get(Signatures.Type.BINARY)),
                  requireNonNull(pair.get(Signatures.Type.CONTAINER)))
              .droid();
      droid.loadContainers();
      if (!droid.match(sample, "", 1000).puids().contains("fmt/4")) {
        throw new Fault("it does not recognise a GIF");
      }
    } catch (IOException | RuntimeException e) {
      throw new Fault(file + " cannot be used (" + Fault.describe(e) + "); nothing was changed", e);
    }
  }

  /** Fetches both files from a PRONOM server. */
  public List<Path> download(String server) throws IOException {
    String request =
        "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body><getSignatureFileV1 xmlns=\""
            + SERVICE
            + "\"/></s:Body></s:Envelope>";
    String envelope =
        fetch(
            HttpRequest.newBuilder(URI.create(server + "/service.asmx"))
                .header("Content-Type", "text/xml; charset=UTF-8")
                .header("SOAPAction", "\"" + SERVICE + ":getSignatureFileV1In\"")
                .POST(HttpRequest.BodyPublishers.ofString(request)));
    Element binary =
        SafeXml.all(SafeXml.parse(envelope), "FFSignatureFile").stream()
            .findFirst()
            .orElseThrow(() -> new Fault(server + " sent no signature file; nothing was changed"));
    return List.of(
        Files.writeString(scratch.resolve("binary.xml"), SafeXml.serialize(binary)),
        Files.writeString(
            scratch.resolve("container.xml"),
            fetch(HttpRequest.newBuilder(URI.create(server + "/container-signature.xml")))));
  }

  private static String fetch(HttpRequest.Builder builder) {
    HttpRequest request = builder.timeout(Duration.ofMinutes(5)).build();
    try {
      HttpResponse<byte[]> response =
          HttpClient.newBuilder()
              .followRedirects(HttpClient.Redirect.NORMAL)
              .connectTimeout(Duration.ofSeconds(30))
              .build()
              .sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
              .join();
      if (response.statusCode() != 200) {
        throw new Fault("HTTP " + response.statusCode());
      }
      return SavedText.decode(response.body()).text();
    } catch (CompletionException | Fault e) {
      throw new Fault(
          "cannot download " + request.uri() + ": " + Fault.describe(e) + "; nothing was changed",
          e);
    }
  }
}
