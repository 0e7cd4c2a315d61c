package org.serai.preserve.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Keeps as attachments what PDF/A allows nowhere else: scripts, an XFA form, sounds and clips. */
public final class ActiveParts {
  public static final String SCRIPTS_FILE = "scripts of the original.txt";

  private static final Pattern ACTIONS =
      Pattern.compile(
          "JavaScript|Launch|Sound|Movie|ResetForm|SubmitForm|ImportData|Hide|SetOCGState|Rendition|Trans|GoTo3DView|Named|RichMediaExecute");
  private static final String BETWEEN = "\n\f\n";

  /** A file that only a viewer's player or form engine reads. */
  public record Part(String name, List<COSStream> streams) {
    public InputStream open() throws IOException {
      List<InputStream> pieces = new ArrayList<>();
      for (COSStream stream : streams) {
        pieces.add(stream.createInputStream());
      }
      return new SequenceInputStream(Collections.enumeration(pieces));
    }
  }

  private final List<String> actions = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();

  public ActiveParts(PdfObjects objects) {
    for (COSDictionary each : objects.dictionaries()) {
      String kind = PdfObjects.text(each, "S");
      if (ACTIONS.matcher(kind).matches()
          && PdfObjects.child(each, "P").filter(unused -> !kind.equals("Rendition")).isEmpty()) {
        actions.add(
            (kind
                    + "\n"
                    + Stream.of("JS", "N", "F", "T")
                        .map(key -> PdfObjects.text(each, key))
                        .collect(joining())
                        .replace('\f', ' '))
                .strip());
      }
      List<COSStream> form = streams(each, "XFA");
      if (!form.isEmpty()) {
        parts.add(new Part("XFA form.xml", form));
      }
      streams(each, "Sound")
          .forEach(sound -> parts.add(new Part(soundName(sound), List.of(sound))));
      streams(each, "3DD")
          .forEach(
              model ->
                  parts.add(
                      new Part(
                          "model." + PdfObjects.text(model, "Subtype").toLowerCase(Locale.ROOT),
                          List.of(model))));
    }
  }

  private static List<COSStream> streams(COSDictionary owner, String key) {
    COSBase value = owner.getDictionaryObject(key);
    Stream<COSBase> values =
        value instanceof COSArray list
            ? IntStream.range(0, list.size()).mapToObj(list::getObject)
            : Stream.ofNullable(value);
    return values.filter(COSStream.class::isInstance).map(COSStream.class::cast).toList();
  }

  /** A sound is bare samples, so its name says how to play them. */
  private static String soundName(COSStream sound) {
    return "sound, %d Hz, %d channels, %d bits, %s.raw"
        .formatted(
            sound.getInt("R", 0),
            sound.getInt("C", 1),
            sound.getInt("B", 8),
            requireNonNullElse(sound.getNameAsString("E"), "Raw"));
  }

  /** The kind of each script or action, and on the next line what it says. */
  public List<String> actions() {
    return actions;
  }

  public List<Part> parts() {
    return parts;
  }

  public static List<String> actionsIn(byte[] scriptsFile) {
    return List.of(new String(scriptsFile, UTF_8).split(BETWEEN, -1));
  }

  /** Attaches those that the repaired document no longer has, and returns their names. */
  List<String> keepIn(PDDocument document) throws IOException {
    List<String> names = new ArrayList<>();
    if (actions.isEmpty() && parts.isEmpty()) {
      return names;
    }
    List<String> gone = new ArrayList<>(actions);
    new ActiveParts(new PdfObjects(document)).actions.forEach(gone::remove);
    if (!gone.isEmpty()) {
      names.add(
          PdfAttachments.attach(
              document,
              SCRIPTS_FILE,
              new ByteArrayInputStream(String.join(BETWEEN, gone).getBytes(UTF_8))));
    }
    for (Part part : parts) {
      try (InputStream in = part.open()) {
        names.add(PdfAttachments.attach(document, part.name(), in));
      }
    }
    return names;
  }
}
