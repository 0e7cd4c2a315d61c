package org.serai.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.job.Site;
import org.serai.journal.Audits;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.mets.MetsReader;
import org.serai.mets.PointerFile;
import org.serai.support.disk.Digests;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Pass;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/** The AIPs in the store, as the store itself shows them. */
public record Holdings(Site site) {
  private static final Pattern AIP_NAME =
      Pattern.compile(
          "(?s)([^.].*)-(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})(\\.7z|\\.tar\\.gz|\\.tar\\.bz2)?");
  private static final String TAG = "rebuild";

  private static Matcher named(Path aip) {
    return AIP_NAME.matcher(String.valueOf(aip.getFileName()));
  }

  private static Optional<UUID> uuidOf(Path aip) {
    return Optional.of(named(aip))
        .filter(Matcher::matches)
        .map(name -> UUID.fromString(name.group(2)));
  }

  private List<Path> packagesIn(Path ownStore, Predicate<Path> wanted) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path location :
        Stream.concat(Stream.of(ownStore), site.settings().current().locations().values().stream())
            .distinct()
            .toList()) {
      if (Files.isDirectory(location)) {
        Trees.children(location).stream()
            .filter(path -> uuidOf(path).isPresent() && wanted.test(path))
            .forEach(found::add);
      }
    }
    return found;
  }

  private static boolean isDip(Path path) {
    return Files.isDirectory(path.resolve("objects")) && !Files.exists(path.resolve("data"));
  }

  /** Those in the store, and those that the journal says should be there. */
  public List<Path> all() throws IOException {
    Set<Path> all = new LinkedHashSet<>(packagesIn(site.home().aips(), path -> !isDip(path)));
    site.journal()
        .transfers()
        .list(List.of(Status.STORED), true, Page.ALL)
        .forEach(each -> site.product(each.uuid(), Product.AIP).ifPresent(all::add));
    return List.copyOf(all);
  }

  /** By path, or by the UUID of its transfer. */
  public Path find(String pathOrUuid) {
    Path path = Path.of(pathOrUuid).toAbsolutePath().normalize();
    if (Files.exists(path)) {
      return path;
    }
    try {
      return site.product(site.journal().transfers().get(pathOrUuid).uuid(), Product.AIP)
          .orElseThrow(() -> new NotFound(pathOrUuid));
    } catch (NotFound e) {
      throw new NotFound(pathOrUuid + " is neither the path nor the UUID of a stored AIP");
    }
  }

  /** Audits are kept by the AIP's name, so that they follow it when a home moves. */
  public Optional<Audits.Audit> lastAudit(Path aip) {
    return site.journal().audits().last(String.valueOf(aip.getFileName()));
  }

  /** Verifies an AIP and records the result. */
  public Audits.Audit audit(Path aip) throws IOException {
    BagCheck.Result result =
        Files.exists(aip)
            ? BagCheck.of(aip)
            : new BagCheck.Result(0, List.of("missing: the whole AIP"));
    List<String> faults = new ArrayList<>(result.faults());
    Optional<UUID> uuid = uuidOf(aip);
    if (faults.isEmpty() && uuid.isPresent() && Files.isRegularFile(aip)) {
      try {
        String actual = Digests.sha256(aip);
        PointerFile.digest(site.home(), uuid.get())
            .filter(expected -> !expected.equals(actual))
            .ifPresent(
                expected ->
                    faults.add(
                        "changed: the archive itself (its pointer file gives "
                            + expected
                            + ", found "
                            + actual
                            + ")"));
      } catch (InvalidInput e) {
        faults.add("its pointer file cannot be read: " + e.getMessage());
      }
    }
    Audits.Audit audit =
        new Audits.Audit(String.valueOf(aip.getFileName()), Instant.now(), result.files(), faults);
    site.journal().audits().add(audit);
    return audit;
  }

  /** The AIPs that have gone longer than this without an audit. */
  public List<Path> overdue(Duration interval) throws IOException {
    Instant limit = Instant.now().minus(interval);
    return all().stream()
        .filter(
            aip ->
                lastAudit(aip)
                    .map(Audits.Audit::time)
                    .orElseGet(() -> Instant.ofEpochMilli(aip.toFile().lastModified()))
                    .isBefore(limit))
        .toList();
  }

  /** The AIPs in the store that the journal does not list as stored, or as on their way. */
  public List<Path> unlisted() throws IOException {
    return packagesIn(site.home().aips(), path -> !isDip(path)).stream()
        .filter(
            aip ->
                site.journal()
                    .transfers()
                    .find(uuidOf(aip).orElseThrow())
                    .filter(
                        known ->
                            known.status() == Status.STORED
                                || known.transfer().origin() != Transfer.Origin.STORE)
                    .isEmpty())
        .toList();
  }

  /** Enters an AIP in the journal from its own METS. */
  public void enter(Path aip) throws IOException {
    UUID uuid = uuidOf(aip).orElseThrow();
    Journal journal = site.journal();
    String name = named(aip).replaceFirst("$1");
    journal
        .transfers()
        .add(
            new Transfer(
                uuid,
                name,
                aip.toString(),
                Transfer.Origin.STORE,
                "default",
                ProcessingConfig.DEFAULT,
                Map.of(),
                "",
                "",
                Files.getLastModifiedTime(aip).toInstant()),
            site.policies().refresh().revision(),
            new TreeState("", 0, 0, false));
    // Until it is whole it must not look like work that a service should take up.
    journal.transfers().setStatus(uuid, Status.ERROR, null);
    journal.transfers().release(uuid);
    journal.forget(uuid, TAG);
    PackageContents.mets(
        aip,
        (path, mets) ->
            MetsReader.read(
                mets,
                entry -> journal.commit(uuid, TAG, new Changes().add(entry, Pass.ALL)),
                (file, use, original, stored) ->
                    journal
                        .entries()
                        .find(uuid, file)
                        .ifPresent(
                            entry ->
                                journal.commit(
                                    uuid,
                                    TAG,
                                    new Changes()
                                        .update(
                                            new Entry(
                                                file,
                                                use,
                                                stored,
                                                entry.name(),
                                                entry.originalName(),
                                                original,
                                                null,
                                                entry.content(),
                                                entry.format(),
                                                false))))));
    if (journal.entries().count(uuid, Use.ORIGINAL) == 0) {
      throw new InvalidInput("it has no METS that lists an original");
    }
    site.record(uuid, Product.AIP, aip);
    packagesIn(site.home().dips(), path -> isDip(path) && path.endsWith(name + "-" + uuid))
        .forEach(dip -> site.record(uuid, Product.DIP, dip));
    Optional.of(site.home().archivesSpace().resolve(name + "-" + uuid + ".json"))
        .filter(Files::exists)
        .ifPresent(file -> site.record(uuid, Product.ARCHIVESSPACE, file));
    journal.transfers().setStatus(uuid, Status.STORED, null);
  }
}
