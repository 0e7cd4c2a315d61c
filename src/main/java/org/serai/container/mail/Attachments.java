package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.dom.field.DateTimeField;
import org.apache.james.mime4j.field.LenientFieldParser;
import org.apache.james.mime4j.message.DefaultBodyDescriptorBuilder;
import org.apache.james.mime4j.message.MaximalBodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;
import org.serai.container.CodePage;
import org.serai.container.ExtractionLog;
import org.serai.container.Loss;
import org.serai.container.Member;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.transfer.Option;

/** Lists the attachments of a message: every part that is not its text. */
public final class Attachments {
  private static final int MAX_PARTS = 2000;
  private static final Pattern TEXT =
      Pattern.compile(
          "text/(plain|html|rtf|enriched|richtext|x-amp-html|watch-html|rfc822-headers)|message/(delivery-status|disposition-notification|feedback-report)");
  private static final Pattern ABSENT =
      Pattern.compile("(?i)x-mozilla-(external-attachment-url|altered)|x-apple-content-length");
  private static final Pattern RAW_NAME = Pattern.compile("name=\"?([^\";\\r\\n]+)");
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  static final MimeConfig LENIENT =
      MimeConfig.custom()
          .setMaxLineLen(1 << 20)
          .setMaxHeaderLen(1 << 20)
          .setMaxHeaderCount(5000)
          .setMaxContentLen(-1)
          .build();

  private final @Nullable Path folder;
  private final CodePage codePage;
  private final List<Member> members = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private @Nullable Instant sent;
  private String rawName = "";
  private boolean absent;
  private boolean endsInAttachment;
  private boolean cutShort;
  private int depth;
  private int parts;

  private Attachments(@Nullable Path folder, CodePage codePage) {
    this.codePage = codePage;
    this.folder = folder;
  }

  /**
   * Takes the attachments out of one message. A message within it stays whole.
   *
   * @param folder takes their content
   * @throws InvalidInput if the message cannot be parsed
   */
  public static List<Member> save(Path message, Path folder, CodePage codePage) throws IOException {
    return new Attachments(folder, codePage).read(message);
  }

  /** How many parts are attachments, readable or not. A message that cannot be parsed has none. */
  public static int count(Path message) throws IOException {
    try {
      return new Attachments(null, new CodePage(Option.GUESS, new ExtractionLog()))
          .read(message)
          .size();
    } catch (InvalidInput e) {
      return 0;
    }
  }

