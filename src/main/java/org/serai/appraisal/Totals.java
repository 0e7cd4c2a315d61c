package org.serai.appraisal;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;

/**
 * The counts and sizes of some files of a survey. The groups are the largest first, but the years
 * in their order.
 */
public record Totals(
    Count total,
    List<Group> byFolder,
    List<Group> byFormat,
    List<Group> byYear,
    Map<Flag, Count> flagged) {
  /** The files of any further groups are counted together, so that memory stays flat. */
  private static final int MAX_GROUPS = 1000;

  public static final String OTHERS = "others";
  public static final String NO_FORMAT = "Not identified";

  public record Count(long files, long bytes) {
    static final Count NONE = new Count(0, 0);

    Count plus(Count other) {
      return new Count(files + other.files, bytes + other.bytes);
    }

    public String line() {
      return String.format(
          Locale.ROOT, "%,d %s, %s", files, files == 1 ? "file" : "files", Space.readable(bytes));
    }
  }

  public record Group(String name, long files, long bytes) {}

  /** The folders are those directly below the one that holds all the originals. */
  public static Totals of(Iterable<SurveyedFile> files) {
    String top = null;
    for (SurveyedFile file : files) {
      if (file.isOriginal()) {
        top = top == null ? Names.folder(file.file()) : top;
        while (!top.isEmpty() && !file.file().startsWith(top + "/")) {
          top = Names.folder(top);
        }
      }
    }
    Count total = Count.NONE;
    Map<String, Count> folders = new HashMap<>();
    Map<String, Count> formats = new HashMap<>();
    Map<String, Count> years = new HashMap<>();
    Map<Flag, Count> flagged = new EnumMap<>(Flag.class);
    Stream.of(Flag.values()).forEach(flag -> flagged.put(flag, Count.NONE));
    for (SurveyedFile file : files) {
      Count one = new Count(1, file.size());
      total = total.plus(one);
      add(folders, folderOf(file.file(), requireNonNullElse(top, "")), one);
      add(formats, formatOf(file), one);
      add(years, file.year(), one);
      file.flags().forEach(flag -> flagged.merge(flag, one, Count::plus));
    }
    Comparator<Group> largest =
        Comparator.comparingLong((Group group) -> -group.bytes()).thenComparing(Group::name);
    return new Totals(
        total,
        sorted(folders, largest),
        sorted(formats, largest),
        sorted(years, Comparator.comparing(Group::name)),
        flagged);
  }

  static String formatOf(SurveyedFile file) {
    return file.format().isEmpty() ? NO_FORMAT : file.format();
  }

  private static String folderOf(String file, String top) {
    int end = file.indexOf('/', file.startsWith(top + "/") ? top.length() + 1 : 0);
    return end < 0 ? Names.folder(file) : file.substring(0, end);
  }

  private static void add(Map<String, Count> groups, String name, Count one) {
    groups.merge(
        groups.size() < MAX_GROUPS || groups.containsKey(name) ? name : OTHERS, one, Count::plus);
  }

  private static List<Group> sorted(Map<String, Count> groups, Comparator<Group> order) {
    return groups.entrySet().stream()
        .map(each -> new Group(each.getKey(), each.getValue().files(), each.getValue().bytes()))
        .sorted(order)
        .toList();
  }
}
