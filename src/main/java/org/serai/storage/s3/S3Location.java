package org.serai.storage.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.storage.location.ArchivePackage;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.Location;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.TextSet;

/**
 * A location that is a prefix in a bucket. S3 cannot rename, so a package is written in its place,
 * and meanwhile a note beside it says where to read instead: nowhere, or the version that it
 * replaces.
 *
 * @param prefix empty, or with a slash at its end
 */
public record S3Location(S3Bucket bucket, String prefix) implements Location {
  private static final String NOTE = ".incoming-";

  public static Location of(Settings.Bucket settings, Home home) {
    return new S3Location(
        new S3Bucket(settings, home.temporary(), S3Upload.PartSizes.USUAL),
        settings.prefix().isEmpty() ? "" : settings.prefix() + "/");
  }

  @Override
  public String address() {
    return bucket.address(prefix.replaceFirst("/$", ""));
  }

  @Override
  public List<StoredPackage> list() throws IOException {
    Set<String> names = new TreeSet<>();
    bucket.each(
        prefix,
        false,
        each -> {
          // Some servers still list a folder for a while after its last object has gone.
          if (!each.key().endsWith("/") || bucket.first(each.key()).isPresent()) {
            names.add(each.key().substring(prefix.length()).replaceFirst("/$", ""));
          }
        });
    return names.stream()
        .filter(
            name -> !name.isEmpty() && (!names.contains(NOTE + name) || readAt(name).isPresent()))
        .map(this::get)
        .toList();
  }

  @Override
  public StoredPackage get(String name) {
    return packageAt(name, () -> readAt(name));
  }

  private StoredPackage packageAt(String name, Supplier<Optional<String>> key) {
    S3Place place = new S3Place(this, name, key);
    return PackageName.isArchive(name) ? new ArchivePackage(place) : new S3Package(place);
  }

  private Optional<String> note(String name) {
    try (InputStream in = open(NOTE + name).orElse(null)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The key under which a package is whole now, if there is one. */
  private Optional<String> readAt(String name) {
    return Optional.of(note(name).orElse(name))
        .filter(path -> !path.isEmpty())
        .map(path -> prefix + path);
  }

  @Override
  public Location below(String folder) {
    return new S3Location(bucket, prefix + folder + "/");
  }

  @Override
  public void putFolder(String name, Path built, Check check) throws IOException {
    put(name, draft -> new FolderPackage(built).eachFile(draft::write), check);
  }

  @Override
  public void put(String name, Filler filler, Check check) throws IOException {
    discard(name);
    fill(name, "", filler, check);
  }

  @Override
  public void replace(String name, Filler filler, Check check, String keepIn) throws IOException {
    discard(name);
    mirror(name, keepIn + "/" + name);
    fill(name, keepIn + "/" + name, filler, check);
  }

  private void fill(String name, String meanwhile, Filler filler, Check check) throws IOException {
    write(NOTE + name, new ByteArrayInputStream(meanwhile.getBytes(UTF_8)));
    try {
      S3Draft draft = new S3Draft(bucket, prefix + name, new TextSet());
      filler.fill(draft);
      keepOnly(name, draft.keys());
      check.run(packageAt(name, () -> Optional.of(prefix + name)));
    } catch (IOException | RuntimeException e) {
      try {
        discard(name);
      } catch (LocationUnreachable stillUnreachable) {
        e.addSuppressed(stillUnreachable);
      }
      throw e;
    }
    bucket.delete(prefix + NOTE + name);
  }

  private record S3Draft(S3Bucket bucket, String root, TextSet keys) implements Draft {
    private String add(String path) {
      String key = path.isEmpty() ? root : root + "/" + PackageName.inside(path);
      keys.add(key);
      return key;
    }

    @Override
    public void write(String path, InputStream content) throws IOException {
      bucket.put(add(path), content);
    }

    /** What the package that is being replaced has in this very place just stays. */
    @Override
    public void share(String path, StoredPackage from) throws IOException {
      String key = add(path);
      if (!from.address().equals(bucket.address(root))) {
        bucket.copy(
            ((S3Package) from)
                .find(path)
                .orElseThrow(() -> new NoSuchFileException(from.address() + "/" + path)),
            key);
      }
    }
  }

  @Override
  public void discard(String name) throws IOException {
    Optional<String> meanwhile = note(name);
    if (meanwhile.isEmpty()) {
      return;
    }
    bucket.abortUploads(prefix + name);
    if (meanwhile.get().isEmpty()) {
      remove(name);
    } else {
      mirror(meanwhile.get(), name);
    }
    bucket.delete(prefix + NOTE + name);
    if (!meanwhile.get().isEmpty()) {
      remove(meanwhile.get());
    }
  }

  /** Makes one path hold just what another does. */
  private void mirror(String from, String to) throws IOException {
    TextSet copied = new TextSet();
    each(
        from,
        object -> {
          String key = prefix + to + object.key().substring((prefix + from).length());
          bucket.copy(object, key);
          copied.add(key);
        });
    keepOnly(to, copied);
  }

  private void keepOnly(String path, TextSet keys) throws IOException {
    each(
        path,
        object -> {
          if (!keys.contains(object.key())) {
            bucket.delete(object.key());
          }
        });
  }

  /** The object at a path, or those below it. */
  private void each(String path, S3Bucket.Visitor visitor) throws IOException {
    bucket.each(
        prefix + path,
        true,
        object -> {
          if (object.key().equals(prefix + path) || object.key().startsWith(prefix + path + "/")) {
            visitor.visit(object);
          }
        });
  }

  @Override
  public Optional<InputStream> open(String path) {
    return bucket.find(prefix + path).map(bucket::open);
  }

  @Override
  public void write(String path, InputStream content) throws IOException {
    bucket.put(prefix + path, content);
  }

  @Override
  public void move(String from, String to) throws IOException {
    bucket.copy(
        bucket
            .find(prefix + from)
            .orElseThrow(() -> new NoSuchFileException(bucket.address(prefix + from))),
        prefix + to);
    bucket.delete(prefix + from);
  }

  @Override
  public void remove(String path) throws IOException {
    keepOnly(path, new TextSet());
  }
}
