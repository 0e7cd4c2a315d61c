package org.serai.pipeline.notice;

import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.apache.camel.CamelContext;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.serai.home.SettingsFile;
import org.serai.job.RouteBean;

/**
 * Accepts from the mail server only a certificate that the settings name, as they are just then.
 */
@RouteBean("mailTrust")
public final class MailTrust extends SSLContextParameters implements X509TrustManager {
  private final SettingsFile settings;

  public MailTrust(SettingsFile settings) {
    this.settings = settings;
  }

  @Override
  public SSLContext createSSLContext(CamelContext camel) throws GeneralSecurityException {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, new TrustManager[] {this}, null);
    // A session that is resumed shows no certificate.
    context.getClientSessionContext().setSessionTimeout(1);
    return context;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    if (!settings.current().notices().mail().certificates().contains(chain[0])) {
      throw new CertificateException(
          "the server's certificate is not the one in notices.mail.certificate");
    }
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw new CertificateException("Serai takes no mail");
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
