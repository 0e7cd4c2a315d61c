package org.serai.storage.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.home.Settings;
import org.serai.storage.location.LocationUnreachable;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.CommonPrefix;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;

/** The calls to one bucket. The SDK tries each several times; no message from here holds a key. */
final class S3Bucket {

  /** Nearly all work starts with a look at one key, so a server that hangs is soon given up. */
  private static final Duration LOOK_TIMEOUT = Duration.ofSeconds(15);

  private static final long LARGEST_COPY = 5_000_000_000L;
  private static final Map<Settings.Bucket, S3Client> CLIENTS = new ConcurrentHashMap<>();

  private final Settings.Bucket settings;
  private final String name;
  private final Path temporary;
  private final S3Upload.PartSizes parts;

  /** An object, or with a key that ends in a slash a folder. */
  record Listed(String key, long size, Instant modified, String tag) {}

  @FunctionalInterface
  interface Visitor {
    void visit(Listed object) throws IOException;
  }

  S3Bucket(Settings.Bucket settings, Path temporary, S3Upload.PartSizes parts) {
    this.parts = parts;
    this.settings = settings;
    this.name = settings.name();
    this.temporary = temporary;
  }

  private static S3Client connect(Settings.Bucket settings) {
    // Servers other than Amazon's refuse the checksums that the SDK adds unasked.
    S3ClientBuilder builder =
        S3Client.builder()
            .region(Region.of(settings.region()))
            .httpClientBuilder(
                UrlConnectionHttpClient.builder()
                    .connectionTimeout(Duration.ofSeconds(3))
                    .socketTimeout(Duration.ofMinutes(2)))
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
    if (!settings.endpoint().isEmpty()) {
      builder.endpointOverride(URI.create(settings.endpoint())).forcePathStyle(true);
    }
    if (!settings.accessKey().isEmpty()) {
      builder.credentialsProvider(
          StaticCredentialsProvider.create(
              AwsBasicCredentials.create(settings.accessKey(), settings.secretKey())));
    }
    return builder.build();
  }

  String address(String key) {
    return Settings.Bucket.SCHEME + name + (key.isEmpty() ? "" : "/" + key);
  }

  Path newTemporaryFile() throws IOException {
    return Files.createTempFile(Files.createDirectories(temporary), "s3", "");
  }

  <T> T call(Function<S3Client, T> request) {
    try {
      return request.apply(CLIENTS.computeIfAbsent(settings, S3Bucket::connect));
    } catch (S3Exception e) {
      throw unreachable(explain(e));
    } catch (SdkException | UncheckedIOException e) {
      throw unreachable(Fault.describe(e));
    }
  }

  private static String explain(S3Exception refusal) {
    String code =
        refusal.awsErrorDetails() == null
            ? ""
            : requireNonNullElse(refusal.awsErrorDetails().errorCode(), "");
    return ("HTTP " + refusal.statusCode() + " " + code).strip()
        + (code.equals("InvalidObjectState")
            ? "; the object is in an archive storage class, such as Glacier, and must be restored before it can be read"
            : refusal.statusCode() == 403 ? "; check its access-key and secret-key" : "");
  }

  LocationUnreachable unreachable(String cause) {
    return new LocationUnreachable(
        "cannot reach "
            + settings
            + (settings.endpoint().isEmpty() ? "" : " at " + settings.endpoint())
            + ": "
            + cause);
  }

  Optional<Listed> find(String key) {
    return call(
        s3 -> {
          try {
            HeadObjectResponse head =
                s3.headObject(
                    request ->
                        request
                            .bucket(name)
                            .key(LongKeys.stored(key))
                            .overrideConfiguration(limits -> limits.apiCallTimeout(LOOK_TIMEOUT)));
            return Optional.of(
                new Listed(key, head.contentLength(), head.lastModified(), head.eTag()));
          } catch (S3Exception e) {
            if (e.statusCode() != 404) {
              throw e;
            }
            return Optional.empty();
          }
        });
  }

  /** The first object below a prefix. What a server keeps for an empty folder is none. */
  Optional<Listed> first(String prefix) {
    Optional<Listed> found = next(prefix, null);
    while (found.filter(each -> each.key().endsWith("/")).isPresent()) {
      String folder = found.get().key();
      found = next(prefix, folder).filter(each -> !each.key().equals(folder));
    }
    return found;
  }

  private Optional<Listed> next(String prefix, @Nullable String after) {
    return call(
            s3 ->
                s3.listObjectsV2(
                    request ->
                        request
                            .bucket(name)
                            .prefix(prefix)
                            .startAfter(after)
                            .maxKeys(1)
                            .encodingType(EncodingType.URL)))
        .contents()
        .stream()
        .map(S3Bucket::listed)
        .findFirst();
  }

