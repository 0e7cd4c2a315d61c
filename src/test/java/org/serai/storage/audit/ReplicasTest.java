package org.serai.storage.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.storage.location.Mounts;
import org.serai.support.disk.Digests;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.S3Server;
import org.serai.testing.Shell;
import org.serai.transfer.Event;
import org.serai.transfer.Reingest;

/** Replication, audits of all copies, repair and fetching. */
class ReplicasTest extends AipTest {
  private static final String FORGE =
      "echo forged >data/objects/a.txt; find data -type f | xargs sha256sum >manifest-sha256.txt; sha256sum bag*.txt manifest-sha256.txt >tagmanifest-sha256.txt";

  private final String prefix = UUID.randomUUID().toString();
  private Path second;

  @BeforeEach
  void addReplica() throws IOException {
    second = tmp.resolve("second");
    settings("locations: {second: " + second + "}\nreplicas: [second]");
  }

  private S3Server addBucket(String replicas) throws IOException {
    S3Server server = S3Server.running();
    settings(
        "locations: {second: "
            + second
            + ", offsite: "
            + server.location(prefix)
            + "}\nreplicas: ["
            + replicas
            + "]");
    return server;
  }

  private Ingested stored(String choices) throws IOException {
    Ingested aip =
        ingest(
                transfer("a.txt", "a", "b.txt", "b", "Montréal 100%.txt", "c"),
                NO_COPIES + " " + choices)
            .is("stored");
    succeeds("replicate", aip.uuid());
    return aip;
  }

  private Path replicaOf(Ingested aip) {
    return second.resolve(aip.aip().getFileName());
  }

  private static List<String> events(Ingested aip, String type) {
    return SITE.aips().life(aip.uuid()).history().events().stream()
        .filter(event -> event.type().equals(type))
        .map(Event::note)
        .toList();
  }

  @Test
  void aReplicaThatIsAwayDelaysNothingAndIsFilledWhenItIsBack() throws Exception {
    S3Server server = addBucket("second, offsite");
    server.stop();
    Ingested aip =
        new Ingested(succeeds("ingest", transfer("a.txt", "a"), "--json").json()).is("stored");
    assertThat(aip.json().path("replicas").findValuesAsText("status"))
        .containsExactly("stored", "missing");
    assertThat(fails("verify", "--repair", aip.uuid()))
        .contains("replica offsite: away: cannot reach s3://archive/" + prefix, "not repaired");
    S3Server.running();
    assertThat(succeeds("replicate", aip.uuid()).out())
        .contains("1 copied, 1 already there, 0 missing");
    assertThat(Fixtures.snapshot(server.folder(prefix).resolve(aip.aip().getFileName())))
        .isEqualTo(Fixtures.snapshot(aip.aip()))
        .isEqualTo(Fixtures.snapshot(replicaOf(aip)));
    assertThat(succeeds("verify", aip.uuid()).out()).contains("(3 replicas)");
    assertThat(events(aip, "replication")).hasSize(2);
    assertThat(Shell.sh(HOME, "grep -rlF \"$1\" . || true", S3Server.SECRET))
        .isEqualTo("./serai.yaml");
  }

  @Test
  void aDiskThatIsNoLongerMountedIsNotFilled() throws Exception {
    Ingested aip = stored("");
    Files.move(second, tmp.resolve("unmounted"));
    Files.createDirectory(second);
    assertThat(fails("replicate", aip.uuid())).contains("is its disk mounted?");
    assertThat(fails("verify", "--repair", aip.uuid())).contains("is its disk mounted?");
    assertThat(
            ingest(transfer("a.txt", "a"), NO_COPIES + " aip-location=second")
                .is("error")
                .problems()
                .get(0))
        .contains("is its disk mounted?");
    assertThat(second).isEmptyDirectory();
    Files.createFile(second.resolve(Mounts.MARK));
    succeeds("replicate", aip.uuid());
    assertThat(Fixtures.snapshot(replicaOf(aip))).isEqualTo(Fixtures.snapshot(aip.aip()));
  }

