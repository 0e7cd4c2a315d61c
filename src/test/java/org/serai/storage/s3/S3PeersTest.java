package org.serai.storage.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.home.Settings;
import org.serai.storage.location.LocationUnreachable;
import org.serai.support.disk.Digests;
import org.serai.testing.FolderTest;
import org.serai.testing.LocalServer;

/** What servers that cannot be installed demand, by a stand-in. */
class S3PeersTest extends FolderTest {
  private static final String MULTIPART =
      "<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>";

  private S3Bucket bucketAt(LocalServer server) {
    return new S3Bucket(
        new Settings.Bucket("archive", "", server.url(), "us-east-1", "key", "secret"),
        tmp,
        new S3Upload.PartSizes(10, 40));
  }

  /** Object Lock needs the MD5, and R2 parts of one size. */
  @ParameterizedTest
  @CsvSource({"9, 9", "10, 10", "35, 10 10 10 5", "40, 40", "95, 40 40 15"})
  void eachRequestHasItsMd5AndAllPartsButTheLastOneSize(int length, String sizes) throws Exception {
    String content = "0123456789abcdefghijklmnopqrstuvwxyz".repeat(3).substring(0, length);
    List<String> parts = new CopyOnWriteArrayList<>();
    try (LocalServer server = new LocalServer()) {
      server.answerWith(
          (exchange, body) -> {
            if (!exchange.getRequestMethod().equals("PUT")) {
              return new LocalServer.Reply(
                  200, body.isEmpty() ? MULTIPART : "<CompleteMultipartUploadResult/>");
            }
            String part =
                body.contains("chunk-signature")
                    ? body.lines().skip(1).findFirst().orElseThrow()
                    : body;
            parts.add(part);
            String md5 = Digests.of(new ByteArrayInputStream(part.getBytes(UTF_8)), "md5");
            exchange.getResponseHeaders().set("ETag", '"' + md5 + '"');
            return new LocalServer.Reply(
                Base64.getEncoder()
                        .encodeToString(HexFormat.of().parseHex(md5))
                        .equals(exchange.getRequestHeaders().getFirst("Content-MD5"))
                    ? 200
                    : 400,
                "");
          });
      bucketAt(server).put("a", new ByteArrayInputStream(content.getBytes(UTF_8)));
    }
    assertThat(String.join("", parts)).isEqualTo(content);
    assertThat(parts.stream().map(part -> "" + part.length()).collect(joining(" ")))
        .isEqualTo(sizes);
  }

  @Test
  void anObjectInGlacierIsNotTakenForAWrongKey() throws Exception {
    try (LocalServer server = new LocalServer()) {
      server.answerWith(
          (exchange, body) ->
              new LocalServer.Reply(403, "<Error><Code>InvalidObjectState</Code></Error>"));
      assertThatThrownBy(() -> bucketAt(server).get("a", 0))
          .isInstanceOf(LocationUnreachable.class)
          .hasMessageContaining("Glacier")
          .hasMessageContaining("restored")
          .hasMessageNotContaining("secret-key");
    }
  }
}
