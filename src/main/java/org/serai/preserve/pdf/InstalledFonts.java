package org.serai.preserve.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.cff.CFFFont;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.OTFParser;
import org.apache.fontbox.ttf.OpenTypeFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;

/** Finds glyphs among the machine's fonts, as fontconfig chooses them for any viewer. */
final class InstalledFonts {
  private static final Map<String, TrueTypeFont> LOADED = new HashMap<>();
  private static final Pattern STYLE =
      Pattern.compile("(?i)(PS)?(MT)?([-,].*|(Bold|Italic|Oblique|Regular)+(MT)?)?$");
  private static final int GRID = 1000;

  /**
   * Most PDFs of a transfer lack the same fonts, yet one that is installed meanwhile must be found.
   */
  private static final long REMEMBERED_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final Map<String, String> SEARCHED = new HashMap<>();
  private static long searchedSince = System.nanoTime();

  private final String pattern;
  private final List<TrueTypeFont> tried = new ArrayList<>();

  /** To stand in for a font that a PDF does not embed. */
  InstalledFonts(PDFont font) {
    String name = requireNonNullElse(font.getName(), "").replaceFirst("^[A-Z]{6}\\+", "");
    Optional<PDFontDescriptor> descriptor = Optional.ofNullable(font.getFontDescriptor());
    String family = STYLE.matcher(name).replaceFirst("").replaceAll("[^A-Za-z0-9 ]", "");
    String kind =
        descriptor.filter(PDFontDescriptor::isFixedPitch).isPresent()
            ? "Courier"
            : descriptor.filter(PDFontDescriptor::isSerif).isPresent() ? "Times" : "Helvetica";
    boolean bold =
        name.matches("(?i).*(bold|black|heavy|demi).*")
            || descriptor.filter(PDFontDescriptor::isForceBold).isPresent();
    boolean italic =
        name.matches("(?i).*(italic|oblique).*")
            || descriptor.filter(PDFontDescriptor::isItalic).isPresent();
    pattern =
        (family.isEmpty() ? "" : family + (name.matches("(?i).*-Narrow.*") ? " Narrow," : ","))
            + kind
            + (bold ? ":bold" : "")
            + (italic ? ":italic" : "");
  }

  /** By the glyph's name, or else by the character that it stands for. */
  Optional<CffWriter.Glyph> find(String name, String text) throws IOException {
    if (tried.isEmpty()) {
      tried.add(match(pattern));
    }
    if (!name.isEmpty()
        && tried.get(0) instanceof OpenTypeFont first
        && first.isPostScript()
        && first.getCFF().getFont().hasGlyph(name)) {
      FontBoxFont named = first.getCFF().getFont();
      return Optional.of(new CffWriter.Glyph(named.getPath(name), named.getWidth(name)));
    }
    if (text.isEmpty()) {
      return Optional.empty();
    }
    int character = text.codePointAt(0);
    for (TrueTypeFont font : tried) {
      if (glyphId(font, character) > 0) {
        return Optional.of(glyph(font, character));
      }
    }
    TrueTypeFont other = match(pattern + ":color=false:charset=" + Integer.toHexString(character));
    if (glyphId(other, character) == 0) {
      return Optional.empty();
    }
    tried.add(other);
    return Optional.of(glyph(other, character));
  }

  private static int glyphId(TrueTypeFont font, int character) throws IOException {
    return font.getUnicodeCmapLookup(false).getGlyphId(character);
  }

  private static CffWriter.Glyph glyph(TrueTypeFont font, int character) throws IOException {
    int id = glyphId(font, character);
    GeneralPath outline;
    if (font instanceof OpenTypeFont open && open.isPostScript()) {
      CFFFont program = open.getCFF().getFont();
      outline =
          program
              .getType2CharString(
                  program.getCharset().isCIDFont() ? program.getCharset().getCIDForGID(id) : id)
              .getPath();
    } else {
      GlyphData data = font.getGlyph().getGlyph(id);
      outline = data == null ? new GeneralPath() : data.getPath();
    }
    float scale = (float) GRID / font.getUnitsPerEm();
    return new CffWriter.Glyph(
        outline.createTransformedShape(AffineTransform.getScaleInstance(scale, scale)),
        font.getAdvanceWidth(id) * scale);
  }

  private static String search(String pattern) throws IOException {
    Process search =
        new ProcessBuilder("fc-match", "--sort", "--format=%{postscriptname} %{file}\\n", pattern)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (InputStream lines = search.getInputStream()) {
      return new String(lines.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.matches("(?i)\\S+.*\\.(ttf|otf|ttc)"))
          .findFirst()
          .orElseThrow(() -> new InvalidInput("cannot: no font is installed; see serai doctor"));
    }
  }

  private static TrueTypeFont match(String pattern) throws IOException {
    if (System.nanoTime() - searchedSince > REMEMBERED_NANOS) {
      SEARCHED.clear();
      searchedSince = System.nanoTime();
    }
    String found = SEARCHED.get(pattern);
    if (found == null) {
      found = search(pattern);
      SEARCHED.put(pattern, found);
    }
    TrueTypeFont font = LOADED.get(found);
    if (font == null) {
      font =
          load(
              found.substring(0, found.indexOf(' ')),
              new File(found.substring(found.indexOf(' ') + 1)));
      LOADED.put(found, font);
    }
    return font;
  }

  /** Fonts are read on demand, so their files stay open for the life of the helper. */
  private static TrueTypeFont load(String name, File file) throws IOException {
    return switch (Names.extension(file.getName())) {
      case "ttc" -> requireNonNull(new TrueTypeCollection(file).getFontByName(name));
      case "otf" -> new OTFParser().parse(new RandomAccessReadBufferedFile(file));
      default -> new TTFParser().parse(new RandomAccessReadBufferedFile(file));
    };
  }
}