  @Test
  void aDamagedAipIsNotReplicated() throws Exception {
    Ingested aip = ingest(transfer("a.txt", "a"), NO_COPIES);
    Shell.sh(aip.aip(), FORGE);
    assertThat(fails("replicate", aip.uuid())).contains("is not sound");
    assertThat(replicaOf(aip)).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileAndItsManifestChangedTogetherAreCaughtAndMended(boolean inReplica) throws Exception {
    Ingested aip = stored("");
    Map<String, String> before = Fixtures.snapshot(aip.aip());
    Path copy = inReplica ? replicaOf(aip) : aip.aip();
    Shell.sh(copy, FORGE);
    assertThat(fails("verify", aip.uuid()))
        .contains((inReplica ? "replica second: " : "  ") + "changed: data/objects/a.txt");
    assertThat(fails("verify", copy)).contains("changed: ");
    succeeds("verify", "--repair", aip.uuid());
    assertThat(Fixtures.snapshot(copy)).isEqualTo(before);
    assertThat(SITE.holdings().isReplicated(aip.uuid())).isTrue();
  }

  @Test
  void copiesMendEachOtherFileByFileAndTheDamagedBytesAreKept() throws Exception {
    S3Server server = addBucket("offsite");
    Ingested aip = stored("");
    String inBucket = prefix + "/" + aip.aip().getFileName();
    Map<String, String> before = Fixtures.snapshot(aip.aip());
    Object untouched = Files.getAttribute(aip.data().resolve("objects/b.txt"), "unix:ino");
    Shell.sh(
        aip.aip(),
        "printf X >data/objects/a.txt; rm data/README.html manifest-sha256.txt; printf Y >data/objects/stray");
    server.change(inBucket, "printf Z >data/objects/b.txt");
    assertThat(succeeds("verify", "--repair", aip.uuid()).out())
        .contains(
            "restored data/objects/a.txt",
            "restored data/objects/b.txt",
            "took out data/objects/stray");
    assertThat(Fixtures.snapshot(aip.aip()))
        .isEqualTo(before)
        .isEqualTo(Fixtures.snapshot(server.folder(inBucket)));
    assertThat(Files.getAttribute(aip.data().resolve("objects/b.txt"), "unix:ino"))
        .isEqualTo(untouched);
    assertThat(
            Fixtures.snapshot(
                    SITE.home().aips().resolve(".damaged").resolve(aip.aip().getFileName()))
                .values())
        .containsExactlyInAnyOrder(Digests.sha256("X"), Digests.sha256("Y"));
    assertThat(Fixtures.snapshot(server.folder(prefix + "/.damaged")).values())
        .containsExactly(Digests.sha256("Z"));
    assertThat(events(aip, "recovery")).hasSize(2);
  }

  @Test
  void withNoSoundCopyNothingChanges() throws Exception {
    Ingested aip = stored("");
    Shell.sh(
        aip.aip(),
        "printf X | tee data/objects/{a,b}.txt \"$1\"/data/objects/b.txt",
        replicaOf(aip));
    Map<String, String> before = Fixtures.snapshot(aip.aip());
    assertThat(fails("verify", "--repair", aip.uuid()))
        .contains("nothing was changed: there is no sound replica of data/objects/b.txt");
    assertThat(Fixtures.snapshot(aip.aip())).isEqualTo(before);
    assertThat(events(aip, "recovery")).isEmpty();
    assertThat(fails("get", aip.uuid(), "--to", tmp.resolve("out"))).contains("not sound");
    assertThat(fails("get", aip.uuid(), "b.txt", "--to", tmp.resolve("out")))
        .contains("no replica of data/objects/b.txt is sound");
    assertThat(tmp.resolve("out")).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "7z-lzma", "tar-gzip"})
  void aLostOrDamagedAipIsFetchedAndRestoredFromABucket(String compression) throws Exception {
    addBucket("offsite");
    Ingested aip = stored("compression=" + compression);
    Shell.sh(
        tmp,
        "cp -r \"$1\" sound; if [ -d \"$1\" ]; then rm -r \"$1\"; else truncate -s -9 \"$1\"; fi",
        aip.aip());
    Path got = Path.of(succeeds("get", aip.uuid(), "--to", tmp.resolve("out")).out().strip());
    assertThat(
            Path.of(
                succeeds("get", aip.uuid(), "Montréal 100%.txt", "--to", tmp.resolve("out"))
                    .out()
                    .strip()))
        .hasContent("c");
    assertThat(
            Path.of(
                succeeds("get", aip.uuid(), "README.html", "--to", tmp.resolve("out"))
                    .out()
                    .strip()))
        .content()
        .contains(aip.uuid().toString());
    assertThat(fails("get", aip.uuid(), "--to", tmp.resolve("out"))).contains("is already there");
    assertThat(fails("get", aip.uuid(), "../../serai.yaml", "--to", tmp.resolve("out")))
        .contains("has no file");
    succeeds("verify", "--repair", aip.uuid());
    Shell.sh(tmp, "diff -r sound \"$1\"; diff -r sound \"$2\"", got, aip.aip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "7z-copy"})
  void aBucketServesForAipAndDipThroughAReingest(String compression) throws Exception {
    S3Server server = addBucket("second");
    Ingested aip =
        ingest(
                transfer("a.txt", "a"),
                "aip-location=offsite dip-location=offsite compression=" + compression)
            .is("stored");
    String address = aip.json().path("aip").asText();
    assertThat(address).startsWith("s3://archive/" + prefix + "/transfer-");
    assertThat(version(reingest(aip, "metadata.csv", "filename,dc.title\nobjects/a.txt,New\n")))
        .isEqualTo(2);
    assertThat(version(remake(aip, Reingest.Remake.ALL, Map.of()))).isEqualTo(3);
    succeeds("replicate", aip.uuid());
    assertThat(succeeds("verify", aip.uuid()).out()).contains("(2 replicas, 3 versions)");
    ObjectNode onDisk = result(aip.uuid()).json().deepCopy();
    List.of("aip", "dip")
        .forEach(
            field ->
                onDisk.put(
                    field,
                    server
                        .folder(onDisk.path(field).asText().replace("s3://archive/", ""))
                        .toString()));
    assertThat(new Ingested(onDisk).isSound().select("//dc:title")).containsExactly("New");
    assertThat(new Ingested(onDisk).dip().resolve("METS." + aip.uuid() + ".xml"))
        .content()
        .contains(">New<");
    succeeds("delete", aip.uuid(), "--reason", "a test");
    assertThat(Fixtures.snapshot(server.folder(prefix)))
        .containsOnlyKeys(".deleted/" + aip.uuid() + ".json");
  }

