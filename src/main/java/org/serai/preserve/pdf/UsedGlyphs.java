package org.serai.preserve.pdf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontFactory;

/** The character codes that a PDF shows in each of its fonts. */
public final class UsedGlyphs {
  private static final Set<String> SHOWING = Set.of("Tj", "TJ", "'", "\"");
  private static final int INVISIBLE = 3;

  /** The visible codes leave out those that only lie behind a scan, to be searched. */
  public record Use(PDFont font, SortedSet<Integer> codes, Set<Integer> visible) {}

  private record State(Optional<Use> font, boolean visible) {}

  private final Map<COSDictionary, Optional<Use>> uses = new LinkedHashMap<>();
  private final Predicate<COSDictionary> wanted;

  private UsedGlyphs(Predicate<COSDictionary> wanted) {
    this.wanted = wanted;
  }

  public static List<Use> in(
      PDDocument document, PdfObjects objects, Predicate<COSDictionary> wanted) throws IOException {
    UsedGlyphs glyphs = new UsedGlyphs(wanted);
    for (PDPage page : document.getPages()) {
      if (page.getResources() != null && glyphs.hasWantedFont(page.getResources().getCOSObject())) {
        glyphs.read(new PDFStreamParser(page), page.getResources().getCOSObject());
      }
    }
    for (COSDictionary each : objects.dictionaries()) {
      Optional<COSDictionary> resources =
          PdfObjects.child(each, "Resources").filter(glyphs::hasWantedFont);
      if (each instanceof COSStream form && resources.isPresent()) {
        glyphs.read(new PDFStreamParser(PdfObjects.content(form)), resources.get());
      }
    }
    return glyphs.uses.values().stream().flatMap(Optional::stream).toList();
  }

  private boolean hasWantedFont(COSDictionary resources) {
    return PdfObjects.children(resources, "Font").stream().anyMatch(wanted);
  }

  private void read(PDFStreamParser parser, COSDictionary resources) throws IOException {
    Deque<State> saved = new ArrayDeque<>();
    State state = new State(Optional.empty(), true);
    List<COSBase> operands = new ArrayList<>();
    for (Object token = parser.parseNextToken(); token != null; token = parser.parseNextToken()) {
      if (!(token instanceof Operator operator)) {
        operands.add((COSBase) token);
        continue;
      }
      String name = operator.getName();
      COSBase first = operands.isEmpty() ? null : operands.get(0);
      if (name.equals("q")) {
        saved.push(state);
      } else if (name.equals("Q") && !saved.isEmpty()) {
        state = saved.pop();
      } else if (name.equals("Tf") && first instanceof COSName font) {
        state =
            new State(
                PdfObjects.child(resources, "Font", font.getName())
                    .filter(wanted)
                    .flatMap(each -> uses.computeIfAbsent(each, UsedGlyphs::load)),
                state.visible());
      } else if (name.equals("Tr") && first instanceof COSNumber mode) {
        state = new State(state.font(), mode.intValue() != INVISIBLE);
      } else if (SHOWING.contains(name) && state.font().isPresent()) {
        show(
            first instanceof COSArray array ? array.toList() : operands,
            state.font().get(),
            state.visible());
      }
      operands.clear();
    }
  }

  /** A font that cannot be read stays as it is, for the validator to judge. */
  private static Optional<Use> load(COSDictionary font) {
    try {
      return Optional.of(new Use(PDFontFactory.createFont(font), new TreeSet<>(), new HashSet<>()));
    } catch (IOException | RuntimeException unreadable) {
      return Optional.empty();
    }
  }

  private static void show(List<? extends COSBase> operands, Use use, boolean visible)
      throws IOException {
    for (COSBase operand : operands) {
      if (operand instanceof COSString text) {
        for (InputStream bytes = new ByteArrayInputStream(text.getBytes());
            bytes.available() > 0; ) {
          int code = use.font().readCode(bytes);
          use.codes().add(code);
          if (visible) {
            use.visible().add(code);
          }
        }
      }
    }
  }
}
