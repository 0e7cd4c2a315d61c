package org.serai.preserve.identify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.container.FileStart;
import org.serai.job.FileJob;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;
import org.serai.transfer.Nature;
import org.serai.transfer.SystemFiles;

/**
 * Tells what a computer has left on a drive from what a person has made. Where a name could be
 * anyone's, the content must agree.
 */
final class NonRecords {
  private static final Pattern POINTER =
      Pattern.compile(
          "g(doc|sheet|slides|draw|form|map|site|table|script|jam|link|note)|paper|papert|web");
  private static final Pattern EMPTY_STUB = Pattern.compile("cloudf?|nextcloud|owncloud");
  private static final Pattern FAILED_DOWNLOAD = Pattern.compile("(?s)(.+)_Error\\.txt");
  private static final int LARGEST_PLACEHOLDER = 16_384;

  private NonRecords() {}

  /** Marks the original in hand if it is one, with a finding. */
  static void mark(FileJob file) throws IOException {
    Entry entry = file.entry();
    Optional<Nature> nature = SystemFiles.natureOf(entry);
    Optional<String> absent =
        nature.isEmpty() && entry.size() <= LARGEST_PLACEHOLDER
            ? standsInFor(file)
            : Optional.empty();
    if (absent.isPresent()) {
      nature = Optional.of(Nature.PLACEHOLDER);
    } else if (nature.isEmpty()
        && Names.extension(entry.name()).equals("aae")
        && start(file).contains("adjustment")) {
      nature = Optional.of(Nature.EDIT_NOTES);
    }
    // Whoever supplies a copy of a file takes it for a record.
    if (nature.isEmpty() || !file.contents().entries().copies(entry.uuid()).isEmpty()) {
      return;
    }
    file.update(entry.withNature(nature.get()));
    file.event(Nature.event(file.now(), file.entry(), "It is " + nature.get().words() + "."));
    if (absent.isPresent()) {
      file.warn(
          "cloud-placeholder",
          "it is only a placeholder: the content is still in the cloud, and is not in this transfer. Ask the donor to download the file itself, and to send that",
          "It stands for " + absent.get());
    } else {
      file.warn(
          "not-a-record",
          "it is not a record, but a system file, a lock file or a file from a recycle bin. It is kept, with no access copy and no digital object",
          "It is " + nature.get().words());
    }
  }

  /** What it is a placeholder for, if it is one. */
  private static Optional<String> standsInFor(FileJob file) throws IOException {
    String name = Names.base(file.entry().name());
    String extension = Names.extension(name);
    Matcher failed = FAILED_DOWNLOAD.matcher(name);
    if (name.equals("___All_Errors.txt")) {
      return Optional.of("the files that it lists");
    } else if (failed.matches()) {
      return Optional.of(failed.group(1))
          .filter(unused -> startOf(file).matches("(?s).*(ExceptionType|CorrelationId).*"));
    } else if (name.startsWith(".") && extension.equals("icloud")) {
      return Optional.of(Names.stem(name.substring(1)));
    } else if (POINTER.matcher(extension).matches()) {
      return Optional.of(Names.stem(name))
          .filter(unused -> startOf(file).matches("(?s)\\s*\\{.*\"(url|doc_id|resource_id)\".*"));
    } else if (EMPTY_STUB.matcher(extension).matches() && file.entry().size() <= 1) {
      return Optional.of(Names.stem(name));
    }
    return Optional.of(name)
        .filter(
            unused ->
                file.entry().size() < 1024 && startOf(file).startsWith("version https://git-lfs."));
  }

  private static String startOf(FileJob file) {
    try {
      return start(file).replace("\0", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String start(FileJob file) throws IOException {
    return FileStart.sample(file, file.path());
  }
}
