package org.serai.intake.control;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.container.FileStart;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.text.SavedText;
import org.serai.support.text.Table;

/** The checksums in one file, in whichever form a tool has written them. */
record ChecksumList(List<Row> rows, List<Unread> unread) {
  private static final Pattern EXTENSION =
      Pattern.compile(
          "(?s)(.*)\\.(md5|sha-?(?:1|224|256|384|512)?|sfv)(?:sums?)?(?:\\.txt)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern NAME =
      Pattern.compile(
          "(?is)(.*[ _.-])?(checksums?|hashdeep|(md5|sha-?\\d+)(sums?|deep)?|manifest-(md5|sha\\d+))([ _-][^.]*)?(\\.(txt|csv|tsv|lst|xlsx|ods))|checksums?|(md5|sha\\d+)sums?");
  private static final Pattern OTHER_ALGORITHM =
      Pattern.compile(
          "(?is).*\\.(b2|b3|blake[23][bs]?|sha3(-\\d+)?|xxh\\d*|ffp|st5)(sums?)?|b[23]sums(\\.txt)?");
  private static final Set<String> MAY_BE_ONE =
      Set.of("txt", "csv", "tsv", "lst", "log", "hash", "hashes", "sum", "sums", "");
  private static final Pattern STRICT_LINE =
      Pattern.compile(
          "(?m)\\A(?:[#;].*\\R|\\R)*(?:\\\\?\\p{XDigit}{32}(?:\\p{XDigit}{8})* [ *]\\S|(?:MD5|SHA\\d+) ?\\(.+\\) ?= \\p{XDigit}{32})");
  private static final Pattern LABEL =
      Pattern.compile("\\h*\\\\?([A-Za-z][\\w-]*)\\h*\\(.*", Pattern.DOTALL);
  private static final Pattern SFV_LINE = Pattern.compile("(.+?)\\h+(\\p{XDigit}{8})\\h*");
  private static final Pattern POWERSHELL_LINE =
      Pattern.compile("(?:MD5|SHA\\d+)\\h+(\\p{XDigit}{32,128})\\h+(.+?)\\h*");
  private static final Pattern NO_CHECKSUM =
      Pattern.compile("(?s)([#;]|//).*|(Algorithm\\h+Hash\\h+Path|[-\\h]*)");
  private static final Pattern LONE_DIGEST =
      Pattern.compile(
          "(?<![\\w])(?:\\p{XDigit}{32,128}|\\p{XDigit}{2}(?: \\p{XDigit}{2}){15,63})(?![\\w])");
  private static final Pattern DIGEST_COLUMN =
      Pattern.compile(
          "(md5|sha_?(1|224|256|384|512))(_?(hash|sum|checksum|digest))?|hash|checksum|digest");
  private static final String[] PATH_COLUMNS = {
    "file_path",
    "filepath",
    "full_path",
    "fullname",
    "path",
    "filenames",
    "filename",
    "file_name",
    "file",
    "name"
  };
  private static final String HASHDEEP = "%%%% ";
  private static final int SMALLEST = 32;
  private static final Set<Integer> LENGTHS = Set.of(32, 40, 56, 64, 96, 128);

  /**
   * @param path empty if the list leaves it to its own name to say which file is meant
   */
  record Row(int line, String algorithm, String digest, String path) {}

  record Unread(int line, String cause) {}

  /** Whether its name says that it holds checksums. */
  static boolean isNamedSo(String name) {
    return EXTENSION.matcher(name).matches()
        || NAME.matcher(name).matches()
        || OTHER_ALGORITHM.matcher(name).matches();
  }

  /** The name of the file that one such as a.wav.md5 lies beside, perhaps without its extension. */
  static Optional<String> ownerOf(String name) {
    return Optional.of(EXTENSION.matcher(name))
        .filter(Matcher::matches)
        .map(parts -> parts.group(1));
  }

  /** Whether a file under some other name starts like a list. */
  static boolean startsLikeOne(String name, long size, Path file) throws IOException {
    if (size < SMALLEST || !MAY_BE_ONE.contains(Names.extension(name))) {
      return false;
    }
    String start =
        FileStart.of(file).replace("\0", "").replaceFirst("^[\\xef\\xbb\\xbf\\xfe\\xff]+", "");
    if (start.startsWith(HASHDEEP)
        || STRICT_LINE.matcher(start).lookingAt()
        || start.strip().startsWith("Algorithm  ")) {
      return true;
    }
    return start
        .lines()
        .filter(line -> !line.startsWith("#"))
        .limit(1)
        .anyMatch(
            line ->
                new Columns()
                        .headerScore(
                            new Table.Row(1, List.of(line.replace("\"", "").split("[,;\t]", -1))))
                    > 0);
  }

  /**
   * @throws InvalidInput if none of it can be read
   */
  static ChecksumList parse(String name, String text) {
    if (OTHER_ALGORITHM.matcher(name).matches()) {
      throw new InvalidInput("its kind of checksum is none of MD5, SHA-1, SHA-2 and CRC-32");
    }
    ChecksumList list = new ChecksumList(new ArrayList<>(), new ArrayList<>());
    if (text.startsWith(HASHDEEP)) {
      list.readHashdeep(text);
      return list;
    }
    list.readLines(text, Names.extension(name).equals("sfv"));
    if (list.rows.isEmpty()
        || list.unread.stream().anyMatch(each -> each.line() <= list.rows.get(0).line())) {
      Optional<Table> table = table(text);
      if (table.isPresent()) {
        return new ChecksumList(new ArrayList<>(), new ArrayList<>()).readTable(table.get());
      }
    }
    // As certutil writes it, or as a person pastes it.
    List<String> digests =
        list.rows.isEmpty() && ownerOf(name).isPresent()
            ? LONE_DIGEST
                .matcher(text)
                .results()
                .limit(2)
                .map(found -> found.group().replace(" ", ""))
                .toList()
            : List.of();
    return digests.size() == 1 && LENGTHS.contains(digests.get(0).length())
        ? new ChecksumList(
            List.of(new Row(1, Checksums.algorithmOf(digests.get(0)), digests.get(0), "")),
            List.of())
        : list;
  }

  private static Optional<Table> table(String text) {
    try {
      return Table.withHeader(text, new Columns());
    } catch (InvalidInput noTable) {
      return Optional.empty();
    }
  }

  private void readLines(String text, boolean isSfv) {
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      number++;
      Matcher sfv = SFV_LINE.matcher(line);
      Matcher powerShell = POWERSHELL_LINE.matcher(line);
      Matcher label = LABEL.matcher(line);
      if (NO_CHECKSUM.matcher(SavedText.trim(line)).matches()) {
        continue;
      }
      if (isSfv && sfv.matches()) {
        rows.add(new Row(number, Digests.CRC32, sfv.group(2), sfv.group(1)));
      } else if (powerShell.matches()) {
        add(number, powerShell.group(1), powerShell.group(2));
      } else if (label.matches()
          && label.group(1).matches("(?i)(blake|sha3-|rmd|ripemd|md4|tiger|whirlpool|sm3).*")) {
        unread.add(new Unread(number, label.group(1) + " is none of MD5, SHA-1 and SHA-2"));
      } else {
        try {
          ChecksumLine parsed = ChecksumLine.parse(line);
          add(number, parsed.digest(), parsed.path());
        } catch (InvalidInput e) {
          unread.add(new Unread(number, Fault.describe(e)));
        }
      }
    }
  }

