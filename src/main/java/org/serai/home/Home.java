package org.serai.home;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;

/** The folder that holds everything a site owns. */
public record Home(Path root) {

  /** Opens a home, and makes it if it is new. */
  public static Home open(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Home home = new Home(folder.toRealPath());
      for (Path each :
          List.of(home.policies(), home.routes(), home.watch().resolve("default"), home.logs())) {
        Files.createDirectories(each);
      }
      return home;
    } catch (IOException e) {
      throw new Fault("cannot use " + folder + " as the home: " + Fault.describe(e), e);
    }
  }

  public Path settings() {
    return root.resolve("serai.yaml");
  }

  public Path watch() {
    return root.resolve("watch");
  }

  public Path policies() {
    return root.resolve("policies");
  }

  public Path configurations() {
    return policies().resolve("processing");
  }

  public Path specifications() {
    return policies().resolve("specifications");
  }

  public Path mediaConchPolicies() {
    return policies().resolve("mediaconch");
  }

  public Path schemas() {
    return policies().resolve("schemas");
  }

  /** The DIPs that scripts have made of an AIP, which no web server is to serve. */
  public Path clientDips() {
    return root.resolve("client-dips");
  }

  public Path routes() {
    return root.resolve("routes");
  }

  public Path lib() {
    return root.resolve("lib");
  }

  public Path aips() {
    return root.resolve("aips");
  }

  public Path dips() {
    return root.resolve("dips");
  }

  public Path archivesSpace() {
    return root.resolve("archivesspace");
  }

  public Path rejected() {
    return root.resolve("rejected");
  }

  public Path stored() {
    return root.resolve("stored");
  }

  public Path reports() {
    return root.resolve("reports");
  }

  public Path pointers() {
    return root.resolve("pointers");
  }

  public Path signatures() {
    return root.resolve("signatures");
  }

  public Path uploads() {
    return root.resolve("uploads");
  }

  public Path work() {
    return root.resolve("work");
  }

  public Path temporary() {
    return root.resolve("tmp");
  }

  public Path logs() {
    return root.resolve("logs");
  }

  public Path activity() {
    return root.resolve("activity");
  }

  public Path index() {
    return root.resolve("index");
  }

  public Path journal() {
    return root.resolve("journal.db");
  }

  public Path stepCount() {
    return root.resolve(".history-steps");
  }

  public Path accounts() {
    return root.resolve("accounts.json");
  }

  /** Only the holder of the lock with this name works on a transfer. */
  public static String lockName(UUID transfer) {
    return "transfer " + transfer;
  }

  /** Only the holder of the lock with this name delivers or reviews a transfer's records. */
  public static String recordsLockName(UUID transfer) {
    return "delivery " + transfer;
  }

  public Locks locks() {
    return new Locks(root.resolve(".locks"));
  }

  /** The YAML files directly in a folder. Editors' hidden lock files are left out. */
  public static List<Path> yamlFiles(Path folder) throws IOException {
    return Trees.children(folder).stream()
        .filter(
            file ->
                String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml")
                    && Files.isRegularFile(file))
        .toList();
  }
}
