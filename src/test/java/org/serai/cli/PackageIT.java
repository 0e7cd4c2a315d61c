package org.serai.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.serai.support.Shipped;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

/** The archive and the Debian package, as bin/package makes them. */
class PackageIT {
  private static final Path DIST = Fixtures.ROOT.resolve("target/dist");

  @BeforeAll
  static void build() throws Exception {
    Shell.sh(Fixtures.ROOT, "packaging/assemble");
  }

  @Test
  void theArchiveRunsForAnOrdinaryUserInAFolderWithASpaceAndAnyLocale(@TempDir Path tmp)
      throws Exception {
    Path folder = tmp.resolve("my programs");
    Shell.sh(
        folder,
        "tar xf \"$1\" --strip-components=1; cp samples/letters/objects/tariff.pdf samples/letters/objects/Montréal.pdf; chmod 777 . ..",
        DIST.resolve("serai-" + Shipped.VERSION + ".tar.gz"));
    String serai =
        (System.getProperty("user.name").equals("root")
                ? "setpriv --reuid=nobody --regid=nogroup --clear-groups "
                : "")
            + "env -i LANG=C PATH=/usr/bin:/bin \"JAVA_HOME=$1\" \"HOME=$PWD\" bin/serai ";
    String java = System.getProperty("java.home");
    Ingested result =
        new Ingested(
                Json.MAPPER.readTree(
                    Shell.sh(folder, serai + "ingest samples/letters --json", java)))
            .holds(folder.resolve("samples/letters"));
    assertThat(result.problems()).isEmpty();
    assertThat(result.originals()).contains("objects/Montréal.pdf");
    assertThat(result.aip()).startsWith(folder.resolve("serai"));
    assertThat(Files.getOwner(result.aip()).getName()).isNotEqualTo("root");
    assertThat(Shell.sh(folder, serai + "--version", java)).isEqualTo("Serai " + Shipped.VERSION);
    assertThat(Shell.sh(folder, ". ./completion.bash; complete -p serai"))
        .contains("_complete_serai");
    assertThat(folder.resolve("THIRD-PARTY.txt"))
        .content()
        .contains("camel-core", "droid-core", "jhove-core", "jhove-ext-modules")
        .doesNotContain("Unknown license");
  }

  @Test
  void theDebianPackageHasItsUnitAndDependsOnEveryTool(@TempDir Path tmp) throws Exception {
    Path deb = DIST.resolve("serai_" + Shipped.VERSION + "_all.deb");
    Shell.sh(tmp, "dpkg-deb -R \"$1\" root; sh -n root/DEBIAN/postinst", deb);
    assertThat(tmp.resolve("root/lib/systemd/system/serai.service"))
        .content()
        .contains("User=serai");
    assertThat(tmp.resolve("root/var")).doesNotExist();
    assertThat(Shell.sh(tmp, "root/usr/share/serai/bin/serai --version")).startsWith("Serai");
    List<String> tools =
        Shipped.text("policies/tools.yaml")
            .lines()
            .filter(line -> line.startsWith("    package: "))
            .flatMap(line -> Stream.of(line.strip().split(" ", -1)).skip(1))
            .toList();
    assertThat(Shell.sh(tmp, "dpkg-deb -f \"$1\" Depends", deb).split(", ", -1))
        .containsAll(tools)
        .contains("ffmpeg");
  }
}
