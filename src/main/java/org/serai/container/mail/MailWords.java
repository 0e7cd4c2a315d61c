package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.util.CharsetUtil;
import org.apache.james.mime4j.util.MimeUtil;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;

/** The words of a message's people, subject and text, in the form of a measurement. */
final class MailWords {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

  private MailWords() {}

  /** Of a header's value, encoded or not, in lower case. */
  static Set<String> in(String value) {
    String text = DecoderUtil.decodeEncodedWords(MimeUtil.unfold(value), DecodeMonitor.SILENT);
    return WORD.matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .collect(toCollection(LinkedHashSet::new));
  }

  static String listed(String label, String value) {
    return in(value).stream()
        .map(word -> "metadata+=" + label + "\t" + word + "\n")
        .collect(joining());
  }

  /** Of Internet mail. It writes the plain text to a file. */
  static String ofMessage(Path message, Path text) throws IOException {
    StringBuilder found = new StringBuilder("text=" + text + "\n");
    MimeTokenStream tokens = new MimeTokenStream(Attachments.LENIENT);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(message));
        Writer out = new OutputStreamWriter(Files.newOutputStream(text), UTF_8)) {
      tokens.parse(in);
      for (EntityState state = tokens.getState();
          state != EntityState.T_END_OF_STREAM;
          state = tokens.next()) {
        if (state == EntityState.T_FIELD) {
          found.append(listed("a header", tokens.getField().getBody()));
        } else if (state == EntityState.T_BODY
            && tokens.getBodyDescriptor().getMimeType().equals("text/plain")) {
          String charset = requireNonNullElse(tokens.getBodyDescriptor().getCharset(), "");
          new InputStreamReader(
                  tokens.getDecodedInputStream(),
                  requireNonNullElse(CharsetUtil.lookup(charset), UTF_8))
              .transferTo(out);
        }
      }
    } catch (MimeException e) {
      throw new InvalidInput(Fault.describe(e));
    }
    return found.toString();
  }
}