  @Test
  void replicasFollowEachVersionAndShareWhatIsUnchanged() throws Exception {
    Ingested aip = stored("");
    Map<String, String> first = Fixtures.snapshot(aip.aip());
    reingest(aip, "rights.csv", rights("objects/,donor,Disseminate,Allow,,,"));
    assertThat(
            reingest(aip, "rights.csv", rights("objects/,donor,Disseminate,Disallow,,,"))
                .json()
                .at("/replicas/0/status")
                .asText())
        .isEqualTo("missing");
    assertThat(fails("verify", aip.uuid()))
        .contains("replica second: behind: it still has version 1");
    succeeds("replicate", aip.uuid());
    assertThat(Fixtures.snapshot(earlier(replicaOf(aip), 1))).isEqualTo(first);
    assertThat(Files.getAttribute(replicaOf(aip).resolve("data/objects/a.txt"), "unix:nlink"))
        .isEqualTo(3);
    Shell.sh(aip.aip(), "printf X >data/objects/a.txt");
    assertThat(fails("verify", aip.uuid())).contains("version 1: changed: data/objects/a.txt");
    assertThat(
            Fixtures.snapshot(
                Path.of(
                    succeeds("get", aip.uuid(), "--version", 1, "--to", tmp.resolve("out"))
                        .out()
                        .strip())))
        .isEqualTo(first);
    succeeds("verify", "--repair", aip.uuid());
    assertThat(Fixtures.snapshot(earlier(aip.aip(), 1))).isEqualTo(first);
    assertThat(fails("get", aip.uuid(), "--version", 4, "--to", tmp))
        .contains("has no version 4; its newest is 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "replicas: [secnod]\\nlocations: {second: /x}|did you mean \"second\"",
        "locations: {a: {s3: b-1, endpont: x}}|did you mean \"endpoint\"",
        "locations: {a: {region: x}}|\"s3\" is missing",
        "locations: {a: {s3: /}}|expected a bucket",
        "locations: {a: {s3: b-1, access-key: k}}|both access-key and secret-key"
      })
  void aMistakeInTheSettingsIsNamed(String yaml, String cause) {
    assertThatThrownBy(() -> settings(yaml.replace("\\n", "\n")))
        .hasMessageContaining("line 1")
        .hasMessageContaining(cause);
  }

  @Test
  void keysCanComeFromTheEnvironmentAndAreNeverPrinted() throws Exception {
    Home home =
        Home.open(
            Fixtures.files(
                tmp.resolve("home"), "serai.yaml", "locations: {off-site: {s3: 's3://b-1/a/'}}"));
    Settings read =
        new SettingsFile(
                home,
                Map.of(
                    "SERAI_LOCATIONS_OFF_SITE_ACCESS_KEY",
                    "the-key",
                    "SERAI_LOCATIONS_OFF_SITE_SECRET_KEY",
                    "the-secret"))
            .current();
    assertThat(read.buckets())
        .containsEntry(
            "off-site", new Settings.Bucket("b-1", "a", "", "us-east-1", "the-key", "the-secret"));
    assertThat(read.locations()).isEmpty();
    assertThat(read.toString()).doesNotContain("the-key", "the-secret");
  }
}
