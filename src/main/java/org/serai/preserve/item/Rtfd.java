package org.serai.preserve.item;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toMap;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.serai.container.FileStart;
import org.serai.job.WorkArea;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Entry;

/**
 * Turns a TextEdit document with attachments into one RTF file. No converter but a Mac's reads the
 * bundle.
 */
final class Rtfd {
  static final int MAX_BYTES = 20_000_000;
  private static final long MAX_PIXELS = 16_000_000;
  private static final Pattern ATTACHMENT =
      Pattern.compile(
          "(?s)\\{\\{\\\\NeXTGraphic (.{1,2000}?) \\\\width(\\d{1,7}) \\\\height(\\d{1,7})[^}]*\\}[^}]{0,20}\\}");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\'(\\p{XDigit}{2})|(?:\\\\uc0)?\\\\u(-?\\d{1,5}) ?|\\\\([\\\\{}])");

  private Rtfd() {}

  /**
   * Returns the names of the attachments that it could not put in. Each leaves its name in the
   * text.
   */
  static List<String> flatten(WorkArea area, Entry text, List<Entry> parts, Path target)
      throws IOException {
    Map<String, Entry> byName =
        parts.stream()
            .collect(
                toMap(
                    part -> TrueNames.nfc(Names.base(part.originalName())),
                    part -> part,
                    (one, other) -> one));
    Set<String> lacking = new TreeSet<>(byName.keySet());
    String rtf = Files.readString(area.file(text), ISO_8859_1);
    Matcher attachment = ATTACHMENT.matcher(rtf);
    try (Writer out = Files.newBufferedWriter(target, ISO_8859_1)) {
      int from = 0;
      for (; attachment.find(); from = attachment.end()) {
        out.write(rtf, from, attachment.start() - from);
        String name = TrueNames.nfc(unescape(attachment.group(1)));
        Entry part = byName.get(name);
        if (part != null
            && embed(
                area.file(part),
                "\\picwgoal" + attachment.group(2) + "\\pichgoal" + attachment.group(3),
                out)) {
          lacking.remove(name);
        } else {
          lacking.add(name);
          out.write("{[" + attachment.group(1) + "]}");
        }
      }
      out.write(rtf, from, rtf.length() - from);
    }
    return List.copyOf(lacking);
  }

  private static String unescape(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) != null
                        ? new String(
                            HexFormat.of().parseHex(escape.group(1)),
                            Charset.forName("windows-1252"))
                        : escape.group(2) != null
                            ? String.valueOf((char) Integer.parseInt(escape.group(2)))
                            : escape.group(3)));
  }

  private static boolean embed(Path picture, String size, Writer out) throws IOException {
    boolean isJpeg = FileStart.of(picture).startsWith("\377\330");
    Optional<byte[]> bytes =
        Files.size(picture) > MAX_BYTES
            ? Optional.empty()
            : isJpeg || FileStart.of(picture).startsWith("\211PNG")
                ? Optional.of(Files.readAllBytes(picture))
                : asPng(picture);
    if (bytes.isPresent()) {
      out.write("{\\pict" + (isJpeg ? "\\jpegblip" : "\\pngblip") + size + "\n");
      for (int at = 0; at < bytes.get().length; at += 64) {
        out.write(
            HexFormat.of().formatHex(bytes.get(), at, Math.min(bytes.get().length, at + 64))
                + "\n");
      }
      out.write("}");
    }
    return bytes.isPresent();
  }

  /** A Mac pastes pictures as TIFF, which RTF cannot hold. */
  private static Optional<byte[]> asPng(Path picture) {
    try (ImageInputStream in = new FileImageInputStream(picture.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        return Optional.empty();
      }
      ImageReader reader = readers.next();
      reader.setInput(in);
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      boolean written =
          reader.getNumImages(true) == 1
              && (long) reader.getWidth(0) * reader.getHeight(0) <= MAX_PIXELS
              && ImageIO.write(reader.read(0), "png", png);
      return written ? Optional.of(png.toByteArray()) : Optional.empty();
    } catch (IOException | RuntimeException unreadable) {
      return Optional.empty();
    }
  }
}
