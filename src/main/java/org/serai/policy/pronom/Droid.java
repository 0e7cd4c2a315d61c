package org.serai.policy.pronom;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.finding.Fault;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import uk.gov.nationalarchives.droid.container.AbstractContainerIdentifier;
import uk.gov.nationalarchives.droid.container.AbstractIdentifierEngine;
import uk.gov.nationalarchives.droid.container.ContainerFileIdentificationRequestFactory;
import uk.gov.nationalarchives.droid.container.ContainerSignatureFileReader;
import uk.gov.nationalarchives.droid.container.TriggerPuid;
import uk.gov.nationalarchives.droid.container.ole2.Ole2Identifier;
import uk.gov.nationalarchives.droid.container.ole2.Ole2IdentifierEngine;
import uk.gov.nationalarchives.droid.container.zip.ZipIdentifier;
import uk.gov.nationalarchives.droid.container.zip.ZipIdentifierEngine;
import uk.gov.nationalarchives.droid.core.SignatureParseException;
import uk.gov.nationalarchives.droid.core.interfaces.IdentificationResult;
import uk.gov.nationalarchives.droid.core.interfaces.RequestIdentifier;
import uk.gov.nationalarchives.droid.core.interfaces.archive.ArchiveFormatResolverImpl;
import uk.gov.nationalarchives.droid.core.interfaces.archive.ContainerIdentifierFactoryImpl;
import uk.gov.nationalarchives.droid.core.interfaces.resource.FileSystemIdentificationRequest;
import uk.gov.nationalarchives.droid.core.interfaces.resource.RequestMetaData;
import uk.gov.nationalarchives.droid.core.interfaces.signature.SignatureFileException;

/** DROID's byte and container signatures. One instance serves all threads. */
public final class Droid {
  public static final String VERSION = "6.8.0";

  private static final Logger LOG = LoggerFactory.getLogger(Droid.class);
  private static final long CONTAINER_SCAN_BYTES = 1 << 20;

  private final ByteSignatures signatures;
  private final Path containerFile;
  private final Map<String, AbstractContainerIdentifier> containersByTrigger = new HashMap<>();

  /** The formats that match equally well, which may be none. */
  public record Match(List<String> puids, String basis) {}

  Droid(ByteSignatures signatures, Path containerFile) {
    this.signatures = signatures;
    this.containerFile = containerFile;
  }

  /**
   * Identifies a file.
   *
   * @param start the first bytes of the file, one character for each
   */
  public Match match(Path file, String start, long scanBytes) throws IOException {
    RequestMetaData about =
        new RequestMetaData(Files.size(file), 0L, String.valueOf(file.getFileName()));
    try (FileSystemIdentificationRequest request =
        new FileSystemIdentificationRequest(about, new RequestIdentifier(file.toUri()))) {
      request.open(file);
      List<String> hits = signatures.match(request, start, scanBytes);
      List<String> inside = isContainer(start) ? matchContainer(request, hits) : List.of();
      return inside.isEmpty()
          ? new Match(signatures.best(hits), "byte signature")
          : new Match(inside, "container signature");
    }
  }

  /** Has DROID read the signatures that no first bytes rule out, and so every file needs. */
  public void warmUp() {
    signatures.all().stream()
        .filter(each -> each.starts().isEmpty())
        .forEach(each -> requireNonNull(each.droids().get()));
  }

  /** ZIP or OLE2. Most transfers never need the container signatures, which are slow to load. */
  private static boolean isContainer(String start) {
    return start.startsWith("PK") || start.startsWith("\u00D0\u00CF");
  }

  private List<String> matchContainer(
      FileSystemIdentificationRequest request, List<String> outside) {
    Map<String, AbstractContainerIdentifier> containers = loadContainers();
    for (String puid : outside) {
      AbstractContainerIdentifier container = containers.get(puid);
      if (container != null) {
        try {
          return signatures.best(
              container.submit(request).getResults().stream()
                  .map(IdentificationResult::getPuid)
                  .toList());
        } catch (IOException | RuntimeException damaged) {
          LOG.debug("Cannot look inside {}", request.getFile(), damaged);
        }
      }
    }
    return List.of();
  }

  synchronized Map<String, AbstractContainerIdentifier> loadContainers() {
    if (containersByTrigger.isEmpty()) {
      try {
        ContainerSignatureFileReader reader = new ContainerSignatureFileReader(containerFile);
        Map<String, AbstractContainerIdentifier> byType =
            Map.of(
                "ZIP", prepare(new ZipIdentifier(), new ZipIdentifierEngine(), "ZIP", reader),
                "OLE2", prepare(new Ole2Identifier(), new Ole2IdentifierEngine(), "OLE2", reader));
        for (TriggerPuid trigger : reader.getDefinitions().getTiggerPuids()) {
          Optional.ofNullable(byType.get(trigger.getContainerType()))
              .ifPresent(container -> containersByTrigger.put(trigger.getPuid(), container));
        }
      } catch (SignatureFileException | SignatureParseException e) {
        throw new Fault("DROID cannot read " + containerFile + ": " + Fault.describe(e), e);
      }
    }
    return containersByTrigger;
  }

  private static AbstractContainerIdentifier prepare(
      AbstractContainerIdentifier identifier,
      AbstractIdentifierEngine engine,
      String type,
      ContainerSignatureFileReader reader)
      throws SignatureFileException {
    engine.setRequestFactory(new ContainerFileIdentificationRequestFactory());
    identifier.setIdentifierEngine(engine);
    identifier.setContainerType(type);
    identifier.setSignatureReader(reader);
    identifier.setContainerIdentifierFactory(new ContainerIdentifierFactoryImpl());
    identifier.setContainerFormatResolver(new ArchiveFormatResolverImpl());
    identifier.setMaxBytesToScan(CONTAINER_SCAN_BYTES);
    identifier.init();
    return identifier;
  }
}
