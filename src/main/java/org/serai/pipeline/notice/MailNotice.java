package org.serai.pipeline.notice;

import jakarta.mail.PasswordAuthentication;
import java.net.URI;
import org.apache.camel.component.mail.MailAuthenticator;
import org.serai.finding.Secrets;
import org.serai.home.NoticeSettings;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.job.RouteBean;
import org.serai.job.Step;

/** What the route notify-mail needs from the settings. The password stays out of the address. */
@RouteBean("mailNotice")
public final class MailNotice extends MailAuthenticator {
  private final SettingsFile settings;

  public MailNotice(SettingsFile settings) {
    this.settings = settings;
  }

  private NoticeSettings.Mail mail() {
    return settings.current().notices().mail();
  }

  @Step("Gives the recipients of a notice.")
  public String to() {
    return String.join(",", mail().to());
  }

  @Step("Gives the sender of a notice.")
  public String from() {
    return mail().from();
  }

  /**
   * With another machine, STARTTLS is used where it is offered, and a password or a certificate
   * needs it.
   */
  @Step("Gives the endpoint of the mail server.")
  public String server() {
    Settings.Login server = mail().server();
    URI address = URI.create(server.url());
    boolean remote = !String.valueOf(address.getHost()).matches("localhost|127(\\.\\d+){3}");
    boolean pinned = !mail().certificates().isEmpty();
    String option = "&mail." + address.getScheme() + ".";
    return server.url()
        + "?useHeaderSubject=true&useHeaderFrom=true&useHeaderRecipients=true&authenticator=#mailNotice"
        + option
        + "writetimeout=30000"
        + option
        + "starttls.enable="
        + (pinned || (remote && mail().tls()))
        + option
        + "starttls.required="
        + (address.getScheme().equals("smtp") && (pinned || (remote && !server.user().isEmpty())))
        // The certificate itself is known, so the name in it does not matter.
        + (pinned ? option + "ssl.checkserveridentity=false&sslContextParameters=#mailTrust" : "");
  }

  @Override
  public PasswordAuthentication getPasswordAuthentication() {
    Settings.Login server = mail().server();
    return server.user().isEmpty()
        ? new PasswordAuthentication(null, null)
        : new PasswordAuthentication(server.user(), Secrets.hide(server.password()));
  }
}