  private List<Member> read(Path message) throws IOException {
    MimeTokenStream tokens =
        new MimeTokenStream(
            LENIENT,
            new EndWatcher(),
            new DefaultBodyDescriptorBuilder(
                null, LenientFieldParser.getParser(), DecodeMonitor.SILENT));
    tokens.setRecursionMode(RecursionMode.M_NO_RECURSE);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(message))) {
      tokens.parse(in);
      for (EntityState state = tokens.getState();
          state != EntityState.T_END_OF_STREAM;
          state = tokens.next()) {
        switch (state) {
          case T_START_HEADER -> startPart();
          case T_FIELD -> readField(tokens);
          case T_START_MULTIPART -> depth++;
          case T_END_MULTIPART -> depth--;
          case T_BODY ->
              readBody((MaximalBodyDescriptor) tokens.getBodyDescriptor(), tokens.getInputStream());
          default -> {}
        }
      }
    } catch (MimeException | MimeIOException | StackOverflowError e) {
      throw new InvalidInput(Fault.describe(e));
    }
    if (cutShort && folder != null) {
      members.add(
          endsInAttachment
              ? new Member.Unreadable(
                  members.remove(members.size() - 1).name(),
                  Loss.cutShort("is cut short with its message"))
              : new Member.Unreadable(
                  "*",
                  Loss.cutShort("stands for whatever followed where the message is cut short")));
    }
    return members;
  }

  /** Hears when the message ends before the mark that closes its outermost list of parts. */
  private final class EndWatcher extends DecodeMonitor {
    @Override
    public boolean warn(String error, String action) {
      cutShort |= depth == 1 && error.contains("ended prematurely");
      return false;
    }
  }

  private void startPart() {
    absent = false;
    rawName = "";
    if (++parts > MAX_PARTS) {
      throw new InvalidInput("it has more than " + MAX_PARTS + " parts");
    }
  }

  private void readField(MimeTokenStream tokens) {
    absent |= ABSENT.matcher(tokens.getField().getName()).matches();
    Matcher raw =
        RAW_NAME.matcher(new String(tokens.getField().getRaw().toByteArray(), ISO_8859_1));
    rawName = raw.find() ? raw.group(1) : rawName;
    if (parts == 1
        && tokens.getField() instanceof DateTimeField date
        && date.getName().equalsIgnoreCase("Date")
        && date.getDate() != null) {
      sent = date.getDate().toInstant();
    }
  }

  private void readBody(MaximalBodyDescriptor part, InputStream raw) throws IOException {
    String given =
        Stream.of(part.getContentDispositionFilename(), part.getContentTypeParameters().get("name"))
            .filter(name -> name != null && !name.isBlank())
            .findFirst()
            .orElse("");
    endsInAttachment =
        !given.isEmpty()
            || "attachment".equalsIgnoreCase(part.getContentDispositionType())
            || !TEXT.matcher(part.getMimeType()).matches()
            || (parts > 2 && part.getContentLocation() != null);
    if (!endsInAttachment) {
      if (folder != null
          && part.getMimeType().equals("text/plain")
          && part.getTransferEncoding().matches("[78]bit|binary")) {
        readText(new Lines(raw));
      }
      return;
    }
    // Old programs wrote a name in their own code page, which the library takes for UTF-8.
    boolean garbled = given.indexOf(0xFFFD) >= 0 && !rawName.isEmpty();
    String name =
        unique(
            nameOf(part, garbled ? codePage.read(rawName.getBytes(ISO_8859_1), WINDOWS) : given));
    if (folder == null || absent || part.getMimeType().equals("message/external-body")) {
      members.add(new Member.Unreadable(name, "was kept outside its message"));
      return;
    }
    Date modified = part.getContentDispositionModificationDate();
    members.add(
        decode(
            name,
            modified == null ? sent : modified.toInstant(),
            part.getContentMD5Raw(),
            out -> TransferEncoding.decode(part.getTransferEncoding(), raw, out)));
    if (part.getMimeType().matches("application/((x-)?pkcs7-mime|pgp-encrypted)|message/partial")) {
      members.add(
          new Member.Unreadable(
              name + "/*", "is encrypted, sealed or spread over several messages"));
    }
  }

  /** Before MIME, files were written into the text. */
  private void readText(Lines lines) throws IOException {
    for (String line = lines.next(); !line.isEmpty(); line = lines.next()) {
      Matcher begin = TransferEncoding.UU_BEGIN.matcher(line);
      if (begin.matches()) {
        members.add(
            decode(
                unique(begin.group(1)), sent, null, out -> TransferEncoding.uudecode(lines, out)));
      } else if (line.startsWith(TransferEncoding.BINHEX_BEGIN)) {
        members.add(
            decode(
                unique("attachment.hqx"),
                sent,
                null,
                out -> TransferEncoding.copyBinHex(lines, out)));
      }
    }
  }

  private interface Decoding {
    void into(OutputStream out) throws IOException;
  }

  private Member decode(
      String name, @Nullable Instant modified, @Nullable String md5, Decoding decoding)
      throws IOException {
    Path file = Trees.prepare(requireNonNull(folder).resolve(Integer.toString(members.size())));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      decoding.into(out);
    } catch (InvalidInput e) {
      return new Member.Unreadable(name, Loss.of(e));
    }
    if (md5 != null && !hasDigest(file, md5.strip())) {
      return new Member.Unreadable(name, "is damaged and fails its MD5 check");
    }
    return new Member.Document(name, Files.size(file), modified, new Member.Staged(file));
  }

  private static boolean hasDigest(Path file, String md5) throws IOException {
    String actual = Digests.of(file, "md5");
    return md5.equalsIgnoreCase(actual)
        || md5.equals(Base64.getEncoder().encodeToString(HexFormat.of().parseHex(actual)));
  }

  private static String nameOf(MaximalBodyDescriptor part, String given) {
    String located =
        Names.base(requireNonNullElse(part.getContentLocation(), "").replaceFirst("[?#].*", ""));
    String extension =
        part.getMimeType().equals("message/rfc822")
            ? ".eml"
            : part.getMimeType().equals("application/ms-tnef")
                ? ".dat"
                : part.getSubType().equals("plain")
                    ? ".txt"
                    : part.getSubType().equals("calendar")
                        ? ".ics"
                        : part.getSubType().matches("[a-z0-9]{2,4}") ? "." + part.getSubType() : "";
    String name =
        !given.isEmpty()
            ? DecoderUtil.decodeEncodedWords(given, DecodeMonitor.SILENT)
            : located.isEmpty() ? "attachment" + extension : located;
    if (extension.equals(".eml") && !name.endsWith(extension)) {
      return name + extension;
    }
    return part.getMimeType().equals("application/applefile")
        ? "._" + name.replaceFirst("^%", "")
        : name;
  }

  /** One message often has several pictures of one name. */
  private String unique(String wanted) {
    String safe = Member.segment(wanted.replace('/', '_').replace('\0', '_'));
    String stem = Names.fit(Names.stem(safe), 220);
    String suffix = Names.fit(Names.suffix(safe), 20);
    String name = safe.getBytes(UTF_8).length <= 255 ? safe : stem + suffix;
    for (int n = 1; !names.add(name); n++) {
      name = stem + "_" + n + suffix;
    }
    return name;
  }
}
