package org.serai.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.transfer.MacFiles;

class MacFilesTest extends SiteTest {
  private static final String FORK = MacFiles.MAGIC + "\0\2\0\0" + "\0".repeat(18);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aForkIsListedWithItsFileAndGetsNeitherCopyNorRecord(boolean zipped) throws Exception {
    Path folder =
        transfer(
            "gift/objects/a.txt",
            "a",
            "gift/objects/._notes.txt",
            "These are notes.\n",
            "gift/metadata/rights.csv",
            Fixtures.RIGHTS_HEADER + "objects/,policy,Disseminate,Allow,,,\n",
            zipped ? "__MACOSX/gift/objects/._a.txt" : "gift/objects/._a.txt",
            FORK,
            zipped ? "__MACOSX/._gift" : "gift/._objects",
            FORK);
    Shell.sh(folder, "zip -r gift.zip .");
    Path source = folder.resolve(zipped ? "gift.zip" : "gift");
    Ingested result = ingest(source, "identify=extension").holds(source);
    assertThat(result.originals()).hasSize(4);
    assertThat(result.puid("._a.txt")).isEqualTo(MacFiles.FORMAT);
    assertThat(result.of("._a.txt", "//p:relatedObjectIdentifierValue"))
        .containsExactly(result.uuidOf("a.txt"));
    assertThat(result.select("//m:file[@ID = 'file-" + result.uuidOf("._a.txt") + "']/@GROUPID"))
        .containsExactly("Group-" + result.uuidOf("a.txt"));
    assertThat(result.records()).hasSize(2);
    assertThat(result.published()).containsExactlyInAnyOrder("a.txt", "._notes.txt");
    assertThat(Trees.children(result.dip().resolve("objects"))).hasSize(2);
  }
}
