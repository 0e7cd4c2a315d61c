package org.serai.archivesspace.export;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.serai.archivesspace.ParentChoice;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.mapping.TitleAndDates;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.job.TransferContents;
import org.serai.journal.SentRecords;
import org.serai.journal.SortedFiles;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Bundles;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Use;

/**
 * Puts the files of a transfer into one group for each parent, in the order that a person would
 * give their names.
 */
public final class Grouping implements AutoCloseable {
  public static final FactType<Membership> FACT = new FactType<>("record-group", Membership.class);

  private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");

  private final TransferRecords transferRecords;
  private final SortedFiles files;
  private final Map<String, Group> groups = new LinkedHashMap<>();

  /** The digital object that the files of one parent share. */
  public record Membership(String parent, UUID group) {}

  /** The files of one parent. */
  static final class Group {
    private final String parent;
    private final int number;
    private final Entry first;
    private UUID uuid = new UUID(0, 0);
    private String folder;
    private long files;

    private Group(String parent, int number, Entry first) {
      this.parent = parent;
      this.number = number;
      this.first = first;
      this.folder = Names.folder(Bundles.recordName(first));
    }

    private void add(Entry file) {
      files++;
      while (!folder.isEmpty() && !file.name().startsWith(folder + "/")) {
        folder = Names.folder(folder);
      }
    }

    UUID uuid() {
      return uuid;
    }

    long files() {
      return files;
    }

    /** It is called after its only file, or else after the folder that holds all its files. */
    TitleAndDates caption(TransferContents job, Function<Entry, List<Description>> descriptions) {
      String name = files == 1 ? Bundles.recordName(first) : folder;
      return TitleAndDates.of(
          name.contains("/") ? Names.base(name) : job.name(),
          job.entries().named(name).stream()
              .limit(1)
              .flatMap(entry -> descriptions.apply(entry).stream())
              .toList());
    }
  }

  Grouping(TransferRecords transferRecords, ParentChoice parents) {
    this.transferRecords = transferRecords;
    this.files = transferRecords.job().entries().newSorting();
    for (Entry original : transferRecords.job().entries().of(Use.ORIGINAL)) {
      if (original.isRecord()) {
        String parent = parents.parentOf(original);
        // A journal that was rebuilt knows no parents, but the groups stay as they were.
        String key =
            parent.isEmpty()
                ? earlierGroup(original).map(UUID::toString).orElse("")
                : "parent " + parent;
        Group group =
            groups.computeIfAbsent(key, unused -> new Group(parent, groups.size(), original));
        group.add(original);
        files.add(
            original,
            String.format(Locale.ROOT, "%010d", group.number) + naturalOrder(original.name()));
      }
    }
    identifyGroups();
  }

  private Optional<UUID> earlierGroup(Entry file) {
    return transferRecords
        .find(file.uuid())
        .map(SentRecords.Sent::parent)
        .filter(RecordJson::isTemporary)
        .map(RecordJson::uuidIn);
  }

  /**
   * A parent keeps its object. One whose parent is named no more goes with its files to their new
   * one.
   */
  private void identifyGroups() {
    TransferContents job = transferRecords.job();
    Map<String, UUID> known = new HashMap<>();
    job.facts(job.uuid(), FACT).stream()
        .filter(each -> groups.containsKey("parent " + each.parent()))
        .forEach(each -> known.put(each.parent(), each.group()));
    Set<UUID> taken = new HashSet<>(known.values());
    for (Group group : groups.values()) {
      UUID own = known.get(group.parent);
      group.uuid =
          own != null
              ? own
              : earlierGroup(group.first)
                  .filter(taken::add)
                  .orElseGet(() -> Digests.derive(group.first.uuid(), "group " + group.parent));
    }
  }

  /** Sorts page2 before page10, and a folder's content directly after its name. */
  public static String naturalOrder(String path) {
    return NUMBER
        .matcher(TrueNames.nfc(path).toLowerCase(Locale.ROOT).replace('/', '\2'))
        .replaceAll(
            number ->
                String.format(Locale.ROOT, "%03d", number.group(1).length()) + number.group(1));
  }

  Collection<Group> groups() {
    return groups.values();
  }

  /** Group by group. */
  Iterable<Entry> files() {
    return files;
  }

  void remember() {
    if (!transferRecords.readOnly()) {
      transferRecords
          .journal()
          .of(transferRecords.job().uuid())
          .set(
              FACT,
              groups.values().stream()
                  .map(group -> new Membership(group.parent, group.uuid))
                  .toList());
    }
  }

  @Override
  public void close() {
    files.close();
  }
}
