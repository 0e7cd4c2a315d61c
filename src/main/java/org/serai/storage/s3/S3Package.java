package org.serai.storage.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.serai.storage.location.Location;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;

/** A package that is an object for each file. A file is fetched only if it is read. */
record S3Package(S3Place place) implements StoredPackage {
  @Override
  public String name() {
    return place.name();
  }

  @Override
  public String address() {
    return place.address();
  }

  @Override
  public Location location() {
    return place.location();
  }

  private Optional<S3Bucket.Listed> firstIn(String folder) {
    return place.key().flatMap(key -> place.bucket().first(key + "/" + folder));
  }

  Optional<S3Bucket.Listed> find(String path) {
    return place.key().flatMap(key -> place.bucket().find(key + "/" + path));
  }

  @Override
  public boolean exists() {
    return firstIn("").isPresent();
  }

  @Override
  public Instant modified() throws IOException {
    return firstIn("").orElseThrow(() -> new NoSuchFileException(address())).modified();
  }

  @Override
  public boolean isArchive() {
    return false;
  }

  @Override
  public boolean isDip() {
    return (firstIn("objects/").isPresent() || firstIn(RestrictedCopies.FOLDER).isPresent())
        && firstIn("data/").isEmpty();
  }

  @Override
  public Optional<String> archiveDigest() {
    return Optional.empty();
  }

  @Override
  public String fingerprint() throws IOException {
    MessageDigest digest = Digests.start(Digests.SHA256);
    place
        .bucket()
        .each(
            place.key().orElseThrow(() -> new NoSuchFileException(address())) + "/",
            true,
            object -> digest.update(object.toString().getBytes(UTF_8)));
    return Digests.hex(digest);
  }

  @Override
  public void eachFile(Reader reader) throws IOException {
    each("", true, path -> true, reader);
  }

  @Override
  public void readFrom(String folder, Predicate<String> wanted, Reader reader) throws IOException {
    each(
        folder.isEmpty() ? "" : folder + "/",
        false,
        path -> !path.endsWith("/") && wanted.test(path),
        reader);
  }

  private void each(String folder, boolean deep, Predicate<String> wanted, Reader reader)
      throws IOException {
    String root = place.key().orElseThrow(() -> new NoSuchFileException(address())) + "/";
    place
        .bucket()
        .each(
            root + folder,
            deep,
            object -> {
              String path = object.key().substring(root.length());
              if (wanted.test(path)) {
                hand(object, path, reader);
              }
            });
  }

  private void hand(S3Bucket.Listed object, String path, Reader reader) throws IOException {
    try (InputStream in = place.bucket().open(object)) {
      reader.read(path, in);
    }
  }

  @Override
  public boolean read(String path, Reader reader) throws IOException {
    Optional<S3Bucket.Listed> object = find(path);
    if (object.isPresent()) {
      hand(object.get(), path, reader);
    }
    return object.isPresent();
  }

  @Override
  public Optional<Path> localFile(String path) {
    return Optional.empty();
  }
}
