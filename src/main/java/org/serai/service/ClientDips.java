package org.serai.service;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Conflict;
import org.serai.home.Home;
import org.serai.journal.Journal;
import org.serai.storage.Fetcher;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Durable;
import org.serai.support.disk.TarWriter;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;

/**
 * DIPs that a script has made of an AIP. They hold originals whatever their rights, so they are
 * kept in the home, and not where a web server might serve them.
 */
public record ClientDips(Home home, Journal journal) {
  public record Dip(UUID uuid, UUID aip, Path path) {}

  public Dip store(UUID uuid, UUID aip, Path source) throws IOException {
    if (find(uuid).isPresent()) {
      throw new Conflict("there is a package " + uuid + " already");
    }
    Path folder = home.clientDips().resolve(aip.toString()).resolve(uuid.toString());
    Path draft = folder.resolveSibling(".incoming-" + uuid);
    try {
      Trees.delete(draft);
      StagedStarts.copy(
          source, draft.resolve(source.getFileName()), Files.createDirectories(draft));
      Durable.syncTree(draft);
      Durable.publish(draft, folder);
    } finally {
      Trees.delete(draft);
    }
    return new Dip(uuid, aip, folder.resolve(source.getFileName()));
  }

  public Optional<Dip> find(UUID uuid) throws IOException {
    for (Path ofAip : Trees.children(home.clientDips())) {
      Optional<UUID> aip = PackageName.uuidIn(TrueNames.of(ofAip));
      Optional<Path> dip = Trees.children(ofAip.resolve(uuid.toString())).stream().findFirst();
      if (aip.isPresent() && dip.isPresent()) {
        return Optional.of(new Dip(uuid, aip.get(), dip.get()));
      }
    }
    return Optional.empty();
  }

  public Downloads.Download asTar(Dip dip) {
    Fetcher.requireNoErasure(journal, dip.aip());
    return new Downloads.Download(
        TrueNames.of(dip.path()) + ".tar",
        "application/x-tar",
        false,
        out -> {
          TarWriter tar = new TarWriter(new BufferedOutputStream(out, 1 << 16));
          Trees.eachFile(
              dip.path(),
              (file, attributes) -> {
                if (attributes.isRegularFile()) {
                  tar.add(TrueNames.relative(Trees.parent(dip.path()), file), file);
                }
              });
          tar.finish();
        });
  }
}