  private void add(int line, String digest, String path) {
    if (LENGTHS.contains(digest.length()) && digest.matches("\\p{XDigit}+")) {
      rows.add(new Row(line, Checksums.algorithmOf(digest), digest, path));
    } else {
      unread.add(new Unread(line, Names.fit(digest, 130) + " has the wrong length for a checksum"));
    }
  }

  /** Its cells have no quotes, and the path comes last because it may hold commas. */
  private void readHashdeep(String text) {
    List<String> columns = List.of();
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      number++;
      if (line.startsWith(HASHDEEP)) {
        columns = List.of(line.substring(HASHDEEP.length()).strip().split(",", -1));
      } else if (!line.isBlank() && !line.startsWith("##")) {
        String[] cells = line.split(",", columns.size());
        int before = rows.size() + unread.size();
        for (int i = 0; cells.length == columns.size() && i < cells.length - 1; i++) {
          if (Digests.ALGORITHMS.contains(columns.get(i))) {
            add(number, cells[i], cells[cells.length - 1]);
          }
        }
        if (rows.size() + unread.size() == before) {
          unread.add(new Unread(number, "it has no MD5, SHA-1 or SHA-256 with a path"));
        }
      }
    }
  }

  /**
   * DROID also has rows for folders and for what lies within packages, with no digest or no path.
   */
  private ChecksumList readTable(Table table) {
    int path =
        Stream.of(PATH_COLUMNS)
            .mapToInt(table::column)
            .filter(index -> index >= 0)
            .findFirst()
            .orElseThrow();
    int[] digests =
        IntStream.range(0, table.header().width())
            .filter(i -> DIGEST_COLUMN.matcher(Table.key(table.header().cell(i))).matches())
            .toArray();
    for (Table.Row row : table.rows()) {
      for (int column : digests) {
        if (!row.cell(column).isEmpty() && row.cell(path).isEmpty()) {
          unread.add(new Unread(row.number(), "it has no path, as for a file within a package"));
        } else if (!row.cell(column).isEmpty()) {
          add(row.number(), row.cell(column), row.raw(path));
        }
      }
    }
    return this;
  }

  /**
   * A column of paths and one of digests, as DROID, Siegfried, FTK Imager and PowerShell export.
   */
  private record Columns() implements Table.Shape {
    @Override
    public int headerScore(Table.Row row) {
      return row.indexOf(PATH_COLUMNS) >= 0
              && row.cells().stream()
                  .anyMatch(cell -> DIGEST_COLUMN.matcher(Table.key(cell)).matches())
          ? 1
          : 0;
    }

    @Override
    public boolean mayBeData(Table.Row header, Table.Row row) {
      return row.width() > 1;
    }

    @Override
    public boolean isRow(Table.Row header, Table.Row line) {
      return false;
    }
  }
}
