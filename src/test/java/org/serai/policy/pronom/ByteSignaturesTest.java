package org.serai.policy.pronom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.serai.container.FileStart;
import org.serai.home.Home;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.FolderTest;
import org.serai.testing.SkippedChecks;
import uk.gov.nationalarchives.droid.core.BinarySignatureIdentifier;
import uk.gov.nationalarchives.droid.core.interfaces.IdentificationResult;
import uk.gov.nationalarchives.droid.core.interfaces.IdentificationResultCollection;
import uk.gov.nationalarchives.droid.core.interfaces.RequestIdentifier;
import uk.gov.nationalarchives.droid.core.interfaces.resource.FileSystemIdentificationRequest;
import uk.gov.nationalarchives.droid.core.interfaces.resource.RequestMetaData;

class ByteSignaturesTest extends FolderTest {
  private static final long SCAN = 65_536;

  private static List<String> puids(IdentificationResultCollection hits) {
    return hits.getResults().stream().map(IdentificationResult::getPuid).toList();
  }

  /** Real files, and the starts of each, which are what a shortcut by length could get wrong. */
  private List<Path> files() throws IOException {
    List<Path> whole = new ArrayList<>();
    for (Path folder :
        List.of(
            Fixtures.SAMPLES,
            Fixtures.REFERENCE.resolve("data/corpus"),
            Fixtures.REFERENCE.resolve("data/transfers"))) {
      if (SkippedChecks.isPresent(folder)) {
        Trees.eachFile(folder, (file, attributes) -> whole.add(file));
      }
    }
    List<Path> files = new ArrayList<>(whole);
    for (Path file : whole) {
      for (int length : List.of(0, 4, 8, 16, 64)) {
        try (InputStream in = Files.newInputStream(file)) {
          files.add(Files.write(tmp.resolve("start" + files.size()), in.readNBytes(length)));
        }
      }
    }
    return files;
  }

  @Test
  void theAnswerIsDroidsOwn() throws Exception {
    List<Path> signatureFiles =
        Stream.of(
                new Signatures(Home.open(tmp.resolve("home")))
                    .newest(Signatures.Type.BINARY)
                    .file(),
                Fixtures.REFERENCE.resolve("data/pronom/DROID_SignatureFile_V122.xml"))
            .filter(SkippedChecks::isPresent)
            .toList();
    List<Path> files = files();
    Set<String> seen = new HashSet<>();
    for (Path signatureFile : signatureFiles) {
      BinarySignatureIdentifier droid = new BinarySignatureIdentifier();
      droid.setSignatureFile(signatureFile.toString());
      droid.init();
      droid.setMaxBytesToScan(SCAN);
      ByteSignatures whole = ByteSignatures.of(droid.getSigFile());
      PreparedSignatures.write(signatureFile, tmp.resolve("prepared"));
      PreparedSignatures prepared =
          PreparedSignatures.read(signatureFile, Files.readAllBytes(tmp.resolve("prepared")))
              .orElseThrow();
      assertThat(prepared.formats()).isEqualTo(PronomFormat.readAll(signatureFile));
      for (Path file : files) {
        try (FileSystemIdentificationRequest request =
            new FileSystemIdentificationRequest(
                new RequestMetaData(Files.size(file), 0L, "file"),
                new RequestIdentifier(file.toUri()))) {
          request.open(file);
          IdentificationResultCollection hits = droid.matchBinarySignatures(request);
          List<String> expected = puids(hits);
          droid.removeLowerPriorityHits(hits);
          for (ByteSignatures quick : List.of(whole, prepared.signatures())) {
            assertThat(quick.match(request, FileStart.of(file), SCAN))
                .as("%s", file)
                .isEqualTo(expected);
            assertThat(quick.best(expected)).as("%s", file).isEqualTo(puids(hits));
          }
          seen.addAll(expected);
        }
      }
    }
    assertThat(seen).hasSizeGreaterThan(5);
  }

  @Test
  void thePreparedFormServesOnlyForTheFileThatItWasMadeFrom() throws IOException {
    Path shipped =
        new Signatures(Home.open(tmp.resolve("home"))).newest(Signatures.Type.BINARY).file();
    assertThat(PreparedSignatures.of(shipped)).isPresent();
    Files.writeString(
        shipped, Files.readString(shipped).replace("Plain Text File", "Plain Test File"));
    assertThat(PreparedSignatures.of(shipped)).isEmpty();
  }
}
