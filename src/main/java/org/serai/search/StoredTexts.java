package org.serai.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.IOUtils;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferView;
import org.serai.storage.holdings.Holdings;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;
import org.serai.tool.ToolResult;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Nature;
import org.serai.transfer.Use;

/** Reads the text of an AIP's files from the store. */
final class StoredTexts implements TextSource {
  private static final int MOST_BYTES_IN_THE_HEAP = 2_000_000;
  private static final long LARGEST_UNKNOWN_FILE = 200_000_000;
  private static final Pattern WORDLESS =
      Pattern.compile(
          "(?!.*(svg|djvu))(image|audio|video|font)/.*|application/(mxf|mp4|ogg|dicom).*");
  private static final Pattern PLAIN =
      Pattern.compile("text/(plain|csv|tab-separated-values)\\b.*");

  /** The containers that have words of their own, beside those of the files in them. */
  private static final Pattern LETTERS =
      Pattern.compile("message/.*|.*(mbox|outlook|tnef|pdf|document|msword|html|rtf|text/).*");

  private static final Set<String> MAIL_EXTENSIONS =
      Set.of("eml", "emlx", "mbox", "mbx", "msg", "pst", "ost");

  private final TransferView job;
  private final Path folder;
  private final StoredFiles files;
  private final SearchIndex.Parsers parsers;

  /** One file to read, and the part that its text goes to. */
  private record Source(Entry file, Searched part, boolean embedded) {}

  StoredTexts(TransferView job, Path folder, Holdings holdings, SearchIndex.Parsers parsers) {
    this.job = job;
    this.folder = folder;
    this.parsers = parsers;
    this.files =
        new StoredFiles(
            holdings,
            job.uuid(),
            folder,
            file -> file.use() == Use.OCR || (file.use() == Use.ORIGINAL && mayHaveText(file)));
  }

  @Override
  public String sourcesOf(Entry original, List<Entry> copies) {
    return Digests.sha256(
        sources(original, copies).stream()
            .map(each -> each.file().content().sha256() + each.part() + each.embedded())
            .collect(joining()));
  }

  private List<Source> sources(Entry original, List<Entry> copies) {
    List<Source> sources = new ArrayList<>();
    List<Entry> readable =
        Stream.concat(Stream.of(original), copies.stream().filter(copy -> copy.use() == Use.ACCESS))
            .filter(this::mayHaveText)
            .toList();
    // What was extracted is indexed by itself, and so leaves the index with its own deletion.
    boolean isUnpacked =
        !readable.isEmpty()
            && StreamSupport.stream(job.entries().members(original.uuid()).spliterator(), false)
                .anyMatch(member -> member.removed() || member.nature() != Nature.PART);
    for (Entry file : readable) {
      boolean isSame = file.content().sha256().equals(original.content().sha256());
      if ((isSame && file.use() == Use.ACCESS) || (isUnpacked && !hasOwnWords(file))) {
        continue;
      }
      boolean isShown =
          file.use() == Use.ACCESS
              || (copies.stream().noneMatch(copy -> copy.use() == Use.ACCESS)
                  && PLAIN.matcher(mimeType(file)).matches())
              || copies.stream()
                  .anyMatch(
                      copy ->
                          copy.use() == Use.ACCESS
                              && copy.content().sha256().equals(file.content().sha256()));
      sources.add(
          new Source(file, isShown ? Searched.SHOWN_TEXT : Searched.ORIGINAL_TEXT, !isUnpacked));
    }
    copies.stream()
        .filter(copy -> copy.use() == Use.OCR)
        .forEach(copy -> sources.add(new Source(copy, Searched.SHOWN_TEXT, false)));
    return sources;
  }

  private boolean mayHaveText(Entry file) {
    String type = mimeType(file);
    return file.size() > 0
        && !WORDLESS.matcher(type).matches()
        && !MacFiles.isSidecar(file)
        && (file.size() <= LARGEST_UNKNOWN_FILE || !type.isEmpty() || hasOwnWords(file));
  }

  private boolean hasOwnWords(Entry file) {
    return LETTERS.matcher(mimeType(file)).matches()
        || MAIL_EXTENSIONS.contains(Names.extension(file.path()));
  }

  private String mimeType(Entry file) {
    return file.use() == Use.OCR
        ? "text/plain"
        : job.policy().formats().get(file.formatId()).recognition().mimeType();
  }

  @Override
  public FileText read(Entry original, List<Entry> copies) throws IOException {
    Map<Searched, StringBuilder> plain = new EnumMap<>(Searched.class);
    Map<Searched, Path> parsed = new EnumMap<>(Searched.class);
    List<FileText.Gap> gaps = new ArrayList<>(List.of(FileText.Gap.NONE));
    for (Source source : sources(original, copies)) {
      Optional<Path> file = files.get(source.file());
      Optional<String> text =
          file.isEmpty() ? Optional.empty() : plainText(source.file(), file.get());
      if (file.isEmpty()) {
        gaps.add(FileText.Gap.UNREACHABLE);
      } else if (text.isPresent()) {
        plain
            .computeIfAbsent(source.part(), unused -> new StringBuilder())
            .append(text.get())
            .append('\n');
      } else {
        gaps.add(
            parse(
                source,
                file.get(),
                parsed.computeIfAbsent(source.part(), part -> textFile(original, part))));
      }
    }
    Map<Searched, FileText.Passage> passages = new EnumMap<>(Searched.class);
    for (Searched part : List.of(Searched.ORIGINAL_TEXT, Searched.SHOWN_TEXT)) {
      String text = plain.getOrDefault(part, new StringBuilder()).toString();
      if (parsed.containsKey(part) || text.length() >= FileText.KEPT_CHARACTERS) {
        passages.put(
            part,
            passage(
                Files.write(
                    textFile(original, part),
                    text.getBytes(UTF_8),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND)));
      } else if (!text.isEmpty()) {
        passages.put(part, new FileText.Passage(text, null));
      }
    }
    return new FileText(sourcesOf(original, copies), passages, Collections.max(gaps));
  }

  private Path textFile(Entry original, Searched part) {
    return folder.resolve(original.uuid() + "." + part);
  }

  /** Spares a helper process for the commonest kind of file. */
  private Optional<String> plainText(Entry file, Path content) throws IOException {
    if (file.size() > MOST_BYTES_IN_THE_HEAP || !PLAIN.matcher(mimeType(file)).matches()) {
      return Optional.empty();
    }
    try {
      return Optional.of(SavedText.read(content).text());
    } catch (InvalidInput anotherCodePage) {
      return Optional.empty();
    }
  }

  private FileText.Gap parse(Source source, Path content, Path output) throws IOException {
    ToolResult result =
        parsers
            .get()
            .parse(
                TextParser.class,
                content,
                Json.write(
                    new TextParser.Order(
                        mimeType(source.file()),
                        source.embedded(),
                        FileText.MOST_CHARACTERS,
                        output.toString())));
    return result.ok() ? FileText.Gap.valueOf(result.stdout()) : FileText.Gap.UNREADABLE;
  }

  private static FileText.Passage passage(Path text) throws IOException {
    char[] start = new char[(int) Math.min(FileText.KEPT_CHARACTERS, Files.size(text))];
    int length;
    try (Reader in = FileText.open(text)) {
      length = IOUtils.read(in, start);
    }
    if (length < FileText.KEPT_CHARACTERS) {
      Files.delete(text);
    }
    return new FileText.Passage(
        new String(start, 0, length), length < FileText.KEPT_CHARACTERS ? null : text);
  }
}
