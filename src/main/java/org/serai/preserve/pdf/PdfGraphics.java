package org.serai.preserve.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.serai.support.ColourProfiles;

/** Defines every colour by a profile, and takes out the settings that are for one printer only. */
final class PdfGraphics {

  private static final Map<Integer, String> SPACES = Map.of(1, "GRAY", 3, "RGB |Lab ", 4, "CMYK");
  private static final Map<Integer, COSName> DEVICE_SPACES =
      Map.of(1, COSName.DEVICEGRAY, 3, COSName.DEVICERGB, 4, COSName.DEVICECMYK);
  private static final String INTENTS =
      "|RelativeColorimetric|AbsoluteColorimetric|Perceptual|Saturation";
  private static final Pattern SMOOTHED_INLINE =
      Pattern.compile(
          "(\\bBI\\s*/[^()]{0,300}?)/(?:I|Interpolate)\\s+true(?=[^()]{0,300}?\\sID\\s)");
  private static final int PROFILE_HEADER = 20;

  private PdfGraphics() {}

  static void repair(PDDocument document, PdfObjects objects) throws IOException {
    Map<String, COSArray> inks = new HashMap<>();
    objects.replaceArrays(array -> colourSpace(array, inks));
    COSStream intent = outputIntent(document);
    COSDictionary defaults = new COSDictionary();
    if (intent.getInt(COSName.N) != 3) {
      defaults.setItem("DefaultRGB", iccBased(srgb(document)));
    }
    if (intent.getInt(COSName.N) != 4) {
      defaults.setItem("DefaultCMYK", iccBased(profile(document, ColourProfiles.cmyk(), 4)));
    }
    giveOwnResources(document, objects);
    for (COSDictionary each : objects.dictionaries()) {
      PdfObjects.child(each, "Resources")
          .ifPresent(
              resources -> {
                COSDictionary spaces = PdfObjects.childOrNew(resources, "ColorSpace");
                defaults.keySet().stream()
                    .filter(name -> !spaces.containsKey(name))
                    .forEach(name -> spaces.setItem(name, defaults.getItem(name)));
              });
      PdfObjects.children(each, "ExtGState")
          .forEach(state -> repairState(state, intent.getInt(COSName.N) == 4));
      if (each instanceof COSStream && PdfObjects.text(each, "Subtype").matches("Image|Form")) {
        PdfObjects.remove(each, "Interpolate", "Alternates", "OPI", "Ref", "PS", "Subtype2");
        removeUnless(each, "Intent", INTENTS);
      }
    }
  }

  /** Pictures inside a page's own content may not ask to be smoothed either. */
  static void repairInlineImages(PDDocument document, PdfObjects objects) throws IOException {
    List<COSStream> drawings = new ArrayList<>();
    document
        .getPages()
        .forEach(
            page ->
                page.getContentStreams()
                    .forEachRemaining(each -> drawings.add(each.getCOSObject())));
    objects.dictionaries().stream()
        .filter(each -> each instanceof COSStream && each.containsKey(COSName.BBOX))
        .forEach(each -> drawings.add((COSStream) each));
    for (COSStream drawing : drawings) {
      Matcher smoothed =
          SMOOTHED_INLINE.matcher(new String(PdfObjects.content(drawing), ISO_8859_1));
      if (smoothed.find()) {
        PdfObjects.rewrite(drawing, smoothed.replaceAll("$1").getBytes(ISO_8859_1));
      }
    }
  }

  private static void repairState(COSDictionary state, boolean deviceCmyk) {
    PdfObjects.remove(state, "TR", "TR2", "HT", "HTP", "HTO");
    removeUnless(state, "RI", INTENTS);
    if (!deviceCmyk) {
      PdfObjects.remove(state, "OPM");
    }
  }

  private static void removeUnless(COSDictionary dictionary, String key, String allowed) {
    if (!PdfObjects.text(dictionary, key).matches(allowed)) {
      PdfObjects.remove(dictionary, key);
    }
  }

  /** PDF/A lets no page or form borrow its resources. */
  private static void giveOwnResources(PDDocument document, PdfObjects objects) {
    for (PDPage page : document.getPages()) {
      page.setResources(requireNonNullElse(page.getResources(), new PDResources()));
    }
    for (COSDictionary each : objects.dictionaries()) {
      PdfObjects.children(each, "XObject").stream()
          .filter(
              form ->
                  PdfObjects.text(form, "Subtype").equals("Form")
                      && !form.containsKey(COSName.RESOURCES))
          .forEach(form -> form.setItem(COSName.RESOURCES, withoutForms(each)));
    }
    COSDictionary ofFields =
        PdfObjects.child(document.getDocumentCatalog().getCOSObject(), "AcroForm", "DR")
            .orElseGet(COSDictionary::new);
    objects.dictionaries().stream()
        .filter(
            each ->
                each instanceof COSStream
                    && each.containsKey(COSName.BBOX)
                    && !each.containsKey(COSName.RESOURCES))
        .forEach(form -> form.setItem(COSName.RESOURCES, withoutForms(ofFields)));
  }

