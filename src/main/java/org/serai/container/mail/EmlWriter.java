package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.james.mime4j.codec.QuotedPrintableOutputStream;
import org.serai.container.Member;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.text.UrlText;

/** Writes a message from Outlook as Internet mail. */
final class EmlWriter {
  private static final Pattern FIELD = Pattern.compile("(?m)^([!-9;-~]+):.*+(?:\\R[ \\t].*+)*+");
  private static final Pattern STRUCTURE =
      Pattern.compile("(?i)content-(type|transfer-encoding|disposition|length|md5)|mime-version");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss Z", Locale.US).withZone(ZoneOffset.UTC);

  private final OutputStream out;
  private int boundaries;

  private EmlWriter(OutputStream out) {
    this.out = out;
  }

  static void write(OutlookMessage letter, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      new EmlWriter(out).write(letter);
    }
  }

  private void line(String text) throws IOException {
    out.write((text + "\r\n").getBytes(UTF_8));
  }

  /** Neither base64 nor quoted-printable can hold "=_". */
  private String startParts(String type) throws IOException {
    String boundary = "=_serai_" + ++boundaries + "_";
    line("Content-Type: multipart/" + type + "; boundary=\"" + boundary + "\"\r\n");
    return "--" + boundary;
  }

  private void write(OutlookMessage letter) throws IOException {
    writeHeaders(letter);
    String mixed = startParts("mixed");
    line(mixed);
    String alternative = startParts("alternative");
    String text =
        letter.text().isEmpty() && !letter.rtf().isEmpty()
            ? OutlookRtf.text(letter.rtf())
            : letter.text();
    String html = letter.html().isEmpty() ? OutlookRtf.html(letter.rtf()) : letter.html();
    if (!text.isEmpty() || (html + letter.rtf()).isEmpty()) {
      writeText(alternative, "text/plain; charset=UTF-8", text.getBytes(UTF_8));
    }
    if (!letter.rtf().isEmpty()) {
      line(alternative + "\r\nContent-Type: text/rtf");
      writeBase64(new ByteArrayInputStream(letter.rtf().getBytes(ISO_8859_1)));
    }
    if (!html.isEmpty()) {
      writeText(alternative, "text/html; charset=UTF-8", html.getBytes(UTF_8));
    }
    line(alternative + "--");
    for (OutlookMessage.Enclosure enclosure : letter.enclosures()) {
      line(mixed);
      write(enclosure);
    }
    line(mixed + "--");
  }

  private void writeHeaders(OutlookMessage letter) throws IOException {
    Map<String, String> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    fields.putAll(letter.fields());
    fields.put("Date", letter.date() == null ? "" : DATE.format(letter.date()));
    fields.put("X-Outlook-Message-Class", OutlookMessage.value(letter.kind()));
    line("MIME-Version: 1.0");
    Set<String> written = new HashSet<>();
    Map<String, String> inReserve = new TreeMap<>();
    // Outlook keeps the headers of the parts too, after a blank line.
    for (MatchResult field :
        FIELD.matcher(letter.headers().strip().split("\\r?\\n\\r?\\n", 2)[0]).results().toList()) {
      if (!STRUCTURE.matcher(field.group(1)).matches()) {
        String outlooks = fields.remove(field.group(1));
        if (outlooks != null && field.group(1).matches("(?i)from|to|b?cc|subject")) {
          inReserve.put("X-Outlook-" + field.group(1), outlooks);
        }
        written.addAll(MailWords.in(field.group()));
        line(field.group().replaceAll("\\R", "\r\n").replace("\0", ""));
      }
    }
    for (Map.Entry<String, String> field : fields.entrySet()) {
      if (field.getKey().startsWith(OutlookMessage.OTHER_NAME)) {
        inReserve.put(field.getKey(), field.getValue());
      } else if (!field.getValue().isBlank()) {
        written.addAll(MailWords.in(field.getValue()));
        line(field.getKey() + ": " + field.getValue());
      }
    }
    // Outlook knows people by other names than those that a message arrived with.
    for (Map.Entry<String, String> field : inReserve.entrySet()) {
      if (written.addAll(MailWords.in(field.getValue()))) {
        line(field.getKey().replaceFirst("-\\d+$", "") + ": " + field.getValue());
      }
    }
  }

  private void writeText(String boundary, String type, byte[] text) throws IOException {
    line(
        boundary
            + "\r\nContent-Type: "
            + type
            + "\r\nContent-Transfer-Encoding: quoted-printable\r\n");
    try (OutputStream quoted =
        new QuotedPrintableOutputStream(CloseShieldOutputStream.wrap(out), false)) {
      quoted.write(text);
    }
    line("");
  }

  private void write(OutlookMessage.Enclosure enclosure) throws IOException {
    // A signed message keeps all its parts, with their headers, as one attachment.
    boolean isEntity =
        enclosure.type().toLowerCase(Locale.ROOT).startsWith("multipart/signed")
            && enclosure.content() != null;
    line(
        "Content-Disposition: attachment"
            + parameter(OutlookMessage.oneLine(enclosure.name()))
            + (enclosure.modified() == null
                ? ""
                : ";\r\n modification-date=\"" + DATE.format(enclosure.modified()) + "\""));
    if (!enclosure.id().isBlank()) {
      line("Content-ID: <" + enclosure.id().replaceAll("[<>\\p{Cntrl}]", "") + ">");
    }
    if (enclosure.message() != null) {
      line("Content-Type: message/rfc822\r\n");
      write(enclosure.message());
    } else if (enclosure.content() == null) {
      line("Content-Type: message/external-body; access-type=local-file\r\n\r\n");
    } else {
      try (InputStream in = enclosure.content().open()) {
        if (isEntity) {
          line("Content-Type: message/rfc822\r\n");
          in.transferTo(out);
          line("");
          return;
        }
        line(
            "Content-Type: "
                + (enclosure.type().matches("(?i)(?!multipart/|message/)[\\w.+-]+/[\\w.+-]+")
                    ? enclosure.type()
                    : "application/octet-stream"));
        long size = writeBase64(in);
        if (enclosure.size() != Member.UNKNOWN && size != enclosure.size()) {
          throw new InvalidInput(
              "its attachment "
                  + enclosure.name()
                  + " is listed with "
                  + enclosure.size()
                  + " bytes but has "
                  + size);
        }
      }
    }
  }

  private static String parameter(String name) {
    if (name.matches("[ -~&&[^\"\\\\]]{0,200}")) {
      return name.isEmpty() ? "" : "; filename=\"" + name + "\"";
    }
    return ";\r\n filename*=UTF-8''" + UrlText.encode(Names.fit(name, 300)).replace("*", "%2A");
  }

  private long writeBase64(InputStream in) throws IOException {
    line("Content-Transfer-Encoding: base64\r\n");
    long size;
    try (OutputStream encoded = Base64.getMimeEncoder().wrap(CloseShieldOutputStream.wrap(out))) {
      size = Digests.copy(in, encoded, List.of());
    }
    line("");
    return size;
  }
}
