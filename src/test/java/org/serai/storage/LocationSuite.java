package org.serai.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.finding.Fault;
import org.serai.support.disk.Digests;
import org.serai.testing.FolderTest;

/** What every kind of location must do. */
abstract class LocationSuite extends FolderTest {
  abstract Location location();

  private static void refuse(StoredPackage written) {
    throw new Fault("it did not read back");
  }

  @Test
  void aFolderGetsItsNameOnlyAfterItsCheck() throws Exception {
    List<String> read = new ArrayList<>();
    location()
        .putFolder(
            "a",
            transfer("data/METS.1.xml", "mets", "data/objects/x", "x"),
            written -> {
              assertThat(location().get("a").exists()).isFalse();
              written.eachFile((path, content) -> read.add(path));
            });
    assertThat(read).containsExactlyInAnyOrder("data/METS.1.xml", "data/objects/x");
    assertThat(location().list()).map(StoredPackage::name).containsExactly("a");
    read.clear();
    location()
        .get("a")
        .readMets((path, content) -> read.add(new String(content.readAllBytes(), UTF_8)));
    assertThat(read).containsExactly("mets");
  }

  @Test
  void aFolderThatFailsItsCheckIsGivenBack() throws Exception {
    Path built = transfer("data/x", "x");
    assertThatThrownBy(() -> location().putFolder("a", built, LocationSuite::refuse))
        .isInstanceOf(Fault.class);
    assertThat(location().list()).isEmpty();
    assertThat(built.resolve("data/x")).hasContent("x");
  }

  @Test
  void anArchiveIsKeptOnlyIfItPasses() throws Exception {
    Location.Packer packer = file -> Files.writeString(file, "packed");
    assertThatThrownBy(() -> location().putArchive("a.7z", packer, LocationSuite::refuse))
        .isInstanceOf(Fault.class);
    assertThat(location().list()).isEmpty();
    location().putArchive("a.7z", packer, written -> {});
    assertThat(location().get("a.7z").archiveDigest()).contains(Digests.sha256("packed"));
  }
}
