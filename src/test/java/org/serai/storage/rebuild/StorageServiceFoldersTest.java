package org.serai.storage.rebuild;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

/**
 * What a Storage Service keeps beside plain AIPs. The packages are Serai's, without their
 * histories.
 */
class StorageServiceFoldersTest extends AipTest {
  private static final String EVENT = "0b0e3f0a-6f0c-4f7e-9d59-0c6f3c1f7a11";

  private Shell.Result inNewHome(Object... arguments) {
    return Shell.serai(tmp.resolve("home"), arguments);
  }

  private Path place(String store, Path aip, UUID own, UUID named) throws IOException {
    Path target =
        tmp.resolve(store)
            .resolve(named.toString().replace("-", "").replaceAll("....", "$0/"))
            .resolve(aip.getFileName().toString().replace(own.toString(), named.toString()));
    Trees.copy(aip, Trees.prepare(target));
    return target;
  }

  private void pointer(UUID uuid, String algorithm, String digest, String transform)
      throws IOException {
    Fixtures.files(
        tmp.resolve("pointers"),
        "ab/cd/pointer." + uuid + ".xml",
        """
        <mets xmlns="http://www.loc.gov/METS/" xmlns:p="info:lc/xmlns/premis-v2"><amdSec>
          <techMD><p:object><p:messageDigestAlgorithm>%s</p:messageDigestAlgorithm><p:messageDigest>%s</p:messageDigest></p:object></techMD>
          <digiprovMD><p:event><p:eventIdentifierValue>%s</p:eventIdentifierValue><p:eventType>replication</p:eventType>
            <p:eventDateTime>2019-03-04T05:06:07+00:00</p:eventDateTime><p:eventOutcome>success</p:eventOutcome></p:event></digiprovMD>
        </amdSec><fileSec><transformFile TRANSFORMTYPE="%s"/></fileSec></mets>"""
            .formatted(algorithm, digest, EVENT, transform));
  }

  @Test
  void eachPackageIsAccountedForAndNoFailureLeavesATransfer() throws Exception {
    Ingested sound = ingest(transfer("a.txt", "a"), NO_COPIES + " compression=tar");
    Ingested changed = ingest(transfer("b.txt", "b"), NO_COPIES + " compression=tar-gzip");
    Path master = place("store", sound.aip(), sound.uuid(), sound.uuid());
    Path replica = place("store", sound.aip(), sound.uuid(), UUID.randomUUID());
    place("store", changed.aip(), changed.uuid(), changed.uuid());
    UUID encrypted = UUID.randomUUID();
    UUID lost = UUID.randomUUID();
    Fixtures.files(
        tmp.resolve("store"),
        "sealed-" + encrypted + ".7z",
        "ciphertext",
        "backlog-" + UUID.randomUUID() + "/bagit.txt",
        "");
    pointer(sound.uuid(), "SHA-512", Digests.of(master, "sha512"), "decompression");
    pointer(changed.uuid(), "md5", "0".repeat(32), "decompression");
    pointer(encrypted, "sha256", "0".repeat(64), "decryption");
    pointer(lost, "sha256", "0".repeat(64), "decompression");
    Fixtures.files(
        tmp.resolve("home"), "serai.yaml", "locations: {old: " + tmp.resolve("store") + "}");

    Shell.Result first = inNewHome("rebuild", "--pointers", tmp.resolve("pointers"));
    assertThat(first.code()).isEqualTo(1);
    assertThat(first.out())
        .contains(
            "Entered " + master + " (verified against its pointer file)",
            "Found " + replica + " (it is the Storage Service's replica of " + sound.uuid(),
            "Packages found: 5 (1 entered, 1 replicas of those, 3 failed). Verified against a pointer file: 1.");
    assertThat(first.err())
        .contains(
            "gives the md5 0000",
            "it is encrypted",
            "neither a manifest nor a METS",
            "No package was found for the pointer file",
            lost.toString());
    assertThat(inNewHome("rebuild", "--pointers", tmp.resolve("pointers")).out())
        .contains("In the journal already: " + master + " (verified");
    assertThat(Json.MAPPER.readTree(inNewHome("status", "--json").out()).findValuesAsText("status"))
        .containsExactly("stored");

    Ingested next =
        new Ingested(
                Json.MAPPER.readTree(
                    inNewHome("reingest", sound.uuid(), "--normalize", "--json").out()))
            .isSound();
    assertThat(next.aip()).isEqualTo(master);
    assertThat(next.select("//p:event[p:eventType = 'replication']//p:eventIdentifierValue"))
        .containsExactly(EVENT);
    assertThat(inNewHome("rebuild", "--pointers", tmp.resolve("pointers")).out())
        .contains("In the journal already: " + master + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "7z-copy"})
  void aReplicaWhoseAipIsGoneIsEnteredUnderTheUuidOfItsMets(String compression) throws Exception {
    Ingested aip = ingest(transfer("a.txt", "a"), NO_COPIES + " compression=" + compression);
    Path replica = place("store", aip.aip(), aip.uuid(), UUID.randomUUID());
    Map<String, String> before = Fixtures.snapshot(tmp.resolve("store"));
    Shell.Result result = inNewHome("rebuild", tmp.resolve("store"));
    assertThat(result.out())
        .contains(
            "aips/" + aip.aip().getFileName() + " (duplicated from the replica " + replica,
            "1 of 1");
    assertThat(inNewHome("verify", aip.uuid()).out()).contains("1 verified, 0 failed");
    assertThat(Fixtures.snapshot(tmp.resolve("store"))).isEqualTo(before);
  }