  /** The objects below a prefix, or with {@code deep} off its direct objects and folders. */
  void each(String prefix, boolean deep, Visitor visitor) throws IOException {
    eachStored(
        LongKeys.toList(prefix),
        deep,
        object -> {
          if (!LongKeys.isNote(object.key())) {
            Listed found =
                LongKeys.standsIn(object.key())
                    ? new Listed(
                        trueKey(object.key()), object.size(), object.modified(), object.tag())
                    : object;
            if (found.key().startsWith(prefix)) {
              visitor.visit(found);
            }
          }
        });
  }

  /** If its note is lost or damaged, the object shows under the key that it has. */
  private String trueKey(String stored) throws IOException {
    try (InputStream note =
        find(LongKeys.noteOf(stored)).map(this::open).orElse(InputStream.nullInputStream())) {
      String key = new String(note.readNBytes(1 << 16), UTF_8);
      return LongKeys.stored(key).equals(stored) ? key : stored;
    }
  }

  private void eachStored(String prefix, boolean deep, Visitor visitor) throws IOException {
    String last = null;
    boolean more = true;
    while (more) {
      // Not by the server's token, which some servers garble when they encode the keys.
      String after = last;
      ListObjectsV2Response page =
          call(
              s3 ->
                  s3.listObjectsV2(
                      request ->
                          request
                              .bucket(name)
                              .prefix(prefix)
                              .delimiter(deep ? null : "/")
                              .startAfter(after)
                              .encodingType(EncodingType.URL)));
      for (S3Object object : page.contents()) {
        last = object.key();
        // Some servers and consoles keep an empty object for each folder.
        if (!object.key().endsWith("/")) {
          visitor.visit(listed(object));
        }
      }
      for (CommonPrefix folder : page.commonPrefixes()) {
        String end = folder.prefix() + Character.toString(Character.MAX_CODE_POINT);
        last =
            last == null || Arrays.compareUnsigned(end.getBytes(UTF_8), last.getBytes(UTF_8)) > 0
                ? end
                : last;
        visitor.visit(new Listed(folder.prefix(), 0, Instant.EPOCH, ""));
      }
      more = Boolean.TRUE.equals(page.isTruncated());
      if (more && Objects.equals(last, after)) {
        throw unreachable("its listing does not advance");
      }
    }
  }

  private static Listed listed(S3Object object) {
    return new Listed(object.key(), object.size(), object.lastModified(), object.eTag());
  }

  ResponseInputStream<GetObjectResponse> get(String key, long from) {
    return call(
        s3 ->
            s3.getObject(
                request ->
                    request
                        .bucket(name)
                        .key(LongKeys.stored(key))
                        .range(from == 0 ? null : "bytes=" + from + "-")));
  }

  InputStream open(Listed object) {
    return Channels.newInputStream(new S3Channel(this, object));
  }

  void put(String key, InputStream content) throws IOException {
    new S3Upload(this, name, store(key), parts).send(content);
  }

  /** The key under which to write an object. The true key of a long one is written first. */
  private String store(String key) throws IOException {
    if (LongKeys.isLong(key)) {
      new S3Upload(this, name, LongKeys.noteOf(LongKeys.stored(key)), parts)
          .send(new ByteArrayInputStream(key.getBytes(UTF_8)));
    }
    return LongKeys.stored(key);
  }

  /** Parts that were never completed are unseen, but paid for. */
  void abortUploads(String prefix) {
    try {
      for (MultipartUpload upload :
          call(s3 -> s3.listMultipartUploads(request -> request.bucket(name).prefix(prefix)))
              .uploads()) {
        if (upload.key().startsWith(prefix)) {
          call(
              s3 ->
                  s3.abortMultipartUpload(
                      request ->
                          request.bucket(name).key(upload.key()).uploadId(upload.uploadId())));
        }
      }
    } catch (LocationUnreachable e) {
      LoggerFactory.getLogger(S3Bucket.class)
          .warn("Unfinished uploads may be left: {}", e.getMessage());
    }
  }

  void copy(Listed from, String to) throws IOException {
    if (from.size() <= LARGEST_COPY) {
      String target = store(to);
      call(
          s3 ->
              s3.copyObject(
                  request ->
                      request
                          .sourceBucket(name)
                          .sourceKey(LongKeys.stored(from.key()))
                          .destinationBucket(name)
                          .destinationKey(target)));
    } else {
      try (InputStream in = open(from)) {
        put(to, in);
      }
    }
  }

  void delete(String key) {
    String stored = LongKeys.stored(key);
    for (String each :
        LongKeys.standsIn(stored) ? List.of(stored, LongKeys.noteOf(stored)) : List.of(stored)) {
      call(s3 -> s3.deleteObject(request -> request.bucket(name).key(each)));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof S3Bucket bucket
        && name.equals(bucket.name)
        && settings.endpoint().equals(bucket.settings.endpoint());
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
