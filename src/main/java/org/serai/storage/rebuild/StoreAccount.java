package org.serai.storage.rebuild;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.serai.finding.Fault;
import org.serai.home.Settings;
import org.serai.journal.Journal;
import org.serai.storage.holdings.BagCheck;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.Product;
import org.serai.transfer.VersionDigests;

/** Enters what a survey has found, and says of each package what became of it. */
public final class StoreAccount {
  /** What became of a package. */
  public enum Fate {
    ENTERED("entered"),
    KNOWN("in the journal already"),
    REPLICA("replicas of those"),
    DELETED("deleted"),
    FAILED("failed");

    private final String words;

    Fate(String words) {
      this.words = words;
    }
  }

  /**
   * One package.
   *
   * @param remark why it has this fate, or what it was verified against
   */
  public record Line(Fate fate, String address, String remark) {}

  private record Misnamed(StoredPackage replica, UUID aip) {}

  private final JournalRebuilder rebuilder;
  private final StoreSurvey survey;
  private final List<StoredPackage> dips;
  private final PointerCheck pointers;
  private final Consumer<Line> listener;
  private final Map<Fate, Integer> counts = new EnumMap<>(Fate.class);
  private final Set<String> told = new HashSet<>();
  private final List<Misnamed> misnamed = new ArrayList<>();

  public StoreAccount(
      JournalRebuilder rebuilder,
      StoreSurvey survey,
      List<StoredPackage> dips,
      Consumer<Line> listener) {
    this.rebuilder = rebuilder;
    this.survey = survey;
    this.dips = dips;
    this.pointers =
        new PointerCheck(rebuilder.journal(), survey.pointers(), rebuilder.jobs().clock());
    this.listener = listener;
  }

  public void settle() throws IOException {
    for (List<StoredPackage> replicas : rebuilder.unlisted(survey)) {
      List<StoredPackage> sound =
          replicas.stream().filter(each -> attempt(each, () -> pointers.verify(each))).toList();
      if (!sound.isEmpty() && attempt(sound.get(0), () -> enter(sound))) {
        sound.forEach(each -> tell(Fate.REPLICA, each, "it is another replica of the same AIP"));
      } else {
        sound.stream()
            .skip(1)
            .forEach(each -> tell(Fate.FAILED, each, "its AIP could not be entered"));
      }
    }
    // Last, so that the AIP itself is taken wherever it is there and sound.
    for (Misnamed each : misnamed) {
      attempt(each.replica(), () -> adopt(each));
    }
    for (StoredPackage aip : survey.aips()) {
      if (rebuilder.isDeleted(aip)) {
        tell(Fate.DELETED, aip, "it was deleted");
      } else if (!told.contains(aip.address())) {
        try {
          tell(Fate.KNOWN, aip, pointers.verifyKnown(aip));
        } catch (IOException | Fault e) {
          tell(
              Fate.FAILED,
              aip,
              Fault.describe(e)
                  + ". The journal has this AIP at "
                  + rebuilder
                      .journal()
                      .of(PackageName.of(aip).orElseThrow().uuid())
                      .products()
                      .address(Product.AIP)
                      .orElse("no address"));
        }
      }
    }
  }

  private void enter(List<StoredPackage> replicas) throws IOException {
    StoredPackage primary = rebuilder.enter(replicas, dips);
    tell(
        Fate.ENTERED,
        primary,
        pointers.record(primary, PackageName.of(primary).orElseThrow().uuid()));
  }

  /** A package is found by its name, so this one is duplicated under that of its AIP. */
  private void adopt(Misnamed found) throws IOException {
    StoredPackage replica = found.replica();
    if (rebuilder.journal().transfers().find(found.aip()).isPresent()) {
      tell(
          Fate.REPLICA,
          replica,
          "it is the Storage Service's replica of "
              + found.aip()
              + ", and Serai does not look after it");
      return;
    }
    String name =
        replica
            .name()
            .replace(
                PackageName.of(replica).orElseThrow().uuid().toString(), found.aip().toString());
    Location own = rebuilder.holdings().locations().named(Settings.OWN_LOCATION);
    if (own.get(name).exists()) {
      throw new Fault(
          "it is a replica of "
              + own.get(name).address()
              + ", which could not be entered; move that away to use this one");
    }
    own.put(
        name,
        draft -> {
          if (replica.isArchive()) {
            replica.read("", draft::write);
          } else {
            replica.eachFile(draft::write);
          }
        },
        written -> {
          BagCheck.Result read = BagCheck.of(written, VersionDigests.UNKNOWN);
          if (!read.faults().isEmpty()) {
            throw new Fault(
                "it is a replica of " + found.aip() + ", and is not sound: " + read.describe());
          }
        });
    StoredPackage primary = rebuilder.enter(List.of(own.get(name)), dips);
    told.add(replica.address());
    tell(
        Fate.ENTERED,
        primary,
        "duplicated from the replica "
            + replica.address()
            + "; "
            + pointers.record(replica, found.aip()));
  }

  private boolean attempt(StoredPackage subject, Journal.FileWork work) {
    try {
      work.run();
      return true;
    } catch (OtherUuid other) {
      misnamed.add(new Misnamed(subject, other.aip));
    } catch (IOException | UncheckedIOException | Fault e) {
      tell(Fate.FAILED, subject, Fault.describe(e));
    }
    return false;
  }

  private void tell(Fate fate, StoredPackage subject, String remark) {
    if (told.add(subject.address())) {
      counts.merge(fate, 1, Integer::sum);
      listener.accept(new Line(fate, subject.address(), remark));
    }
  }

  public int count(Fate fate) {
    return counts.getOrDefault(fate, 0);
  }

  /** The addresses of the pointer files whose packages are neither here nor in the journal. */
  public List<String> pointersToNothing() {
    Set<UUID> found =
        survey.aips().stream()
            .map(aip -> PackageName.of(aip).orElseThrow().uuid())
            .collect(toSet());
    return survey.pointers().entrySet().stream()
        .filter(
            each ->
                !found.contains(each.getKey())
                    && rebuilder.journal().transfers().find(each.getKey()).isEmpty())
        .map(each -> each.getValue().address())
        .toList();
  }

  /** The addresses of the DIPs that go with no AIP in the journal. */
  public List<String> dipsOfNothing() {
    return survey.dips().stream()
        .filter(
            dip ->
                rebuilder
                    .journal()
                    .transfers()
                    .find(PackageName.of(dip).orElseThrow().uuid())
                    .isEmpty())
        .map(StoredPackage::address)
        .toList();
  }

  public String summary() {
    return "Packages found: "
        + counts.values().stream().mapToInt(Integer::intValue).sum()
        + counts.entrySet().stream()
            .map(each -> each.getValue() + " " + each.getKey().words)
            .collect(joining(", ", counts.isEmpty() ? "" : " (", counts.isEmpty() ? "" : ")"))
        + ". Verified against a pointer file: "
        + pointers.verified()
        + "."
        + (survey.unknown().isEmpty()
            ? ""
            : " Not recognised as a package: " + survey.unknown().size() + ".");
  }
}
