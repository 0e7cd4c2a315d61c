package org.serai.preserve.hidden;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.serai.container.CodePage;
import org.serai.container.ContainerTools;
import org.serai.container.Destination;
import org.serai.container.Extraction;
import org.serai.container.ExtractionLog;
import org.serai.container.Unpacker;
import org.serai.container.mail.MailReader;
import org.serai.container.mail.OutlookParser;
import org.serai.container.set.ContainerKind;
import org.serai.container.set.FileSet;
import org.serai.container.set.SetReader;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.home.Settings;
import org.serai.job.ExpansionLimit;
import org.serai.job.PlainCause;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HostedParsers;
import org.serai.transfer.Option;

/** Goes through one copy, and through every file within it, for what it would give away. */
final class Inspection {
  private static final int MOST_OF_A_KIND = 10;

  /** Beyond the packages that a site allows, for the documents within documents. */
  private static final int FURTHER_LEVELS = 4;

  private static final Duration MAILBOX_TIME = Duration.ofHours(2);

  private final ToolRunner runner;
  private final HostedParsers parsers;
  private final CommandCall call;
  private final Settings.Limits limits;
  private final ExpansionLimit limit;
  private final Path scratch;
  private final Set<Disclosure> found = new LinkedHashSet<>();
  private int folders;

  @FunctionalInterface
  private interface Unpacking {
    void with(SetReader reader) throws IOException;
  }

  /** The size is that of the file or set, by which its expansion is limited. */
  Inspection(ToolRunner runner, HostedParsers parsers, CommandCall call, long size)
      throws IOException {
    this.runner = runner;
    this.parsers = parsers;
    this.call = call;
    limits = call.setup().settings().limits();
    limit = new ExpansionLimit(limits, size, limits.packages().entries());
    scratch = call.file().newFolder();
  }

  List<Disclosure> ofFile(Path file) throws IOException {
    inspect(file, "", 0);
    return List.copyOf(found);
  }

  /** For one that only its identified format shows to be a package. */
  List<Disclosure> ofPackage(Path file, ContainerKind kind) throws IOException {
    open(file, kind, "", 0);
    return List.copyOf(found);
  }

  List<Disclosure> ofSet(FileSet set) throws IOException {
    unpack(reader -> reader.read(set), "", 0);
    return List.copyOf(found);
  }

  private void inspect(Path file, String where, int depth) throws IOException {
    FileKind kind = FileKind.of(file);
    switch (kind) {
      case TEXT, MARKUP, BINARY -> findPosition(file, kind, where);
      case UNREADABLE ->
          add(Hidden.UNCHECKED, where, "Serai cannot look for comments and changes in its format");
      case PACKAGE ->
          open(file, FileKind.container(file).orElse(ContainerKind.ZIP_OR_TAR), where, depth);
      case PDF, OFFICE_XML -> {
        findPosition(file, kind, where);
        readDocument(file, where, depth);
      }
      case RTF, OLE, OFFICE_ZIP -> readDocument(file, where, depth);
    }
  }

  private void findPosition(Path file, FileKind kind, String where) throws IOException {
    if (Positions.in(file, kind)) {
      add(Hidden.POSITION, where, "");
    }
  }

  private void readDocument(Path file, String where, int depth) throws IOException {
    if (isTooDeep(where, depth)) {
      return;
    }
    Path folder = scratch.resolve(Integer.toString(folders++));
    long maxBytes =
        Math.min(
            limits.packages().size(),
            Math.max(1 << 26, Files.size(file) * limits.packages().ratio()));
    try {
      ToolResult result =
          parsers.parse(
              call,
              DocumentParser.class,
              file,
              Json.write(new DocumentContents.Order(folder.toString(), maxBytes)));
      if (!result.ok()) {
        Space.blameIfFull(scratch, result.stderr());
        add(Hidden.UNCHECKED, where, PlainCause.of(result.reason()).orElse("it could not be read"));
        return;
      }
      DocumentContents.Answer answer = Json.read(result.stdout(), DocumentContents.Answer.class);
      answer
          .hidden()
          .forEach(
              kind ->
                  add(
                      kind,
                      where,
                      kind == Hidden.UNCHECKED
                          ? "Serai cannot look for comments and changes in its format"
                          : ""));
      if (answer.isMail()) {
        open(file, ContainerKind.MAIL, where, depth);
      }
      for (int i = 0; i < answer.embedded().size(); i++) {
        Path embedded = folder.resolve(Integer.toString(i));
        limit.spend(0, Files.size(embedded));
        inspect(embedded, within(where, answer.embedded().get(i)), depth + 1);
      }
    } catch (ExpansionLimit.Exceeded e) {
      add(Hidden.UNCHECKED, where, Fault.describe(e));
    } finally {
      Trees.delete(folder);
    }
  }

  private void open(Path file, ContainerKind kind, String where, int depth) throws IOException {
    if (kind == ContainerKind.DISK) {
      // A photograph that was deleted is still in the image.
      findPosition(file, FileKind.PACKAGE, where);
    }
    unpack(
        reader ->
            reader.read(
                kind,
                where.isEmpty() ? Names.base(call.file().entry().name()) : Names.base(where),
                file),
        where,
        depth);
  }

  private void unpack(Unpacking unpacking, String where, int depth) throws IOException {
    if (isTooDeep(where, depth)) {
      return;
    }
    Path folder = scratch.resolve(Integer.toString(folders++));
    Path content = folder.resolve("content");
    ExtractionLog log = new ExtractionLog();
    Extraction extraction =
        new Extraction(
            new Destination(content, limit, log, Instant.EPOCH),
            new CodePage(call.setup().choice(Option.CODE_PAGE), log),
            new ContainerTools(
                runner,
                call.setup().prerequisites(),
                call.file().scratch().support(),
                Files.createDirectories(folder.resolve("tools")),
                limits.toolTimeout()));
    CommandCall forMail =
        call.as(
            Command.builtin(
                Engine.HIDDEN_CONTENT, "check", Command.Usage.VERIFICATION, MAILBOX_TIME));
    try {
      try {
        Unpacker.explaining(
            extraction,
            () ->
                unpacking.with(
                    new SetReader(
                        extraction, new MailReader(OutlookParser.converter(parsers, forMail)))));
      } catch (InvalidInput e) {
        add(Hidden.UNCHECKED, where, Fault.describe(e));
        return;
      }
      log.losses().forEach(loss -> add(Hidden.UNCHECKED, where, loss.words()));
      Trees.eachFile(
          content,
          (member, attributes) -> {
            if (attributes.isRegularFile()) {
              inspect(member, within(where, content.relativize(member).toString()), depth + 1);
            }
          });
    } finally {
      Trees.delete(folder);
    }
  }

  private boolean isTooDeep(String where, int depth) {
    boolean tooDeep = depth >= limits.packages().depth() + FURTHER_LEVELS;
    if (tooDeep) {
      add(Hidden.UNCHECKED, where, "it lies within too many other files (limits.package-depth)");
    }
    return tooDeep;
  }

  private static String within(String outer, String name) {
    return outer.isEmpty() || name.isEmpty() ? outer + name : outer + "/" + name;
  }

  private void add(Hidden kind, String where, String why) {
    if (found.stream().filter(each -> each.kind() == kind).count() < MOST_OF_A_KIND) {
      found.add(new Disclosure(kind, where, why));
    }
  }
}
