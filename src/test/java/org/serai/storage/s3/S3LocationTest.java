package org.serai.storage.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.storage.holdings.BagCheck;
import org.serai.storage.location.Location;
import org.serai.storage.location.LocationSuite;
import org.serai.storage.location.LocationUnreachable;
import org.serai.testing.Fixtures;
import org.serai.testing.S3Server;
import org.serai.testing.SiteTest;

@Tag(SiteTest.TOOLS)
class S3LocationTest extends LocationSuite {
  private final String prefix = "a store/" + UUID.randomUUID();
  private S3Server server;

  @BeforeEach
  void start() throws IOException {
    server = S3Server.running();
  }

  @Override
  protected Location location() {
    return S3Location.of(server.bucket(prefix), new Home(tmp));
  }

  @Test
  void aServerThatGoesAwayInAReplacementLeavesTheOldPackageUntilItIsRepeated() throws Exception {
    put("a", "same", "1", "changed", "old");
    assertThatThrownBy(
            () ->
                location()
                    .replace(
                        "a",
                        draft -> {
                          draft.write("changed", text("new"));
                          server.stop();
                          draft.write("added", text("2"));
                        },
                        written -> {},
                        "kept"))
        .isInstanceOf(LocationUnreachable.class)
        .hasMessageNotContaining(S3Server.SECRET);
    assertThatThrownBy(() -> BagCheck.of(location().get("a")))
        .isInstanceOf(LocationUnreachable.class);
    start();
    assertThat(content(location().get("a"))).isEqualTo(Map.of("same", "1", "changed", "old"));
    location()
        .replace("a", draft -> draft.share("changed", location().get("a")), written -> {}, "kept");
    assertThat(content(location().get("a"))).isEqualTo(Map.of("changed", "old"));
  }

  @Test
  void theEmptyFoldersThatABrokenUploadLeavesAreNoPackage() throws Exception {
    Files.createDirectories(server.folder(prefix).resolve("a/data/objects"));
    assertThat(location().get("a").exists()).isFalse();
    location().write("a/data/objects/x", text("1"));
    assertThat(location().get("a").exists()).isTrue();
  }

  @Test
  void aDownloadThatBreaksOffGoesOn() throws Exception {
    byte[] bytes = new byte[3 * S3Upload.PartSizes.USUAL.small()];
    new Random(1).nextBytes(bytes);
    location().write("large", new ByteArrayInputStream(bytes));
    try (InputStream in = location().open("large").orElseThrow()) {
      assertThat(in.read()).isEqualTo(bytes[0] & 0xFF);
      server.stop();
      start();
      assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(bytes, 1, bytes.length));
    }
  }

  @Test
  void aWrongKeyOrBucketIsNotTakenForAnEmptyStore() {
    Settings.Bucket right = server.bucket(prefix);
    assertThatThrownBy(
            () ->
                S3Location.of(
                        new Settings.Bucket(
                            right.name(),
                            prefix,
                            right.endpoint(),
                            right.region(),
                            right.accessKey(),
                            "wrong"),
                        new Home(tmp))
                    .get("a")
                    .exists())
        .isInstanceOf(LocationUnreachable.class)
        .hasMessageContaining("secret-key");
    assertThatThrownBy(
            () ->
                S3Location.of(
                        new Settings.Bucket(
                            "other",
                            prefix,
                            right.endpoint(),
                            right.region(),
                            right.accessKey(),
                            right.secretKey()),
                        new Home(tmp))
                    .get("a.7z")
                    .exists())
        .isInstanceOf(LocationUnreachable.class)
        .hasMessageContaining("NoSuchBucket");
  }

  @Test
  void moreThanAPageOfPackagesIsListed() throws Exception {
    server.change(
        prefix, "mkdir é{1..1003}; touch é{1..3}.7z; for each in */; do echo >$each/x; done");
    assertThat(location().list()).hasSize(1006);
  }

  @Test
  void aPathThatIsLongerThanAKeyIsKeptThroughEveryChange() throws Exception {
    String deep = ("é".repeat(100) + "/").repeat(8) + "letter.txt";
    location()
        .put(
            "a",
            draft -> {
              draft.write(deep, text("long"));
              draft.write("short", text("1"));
            },
            written -> {});
    location()
        .replace("a", draft -> draft.share(deep, location().get("a")), written -> {}, "kept/v1");
    assertThat(content(location().get("a"))).isEqualTo(Map.of(deep, "long"));
    assertThat(content(location().below("kept/v1").get("a")))
        .isEqualTo(Map.of(deep, "long", "short", "1"));
    assertThat(Fixtures.snapshot(server.folder(prefix)).keySet())
        .allMatch(key -> (prefix + "/" + key).getBytes(UTF_8).length <= 1024);
    location().move("a/" + deep, "b/" + deep);
    assertThat(content(location().get("b"))).isEqualTo(Map.of(deep, "long"));
    location().remove("b/" + deep);
    location().remove("kept");
    assertThat(Fixtures.snapshot(server.folder(prefix))).isEmpty();
  }
}
