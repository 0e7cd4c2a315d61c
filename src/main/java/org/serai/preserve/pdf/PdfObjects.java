package org.serai.preserve.pdf;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/** Every dictionary and array that can be reached from a PDF's catalogue. */
public final class PdfObjects {
  static final List<String> FONT_PROGRAMS = List.of("FontFile", "FontFile2", "FontFile3");
  private static final int DEEPEST_FIELD = 50;

  private final List<COSDictionary> dictionaries = new ArrayList<>();
  private final List<COSArray> arrays = new ArrayList<>();

  public PdfObjects(PDDocument document) {
    Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<COSBase> open = new ArrayDeque<>(List.of(document.getDocumentCatalog().getCOSObject()));
    while (!open.isEmpty()) {
      COSBase next = resolve(open.pop());
      if (next instanceof COSDictionary dictionary && seen.add(next)) {
        dictionaries.add(dictionary);
        dictionary.getValues().stream().filter(Objects::nonNull).forEach(open::push);
      } else if (next instanceof COSArray array && seen.add(next)) {
        arrays.add(array);
        array.toList().stream().filter(Objects::nonNull).forEach(open::push);
      }
    }
  }

  public List<COSDictionary> dictionaries() {
    return dictionaries;
  }

  /** Puts something else in each place where an array stands. */
  void replaceArrays(Function<COSArray, Optional<COSBase>> replacement) {
    for (COSDictionary dictionary : dictionaries) {
      for (COSName key : List.copyOf(dictionary.keySet())) {
        if (dictionary.getDictionaryObject(key) instanceof COSArray array) {
          replacement.apply(array).ifPresent(other -> dictionary.setItem(key, other));
        }
      }
    }
    for (COSArray outer : arrays) {
      for (int i = 0; i < outer.size(); i++) {
        int index = i;
        if (outer.getObject(i) instanceof COSArray array) {
          replacement.apply(array).ifPresent(other -> outer.set(index, other));
        }
      }
    }
  }

  private static @Nullable COSBase resolve(@Nullable COSBase value) {
    return value instanceof COSObject reference ? reference.getObject() : value;
  }

  /** The name or string under a key, or an empty string. */
  public static String text(COSDictionary dictionary, String key) {
    COSBase value = dictionary.getDictionaryObject(key);
    return value instanceof COSStream stream
        ? stream.toTextString()
        : requireNonNullElse(dictionary.getNameAsString(key), "");
  }

  /** The dictionary at the end of a path of keys. */
  public static Optional<COSDictionary> child(COSDictionary dictionary, String... keys) {
    COSBase value = dictionary;
    for (String key : keys) {
      value = value instanceof COSDictionary parent ? parent.getDictionaryObject(key) : null;
    }
    return value instanceof COSDictionary found ? Optional.of(found) : Optional.empty();
  }

  /** The dictionaries in the array or dictionary under a key. */
  public static List<COSDictionary> children(COSDictionary dictionary, String key) {
    COSBase value = dictionary.getDictionaryObject(key);
    Collection<? extends COSBase> members =
        value instanceof COSArray array
            ? array.toList()
            : value instanceof COSDictionary map ? map.getValues() : List.of();
    return members.stream()
        .map(PdfObjects::resolve)
        .filter(COSDictionary.class::isInstance)
        .map(COSDictionary.class::cast)
        .toList();
  }

  static COSDictionary childOrNew(COSDictionary dictionary, String key) {
    COSDictionary child = child(dictionary, key).orElseGet(COSDictionary::new);
    if (child(dictionary, key).isEmpty()) {
      dictionary.setItem(key, child);
    }
    return child;
  }

  static void remove(COSDictionary dictionary, String... keys) {
    Stream.of(keys).map(COSName::getPDFName).forEach(dictionary::removeItem);
  }

  static COSStream stream(PDDocument document, byte[] content, @Nullable COSName filter)
      throws IOException {
    COSStream stream = document.getDocument().createCOSStream();
    try (OutputStream out = stream.createOutputStream(filter)) {
      out.write(content);
    }
    return stream;
  }

  public static byte[] content(COSStream stream) throws IOException {
    try (InputStream in = stream.createInputStream()) {
      return in.readAllBytes();
    }
  }

  /** As {@link #text}, from a form field or the nearest of its parents. */
  public static String inherited(COSDictionary field, String key) {
    return Stream.iterate(
            Optional.of(field), Optional::isPresent, each -> child(each.orElseThrow(), "Parent"))
        .limit(DEEPEST_FIELD)
        .flatMap(Optional::stream)
        .map(each -> text(each, key))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  public static String attachmentName(COSDictionary file) {
    return Stream.of("UF", "F", "Unix", "DOS", "Mac")
        .map(key -> text(file, key))
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("unnamed");
  }

  public static boolean isEmbedded(COSDictionary font) {
    COSDictionary holder = children(font, "DescendantFonts").stream().findFirst().orElse(font);
    return FONT_PROGRAMS.stream().anyMatch(key -> child(holder, "FontDescriptor", key).isPresent());
  }

  static void rewrite(COSStream stream, byte[] content) throws IOException {
    remove(stream, "Filter", "DecodeParms");
    try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
      out.write(content);
    }
  }
}
