package org.serai.storage.s3;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.serai.support.disk.Digests;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/**
 * Sends one object of unknown length. Each request has its MD5, without which a bucket with Object
 * Lock refuses it, and all parts but the last have one size, as Cloudflare R2 demands.
 */
record S3Upload(S3Bucket bucket, String bucketName, String key, PartSizes sizes) {
  /**
   * @param small a file of this size or more goes in parts
   * @param large the size of the parts of a file that is at least as large; 10,000 of them hold 5
   *     TB
   */
  record PartSizes(int small, long large) {
    static final PartSizes USUAL = new PartSizes(8 << 20, 512L << 20);
  }

  void send(InputStream content) throws IOException {
    byte[] start = content.readNBytes(sizes.small());
    if (start.length < sizes.small()) {
      String md5 = md5(new ByteArrayInputStream(start));
      bucket.call(
          s3 ->
              s3.putObject(
                  request -> request.bucket(bucketName).key(key).contentMD5(md5),
                  RequestBody.fromBytes(start)));
      return;
    }
    String upload =
        bucket
            .call(s3 -> s3.createMultipartUpload(request -> request.bucket(bucketName).key(key)))
            .uploadId();
    try {
      List<CompletedPart> parts =
          sendParts(
              upload,
              new SequenceInputStream(
                  new ByteArrayInputStream(start), CloseShieldInputStream.wrap(content)));
      bucket.call(
          s3 ->
              s3.completeMultipartUpload(
                  request ->
                      request
                          .bucket(bucketName)
                          .key(key)
                          .uploadId(upload)
                          .multipartUpload(all -> all.parts(parts))));
    } catch (IOException | RuntimeException e) {
      bucket.abortUploads(key);
      throw e;
    }
  }

  /**
   * A large part's worth waits on the disk, which tells the size to choose and lets a part be sent
   * again.
   */
  private List<CompletedPart> sendParts(String upload, InputStream content) throws IOException {
    List<CompletedPart> parts = new ArrayList<>();
    try (FileChannel spool =
        FileChannel.open(
            bucket.newTemporaryFile(),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      long spooled = IOUtils.copyLarge(content, Channels.newOutputStream(spool), 0, sizes.large());
      long partSize = spooled < sizes.large() ? sizes.small() : sizes.large();
      while (spooled > 0) {
        for (long from = 0; from < spooled; from += partSize) {
          parts.add(
              sendPart(upload, parts.size() + 1, spool, from, Math.min(partSize, spooled - from)));
        }
        spooled =
            IOUtils.copyLarge(
                content, Channels.newOutputStream(spool.truncate(0)), 0, sizes.large());
      }
    }
    return parts;
  }

  private CompletedPart sendPart(String upload, int number, FileChannel spool, long from, long size)
      throws IOException {
    String md5 = md5(slice(spool, from, size));
    RequestBody body =
        RequestBody.fromContentProvider(
            () -> slice(spool, from, size), size, "application/octet-stream");
    String tag =
        bucket
            .call(
                s3 ->
                    s3.uploadPart(
                        request ->
                            request
                                .bucket(bucketName)
                                .key(key)
                                .uploadId(upload)
                                .partNumber(number)
                                .contentMD5(md5),
                        body))
            .eTag();
    return CompletedPart.builder().partNumber(number).eTag(tag).build();
  }

  private static InputStream slice(FileChannel spool, long from, long size) {
    try {
      return BoundedInputStream.builder()
          .setInputStream(Channels.newInputStream(spool.position(from)))
          .setMaxCount(size)
          .setPropagateClose(false)
          .get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String md5(InputStream content) throws IOException {
    return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Digests.of(content, "md5")));
  }
}
