package org.serai.testing;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.serai.home.Settings;
import org.serai.support.disk.Trees;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.S3Object;

/**
 * The second S3 server. It keeps no plain files, so a test sees and changes its objects through a
 * copy.
 */
final class SeaweedFs {
  private final List<String> command = new ArrayList<>();
  private final S3Client client;
  private final Settings.Bucket bucket;

  SeaweedFs(String program, Path folder, int port, Settings.Bucket bucket) throws IOException {
    this.bucket = bucket;
    Files.writeString(
        folder.resolve("s3.json"),
        "{\"identities\": [{\"name\": \"tests\", \"actions\": [\"Admin\"], \"credentials\": [{\"accessKey\": \"%s\", \"secretKey\": \"%s\"}]}]}"
            .formatted(bucket.accessKey(), bucket.secretKey()));
    command.addAll(
        List.of(
            program,
            "-logtostderr",
            "server",
            "-ip=127.0.0.1",
            "-ip.bind=127.0.0.1",
            "-dir=data",
            "-master.telemetry=false",
            "-master.electionTimeout=1s",
            "-master.volumeSizeLimitMB=500",
            "-volume.max=30",
            "-s3",
            "-s3.config=s3.json",
            "-s3.port=" + port,
            "-s3.port.iceberg=0"));
    for (String option :
        List.of(
            "master.port",
            "master.port.grpc",
            "volume.port",
            "volume.port.grpc",
            "filer.port",
            "filer.port.grpc",
            "s3.port.grpc")) {
      command.add("-" + option + "=" + LocalServer.freePort());
    }
    client =
        S3Client.builder()
            .region(Region.of(bucket.region()))
            .endpointOverride(URI.create(bucket.endpoint()))
            .forcePathStyle(true)
            .httpClientBuilder(UrlConnectionHttpClient.builder())
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .credentialsProvider(
                StaticCredentialsProvider.create(
                    AwsBasicCredentials.create(bucket.accessKey(), bucket.secretKey())))
            .build();
  }

  List<String> command() {
    return command;
  }

  /** Throws until it takes an object and gives it back. */
  void requireReady() {
    if (client.listBuckets().buckets().isEmpty()) {
      client.createBucket(request -> request.bucket(bucket.name()));
    }
    client.putObject(
        request -> request.bucket(bucket.name()).key("ready"),
        RequestBody.fromString("ready".repeat(1000)));
    client.getObjectAsBytes(request -> request.bucket(bucket.name()).key("ready"));
  }

  /** Returns the copy. */
  Path download(String path, Path target) throws IOException {
    if (!client
        .listObjectsV2(request -> request.bucket(bucket.name()).prefix(path).maxKeys(1))
        .contents()
        .stream()
        .map(S3Object::key)
        .toList()
        .contains(path)) {
      downloadFolder(path + "/", Files.createDirectories(target));
    } else {
      save(path, target);
    }
    return target;
  }

  private void downloadFolder(String prefix, Path target) throws IOException {
    Set<String> folders = new TreeSet<>();
    for (ListObjectsV2Response page :
        client.listObjectsV2Paginator(
            request -> request.bucket(bucket.name()).prefix(prefix).delimiter("/"))) {
      page.commonPrefixes().forEach(folder -> folders.add(folder.prefix()));
      for (S3Object object : page.contents()) {
        if (!object.key().endsWith("/")) {
          save(object.key(), target.resolve(object.key().substring(prefix.length())));
        }
      }
    }
    // It leaves this name out of the listing above it.
    if (!prefix.contains("/.versions/")) {
      folders.add(prefix + ".versions/");
    }
    for (String folder : folders) {
      downloadFolder(folder, target.resolve(folder.substring(prefix.length())));
    }
  }

  private void save(String key, Path file) throws IOException {
    Files.write(
        Trees.prepare(file),
        client.getObjectAsBytes(request -> request.bucket(bucket.name()).key(key)).asByteArray());
  }

  /** Makes a prefix hold what its copy does now. */
  void upload(String prefix, Path copy, Map<String, String> before) throws IOException {
    Map<String, String> after = Fixtures.snapshot(copy);
    after.keySet().stream()
        .filter(path -> !after.get(path).equals(before.get(path)))
        .forEach(
            path ->
                client.putObject(
                    request -> request.bucket(bucket.name()).key(prefix + "/" + path),
                    copy.resolve(path)));
    before.keySet().stream()
        .filter(path -> !after.containsKey(path))
        .forEach(
            path ->
                client.deleteObject(
                    request -> request.bucket(bucket.name()).key(prefix + "/" + path)));
  }
}
