package org.serai.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.Cause;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.rights.PublicationCount;
import org.serai.support.disk.Trees;
import org.serai.support.text.Values;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;
import org.serai.transfer.Verification;

/** The plain-text account of a transfer. */
public final class Report {
  /** The start of a line with what a tool said. It follows the line that names the file. */
  public static final String DETAIL = "      ";

  private Report() {}

  /** Writes the report in the home as the transfer now stands. */
  public static void save(Home home, TransferWork job, Status status) throws IOException {
    Path file = home.reports().resolve(job.transfer().packageName() + ".txt");
    write(
        job,
        "Status:        " + status,
        switch (status) {
          case STORED -> Optional.of(job.countRecords());
          case WAITING -> Optional.of(PublicationCounts.forecast(job));
          default -> Optional.empty();
        },
        status == Status.STORED ? Optional.of(job.countExposure()) : Optional.empty(),
        file);
    job.products().record(Product.REPORT, file.toString());
  }

  public static void write(
      TransferWork job, String state, Optional<PublicationCount> publication, Path file)
      throws IOException {
    write(job, state, publication, Optional.empty(), file);
  }

  private static void write(
      TransferWork job,
      String state,
      Optional<PublicationCount> publication,
      Optional<Exposure> exposure,
      Path file)
      throws IOException {
    Transfer transfer = job.transfer();
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(Trees.prepare(file)), UTF_8))) {
      out.write(
          "Transfer:      "
              + Finding.printable(transfer.name())
              + "\nUUID:          "
              + transfer.uuid()
              + "\n"
              + state
              + "\nReceived:      "
              + transfer.created().truncatedTo(ChronoUnit.SECONDS)
              + "\nConfiguration: "
              + Finding.printable(transfer.configName())
              + "\nPolicy:        revision "
              + job.policyRevision()
              + "\n");
      if (publication.isPresent()) {
        PublicationCount count = publication.get();
        String line = exposure.map(each -> each.line(count.restricted())).orElseGet(count::line);
        out.write("\nRights:        " + line + "\n");
        for (PublicationCount.Reason reason : count.reasons()) {
          out.write("  " + Finding.printable(reason.line()) + "\n");
        }
      }
      out.write("\nFindings: " + job.findings().count() + "\n");
      for (Cause cause : job.findings().causes()) {
        write(cause, out);
      }
      out.write("\nChoices\n");
      for (Option option : Option.values()) {
        out.write("  " + option + ": " + Finding.printable(job.config().get(option)) + "\n");
      }
      out.write("\nOriginals and their copies\n");
      for (String lines :
          job.entries()
              .readAhead(job.entries().of(Use.ORIGINAL), original -> linesOf(job, original))) {
        out.write(lines);
      }
    }
  }

  private static String linesOf(TransferContents job, Entry original) {
    StringBuilder lines =
        new StringBuilder(
            "  " + Finding.printable(original.name()) + ": " + format(original) + "\n");
    for (Entry copy : job.entries().copies(original.uuid())) {
      if (copy.use() != Use.THUMBNAIL) {
        lines.append(
            "    "
                + copy.use().label()
                + " "
                + copy.path()
                + ": "
                + format(copy)
                + verdictOn(job, original, copy)
                + "\n");
      }
    }
    return lines.toString();
  }

  private static void write(Cause cause, Writer out) throws IOException {
    out.write("  " + cause.line() + "\n");
    for (Finding finding : cause.findings()) {
      if (cause.count() > 1) {
        out.write(
            "    " + Finding.printable(requireNonNullElse(finding.file(), "the transfer")) + "\n");
      }
      if (finding.detail() != null) {
        out.write(DETAIL + Finding.printable(finding.detail()) + "\n");
      }
    }
  }

  private static String format(Entry entry) {
    return entry.format() == null ? "not identified" : entry.format().label();
  }

  private static String verdictOn(TransferContents job, Entry original, Entry copy) {
    if (copy.content().sha256().equals(original.content().sha256())) {
      return ", the same bytes as the original";
    }
    return Stream.of(copy, original)
        .flatMap(each -> job.facts(each.uuid(), Event.FACT).stream())
        .flatMap(event -> Verification.ofKeptCopy(event, copy.use()).stream())
        .reduce((first, last) -> last)
        .flatMap(Verification::verdict)
        .filter(unused -> copy.source() == null)
        .map(verdict -> ", " + Values.label(verdict).replace('-', ' '))
        .orElse("");
  }
}