  /** A form among its own resources would send some readers round in circles. */
  private static COSDictionary withoutForms(COSDictionary resources) {
    COSDictionary copy = new COSDictionary(resources);
    COSDictionary images = new COSDictionary();
    PdfObjects.child(resources, "XObject")
        .ifPresent(
            all ->
                all.keySet().stream()
                    .filter(
                        name ->
                            PdfObjects.child(all, name.getName())
                                .filter(each -> PdfObjects.text(each, "Subtype").equals("Image"))
                                .isPresent())
                    .forEach(name -> images.setItem(name, all.getItem(name))));
    copy.setItem(COSName.XOBJECT, images);
    return copy;
  }

  /** Viewers pass over a profile that does not fit, and take one ink's first definition. */
  private static Optional<COSBase> colourSpace(COSArray array, Map<String, COSArray> inks) {
    if (array.size() == 2
        && COSName.ICCBASED.equals(array.getObject(0))
        && array.getObject(1) instanceof COSStream profile
        && !isSound(profile, "prtr|mntr|scnr|spac")) {
      return Optional.ofNullable(DEVICE_SPACES.get(profile.getInt(COSName.N)));
    }
    if (array.size() == 4
        && COSName.SEPARATION.equals(array.getObject(0))
        && array.getObject(1) instanceof COSName ink) {
      return Optional.ofNullable(inks.putIfAbsent(ink.getName(), array))
          .filter(first -> !first.equals(array))
          .map(COSBase.class::cast);
    }
    return Optional.empty();
  }

  private static boolean isSound(COSStream profile, String deviceClasses) {
    try (InputStream in = profile.createInputStream()) {
      String header = new String(in.readNBytes(PROFILE_HEADER), ISO_8859_1);
      return header.length() == PROFILE_HEADER
          && header.charAt(8) < 5
          && header.substring(12, 16).matches(deviceClasses)
          && header.substring(16).matches(SPACES.getOrDefault(profile.getInt(COSName.N), ""));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The profile of the printer that the file was made for, or else sRGB. */
  private static COSStream outputIntent(PDDocument document) throws IOException {
    COSDictionary catalogue = document.getDocumentCatalog().getCOSObject();
    List<COSDictionary> intents = new ArrayList<>(PdfObjects.children(catalogue, "OutputIntents"));
    Optional<COSStream> own =
        intents.stream()
            .map(each -> each.getCOSStream(COSName.DEST_OUTPUT_PROFILE))
            .filter(each -> each != null && isSound(each, "prtr|mntr"))
            .findFirst();
    COSStream profile = own.isPresent() ? own.get() : srgb(document);
    for (COSDictionary each : intents) {
      PdfObjects.remove(each, "DestOutputProfileRef");
      if (each.containsKey(COSName.DEST_OUTPUT_PROFILE)) {
        each.setItem(COSName.DEST_OUTPUT_PROFILE, own.orElse(null));
      }
    }
    intents.removeIf(each -> PdfObjects.text(each, "S").equals("GTS_PDFA1"));
    COSDictionary intent = new COSDictionary();
    intent.setName("Type", "OutputIntent");
    intent.setName("S", "GTS_PDFA1");
    intent.setString("OutputConditionIdentifier", own.isPresent() ? "Custom" : "sRGB");
    intent.setItem(COSName.DEST_OUTPUT_PROFILE, profile);
    intents.add(intent);
    catalogue.setItem(COSName.OUTPUT_INTENTS, new COSArray(intents));
    return profile;
  }

  private static COSStream srgb(PDDocument document) throws IOException {
    return profile(document, ColourProfiles.srgb(), 3);
  }

  private static COSStream profile(PDDocument document, byte[] data, int components)
      throws IOException {
    COSStream profile = PdfObjects.stream(document, data, COSName.FLATE_DECODE);
    profile.setInt(COSName.N, components);
    return profile;
  }

  private static COSArray iccBased(COSStream profile) {
    return new COSArray(List.of(COSName.ICCBASED, profile));
  }
}
