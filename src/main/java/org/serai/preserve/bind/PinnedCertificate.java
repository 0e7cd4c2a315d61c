package org.serai.preserve.bind;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import org.serai.finding.Fault;
import org.serai.support.disk.Digests;

/**
 * Trusts one certificate, whoever signed it and whatever name it has. A Handle server's is usually
 * self-signed, for "anonymous".
 */
final class PinnedCertificate extends X509ExtendedTrustManager {
  private final String fingerprint;

  private PinnedCertificate(String fingerprint) {
    this.fingerprint = fingerprint;
  }

  /**
   * The SHA-256 fingerprint that a setting means, in lower case.
   *
   * @param setting a fingerprint as OpenSSL or a browser shows it, or the path of a PEM or DER file
   */
  static String fingerprintOf(String setting, Path home) {
    String digits =
        setting.replaceFirst("(?i)^sha-?256( fingerprint)?\\s*[=:]", "").replaceAll("[\\s:]", "");
    if (digits.matches("\\p{XDigit}{64}")) {
      return digits.toLowerCase(Locale.ROOT);
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(home.resolve(setting)))) {
      byte[] bytes = in.readNBytes(1 << 20);
      // An editor may have saved it in UTF-16, and s_client prints other text around it.
      Matcher pem =
          Pattern.compile("(?s)-----BEGIN CERTIFICATE-----(.*?)-----END")
              .matcher(new String(bytes, ISO_8859_1).replace("\0", ""));
      byte[] der = pem.find() ? Base64.getMimeDecoder().decode(pem.group(1)) : bytes;
      return fingerprintOf(
          (X509Certificate)
              CertificateFactory.getInstance("X.509")
                  .generateCertificate(new ByteArrayInputStream(der)));
    } catch (IOException | CertificateException | IllegalArgumentException e) {
      throw new Fault(
          "handles.certificate is neither a SHA-256 fingerprint nor a certificate's file: "
              + Fault.describe(e),
          e);
    }
  }

  private static String fingerprintOf(X509Certificate certificate) throws CertificateException {
    return HexFormat.of().formatHex(Digests.start(Digests.SHA256).digest(certificate.getEncoded()));
  }

  static SSLContext trusting(String fingerprint) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {new PinnedCertificate(fingerprint)}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    String shown = fingerprintOf(chain[0]);
    if (!shown.equals(fingerprint)) {
      throw new CertificateException(
          "its certificate is not the one in handles.certificate, but has the SHA-256 fingerprint "
              + shown);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw new CertificateException("this side has no clients");
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
