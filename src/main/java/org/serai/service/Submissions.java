package org.serai.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.finding.NotFound;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.intake.ConfigurationCheck;
import org.serai.intake.Submission;
import org.serai.intake.TransferQueue;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Names;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Transfer;
import org.slf4j.LoggerFactory;

/** Starts transfers for people who are not at the server: from an upload or a source folder. */
public record Submissions(
    Home home,
    SettingsFile settings,
    Configurations configurations,
    ConfigurationCheck check,
    TransferQueue queue) {
  private static final int MAX_LISTED = 1000;

  /**
   * What the person chose.
   *
   * @param name empty for the name of the source
   */
  public record Choices(
      String name,
      String configuration,
      String accession,
      Map<String, String> overrides,
      String by) {
    public Choices withConfiguration(String other) {
      return new Choices(name, other, accession, overrides, by);
    }
  }

  /**
   * One uploaded file. Its name may be a relative path. Its size and date are given if they are
   * known.
   */
  public record Upload(
      String name, Content content, @Nullable Long size, @Nullable Instant modified) {
    public Upload(String name, Content content) {
      this(name, content, null, null);
    }
  }

  @FunctionalInterface
  public interface Content {
    InputStream open() throws IOException;
  }

  /** Something in a source folder, by its path from there. */
  public record Listed(String name, String path, boolean folder) {}

  public List<String> configurationNames() throws IOException {
    return configurations.names();
  }

  public List<String> sources() {
    return List.copyOf(settings.current().sources().keySet());
  }

  public List<Listed> browse(String source, String path) throws IOException {
    Path folder = resolve(source, path);
    Path root = resolve(source, "");
    return (Files.isDirectory(folder) ? Trees.children(folder) : List.<Path>of())
        .stream()
            .limit(MAX_LISTED)
            .map(
                child ->
                    new Listed(
                        TrueNames.of(child),
                        root.relativize(child).toString(),
                        Files.isDirectory(child, NOFOLLOW_LINKS)))
            .toList();
  }

  /** Neither dots nor a link may lead out, and the answer does not tell what exists outside. */
  public Path resolve(String source, String path) throws IOException {
    Path configured = settings.current().sources().get(source);
    if (configured == null) {
      throw new NotFound(
          "there is no source folder \""
              + source
              + "\"; an administrator adds it under sources in serai.yaml");
    }
    try {
      Path root = configured.toRealPath();
      Path typed = Path.of(path);
      Path real =
          (typed.startsWith(configured) || typed.startsWith(root)
                  ? typed
                  : root.resolve(path.replaceFirst("^/+", "")))
              .toRealPath();
      if (real.startsWith(root)
          && !home.root().startsWith(real)
          && !(real.startsWith(home.root()) && !root.startsWith(home.root()))) {
        return real;
      }
      if (real.equals(root)) {
        throw new BadRequest(
            "the source folder \"" + source + "\" holds Serai's home; give it a folder of its own");
      }
    } catch (FileSystemException | InvalidPathException e) {
      LoggerFactory.getLogger(Submissions.class).debug("No such source path", e);
    }
    throw new NotFound("there is no \"" + path + "\" in the source folder \"" + source + "\"");
  }

  public Transfer fromFolder(String source, String path, Choices choices) throws IOException {
    return fromPath(resolve(source, path), choices);
  }

  /** For a route, which may name any path. It is read where it lies, and left there. */
  public Transfer fromPath(Path source, Choices choices) throws IOException {
    if (!Files.exists(source)) {
      throw new NotFound("there is no " + source);
    }
    Path real = source.toRealPath();
    if (home.root().startsWith(real)) {
      throw new BadRequest(source + " holds Serai's home");
    }
    return submit(UUID.randomUUID(), real, Transfer.Origin.SOURCE_FOLDER, config(choices), choices);
  }

  public Transfer fromUpload(List<Upload> uploads, Choices choices) throws IOException {
    if (uploads.isEmpty()) {
      throw new BadRequest("files", "choose at least one file");
    }
    ProcessingConfig config = config(choices);
    UUID uuid = UUID.randomUUID();
    Path folder = home.uploads().resolve(uuid.toString());
    Set<String> tops =
        uploads.stream()
            .map(upload -> Names.segments(upload.name()).get(0))
            .collect(Collectors.toSet());
    Path base = tops.size() == 1 ? folder : folder.resolve("upload");
    try {
      long room = settings.current().limits().upload();
      for (Upload upload : uploads) {
        room -= save(upload, base, room);
        if (upload.modified() != null) {
          Files.setLastModifiedTime(base.resolve(upload.name()), FileTime.from(upload.modified()));
        }
      }
      Durable.syncTree(folder);
      return submit(
          uuid,
          tops.size() == 1 ? folder.resolve(tops.iterator().next()) : base,
          Transfer.Origin.UPLOAD,
          config,
          choices);
    } catch (IOException | RuntimeException e) {
      Trees.delete(folder);
      throw e;
    }
  }

  /** Returns its size. */
  static long save(Upload upload, Path folder, long limit) throws IOException {
    if (Names.segments(upload.name()).stream()
        .anyMatch(
            part ->
                part.matches("\\.{0,2}")
                    || part.contains("\0")
                    || part.getBytes(UTF_8).length > 255)) {
      throw new BadRequest("\"" + upload.name() + "\" cannot be the name of an uploaded file");
    }
    try (InputStream in = upload.content().open();
        OutputStream out =
            Files.newOutputStream(
                Trees.prepare(folder.resolve(upload.name())), StandardOpenOption.CREATE_NEW)) {
      long size = IOUtils.copyLarge(in, out, 0, limit + 1);
      if (size > limit) {
        throw new BadRequest(
            "the upload is larger than the limit (limits.upload); use a source folder");
      }
      if (upload.size() != null && upload.size() != size) {
        throw new BadRequest(
            "\"" + upload.name() + "\" has " + upload.size() + " bytes, but " + size + " arrived");
      }
      return size;
    } catch (FileAlreadyExistsException e) {
      throw new BadRequest("two of the files are named \"" + upload.name() + "\"");
    }
  }

  ProcessingConfig config(Choices choices) throws IOException {
    ProcessingConfig config = configurations.named(choices.configuration());
    check.check(config.with(choices.overrides()));
    return config;
  }

  private Transfer submit(
      UUID uuid, Path source, Transfer.Origin origin, ProcessingConfig config, Choices choices)
      throws IOException {
    return queue.submit(
        uuid,
        new Submission(
            source,
            choices.name(),
            origin,
            choices.configuration(),
            config,
            choices.overrides(),
            choices.accession().strip(),
            choices.by()),
        TreeState.of(source));
  }
}
