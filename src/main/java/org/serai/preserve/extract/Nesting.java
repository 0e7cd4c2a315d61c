package org.serai.preserve.extract;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.serai.container.mail.Maildir;
import org.serai.container.set.FileSet;
import org.serai.job.ExpansionLimit;
import org.serai.job.TransferContents;
import org.serai.transfer.Entry;
import org.serai.transfer.Nature;

/** How deep in packages a file lies, and the one that arrived with the transfer. */
public record Nesting(Entry outermost, int depth) {

  public static Nesting of(TransferContents job, Entry entry) {
    UUID parent = entry.parent();
    return Optional.ofNullable(parent)
        .flatMap(uuid -> job.entries().find(uuid))
        .flatMap(
            above ->
                above.nature() == Nature.ITEM && entry.nature() == Nature.PART
                    ? Optional.ofNullable(above.parent()).flatMap(job.entries()::find)
                    : Optional.of(above))
        .filter(container -> !container.formatId().equals(Maildir.MAILBOX_FORMAT))
        .map(container -> of(job, container))
        .map(outer -> new Nesting(outer.outermost, outer.depth + 1))
        .orElse(new Nesting(entry, 0));
  }

  /** What the outermost package may still expand to. All the parts of a set count for its size. */
  ExpansionLimit limit(TransferContents job) throws IOException {
    // The outermost comes first and sets the limit, so the others need not look for its set.
    long size =
        depth > 0
            ? outermost.size()
            : FileSet.of(job, outermost).map(FileSet::size).orElse(outermost.size());
    return job.expansionLimitOf(
        outermost.withContent(null, new Entry.Content(size, "", outermost.content().modified())));
  }
}