  private Path rewritten(Ingested aip, UnaryOperator<String> edit) throws Exception {
    Path copy = place("home/aips", aip.aip(), aip.uuid(), aip.uuid());
    Path mets = copy.resolve("data/METS." + aip.uuid() + ".xml");
    Files.writeString(mets, edit.apply(Files.readString(mets)));
    Shell.sh(
        copy,
        "sed -i /Oxum/d bag-info.txt; find data -type f | xargs sha256sum >manifest-sha256.txt; sha256sum bag*.txt manifest-sha256.txt >tagmanifest-sha256.txt");
    return copy;
  }

  @Test
  void anAicIsEnteredAndItsReingestIsRefused() throws Exception {
    Ingested aic = ingest(transfer("members.xml", "<mets/>"), NO_COPIES);
    rewritten(aic, mets -> mets.replace("USE=\"original\"", "USE=\"metadata\""));
    assertThat(inNewHome("reingest", aic.uuid(), "--normalize").err()).contains("if it is an AIC");
    assertThat(Json.MAPPER.readTree(inNewHome("status", "--json").out()).findValuesAsText("status"))
        .containsExactly("stored");
    assertThat(inNewHome("verify").out()).contains("1 verified, 0 failed");
  }

  @Test
  void ofTwoUpdatesThatAreNotMarkedOnlyTheNewerIsCurrent() throws Exception {
    Ingested aip = ingest(transfer("a.txt", "a"), NO_COPIES);
    String section =
        "<mets:dmdSec ID='%s' STATUS='updated' CREATED='%s-01-01T00:00:00'><mets:mdWrap MDTYPE='DC'><mets:xmlData><dublincore><title xmlns='http://purl.org/dc/elements/1.1/'>%1$s</title></dublincore></mets:xmlData></mets:mdWrap></mets:dmdSec>";
    rewritten(
        aip,
        mets ->
            mets.replaceFirst(
                    "<mets:amdSec",
                    section.formatted("newer", 2019) + section.formatted("older", 2018) + "$0")
                .replaceFirst("LABEL=\"objects\"", "$0 DMDID='newer older'"));
    Ingested next =
        new Ingested(
            Json.MAPPER.readTree(inNewHome("reingest", aip.uuid(), "--normalize", "--json").out()));
    assertThat(next.select("//m:dmdSec[@STATUS = 'update']//dc:title")).containsExactly("newer");
    assertThat(next.select("//m:dmdSec[@STATUS = 'update-superseded']//dc:title"))
        .containsExactly("older");
  }
}
