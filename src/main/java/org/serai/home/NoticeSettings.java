package org.serai.home;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.text.Values;

/**
 * Who is told what. No part of it shows in a log.
 *
 * @param link the dashboard's address, as its users reach it
 */
public record NoticeSettings(
    List<String> events, String link, Mail mail, Request webhook, Callback callback) {
  public static final List<String> EVENTS =
      List.of("waiting", "rejected", "error", "audit-fault", "stored");

  public record Mail(
      Settings.Login server,
      String from,
      List<String> to,
      boolean tls,
      List<X509Certificate> certificates) {
    public boolean isSet() {
      return !to.isEmpty();
    }
  }

  /** Where a request goes, and the value of its Authorization header. */
  public record Request(String url, String authorization) {
    public boolean isSet() {
      return !url.isEmpty();
    }

    @Override
    public String toString() {
      return "a request";
    }
  }

  /** The call that Archivematica's Storage Service makes after it has stored a package. */
  public record Callback(Request request, String method, String body, List<String> packages) {}

  static NoticeSettings read(SettingValues values) {
    String in = "notices.";
    List<String> to = values.list(in + "mail.to", NoticeSettings::mailAddress);
    String from = values.get(in + "mail.from", NoticeSettings::mailAddress);
    return new NoticeSettings(
        values.list(in + "events", text -> Values.oneOf(text, EVENTS)),
        values.get(in + "link", SettingValues::webAddress),
        new Mail(
            values.login(
                in + "mail",
                values.get(in + "mail.server", text -> mailServer(text, !to.isEmpty()))),
            from.isEmpty() && !to.isEmpty() ? to.get(0) : from,
            to,
            values.get(
                in + "mail.tls",
                text ->
                    tls(
                        text,
                        values.text(in + "mail.server").strip().startsWith("smtps:")
                            || !values.text(in + "mail.user").isEmpty()
                            || !values.text(in + "mail.certificate").isEmpty())),
            values.get(
                in + "mail.certificate",
                text ->
                    text.isBlank()
                        ? List.of()
                        : certificates(values.home().root().resolve(text.strip())))),
        request(values, in + "webhook"),
        new Callback(
            request(values, in + "callback"),
            values.get(
                in + "callback.method",
                text -> Values.oneOf(text, List.of("GET", "POST", "PUT", "PATCH"))),
            values.text(in + "callback.body"),
            values.list(
                in + "callback.packages", text -> Values.oneOf(text, List.of("aip", "dip")))));
  }

  private static boolean tls(String text, boolean needed) {
    if (needed && !Values.flag(text)) {
      throw new InvalidInput("a user, a certificate and smtps:// each need TLS");
    }
    return Values.flag(text);
  }

  private static List<X509Certificate> certificates(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509").generateCertificates(in).stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (found.isEmpty()) {
        throw new InvalidInput(file + " holds no certificate");
      }
      return found;
    } catch (IOException | CertificateException e) {
      throw new InvalidInput(file + " cannot be read as a certificate: " + Fault.describe(e));
    }
  }

  private static Request request(SettingValues values, String section) {
    return new Request(
        values.get(section + ".url", NoticeSettings::requestAddress),
        values.get(section + ".authorization", NoticeSettings::headerValue));
  }

  private static String headerValue(String text) {
    if (!text.strip().matches("[ -~]*")) {
      throw new InvalidInput("expected one line of ASCII, such as Bearer TOKEN");
    }
    return text.strip();
  }

  private static String requestAddress(String text) {
    if (!text.isBlank()
        && !text.strip()
            .replaceAll("<package_(uuid|name)>", "x")
            .matches("https?://[\\w.:\\[\\]-]+([/?][\\w.~%!$&'()*+,;=:@/?-]*)?")) {
      throw new InvalidInput(
          "expected an address such as https://host/path, with no user name or password before the host");
    }
    return text.strip();
  }

  private static String mailServer(String text, boolean needed) {
    String server = text.strip().replaceFirst("/$", "");
    String full = server.isEmpty() || server.contains("://") ? server : "smtp://" + server;
    if ((needed || !full.isEmpty()) && !full.matches("smtps?://[a-zA-Z0-9.-]+(:\\d{1,5})?")) {
      throw new InvalidInput(
          "notices.mail.server must be a server such as smtp://mail.example.org:587, or smtps:// for TLS from the start");
    }
    return full;
  }

  private static String mailAddress(String text) {
    if (!text.isBlank()
        && !text.strip()
            .matches("[^\\s@,;<>]+@[^\\s@,;<>]+|[^@,;<>\\p{Cntrl}]*<[^\\s@,;<>]+@[^\\s@,;<>]+>")) {
      throw new InvalidInput("\"" + text + "\" is no e-mail address");
    }
    return text.strip();
  }
}
