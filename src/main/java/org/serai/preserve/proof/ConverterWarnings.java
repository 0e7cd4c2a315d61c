package org.serai.preserve.proof;

import java.util.List;
import java.util.regex.Pattern;
import org.serai.policy.Trait;
import org.serai.tool.ToolResult;

/** Reads a converter's own words for what it dropped, whoever wrote the script that ran it. */
final class ConverterWarnings {
  private record Loss(Pattern said, String what, Trait trait) {
    Loss(String said, String what, Trait trait) {
      this(Pattern.compile(said), what, trait);
    }
  }

  private static final List<Loss> LOSSES =
      List.of(
          new Loss(
              "annotation will not be present in output|annotation.*not permitted in PDF/A",
              "annotations that PDF/A does not allow",
              Trait.COMMENTS),
          new Loss(
              "cannot be represented in XMP.*discarding DOCINFO|discarding DOCINFO",
              "document properties that Ghostscript dropped",
              Trait.METADATA),
          new Loss(
              "Output may be incorrect|Page drawing error",
              "what Ghostscript could not draw",
              Trait.LOOK),
          new Loss(
              "[Ss]ubstitut\\w+ (CID )?font|Loading CIDFont .* substitute",
              "a font, for which another stands in",
              Trait.FEATURES),
          new Loss(
              "New (audio|video|subtitle) stream \\d+:\\d+ at pos",
              "a stream that starts part of the way through",
              Trait.STREAMS),
          new Loss(
              "[Ee]rror while decoding|concealing \\d+ DC|[Cc]orrupt (decoded frame|input packet)|ac-tex damaged|[Pp]acket corrupt|File ended prematurely|partial file",
              "what is damaged in the source or cut off at a split",
              Trait.DURATION),
          new Loss(
              "[Pp]remature end of|Corrupt JPEG data|[Uu]nexpected end-of-file|[Nn]ot enough pixel data|[Ii]nsufficient image data",
              "the part of the picture that is damaged or cut off in the source",
              Trait.LOOK),
          new Loss(
              "unknown type: svg:|[Uu]nsupported (SVG )?element",
              "drawing elements that the converter does not know",
              Trait.LOOK));

  private ConverterWarnings() {}

  /** With the lines that the script printed itself, in the form of a measurement. */
  static Measurement in(ToolResult result) {
    Measurement said = Measurement.read(result.stdout());
    String all = (result.stdout() + " " + result.stderr()).replaceAll("\\s+", " ");
    LOSSES.stream()
        .filter(loss -> loss.said().matcher(all).find())
        .forEach(loss -> said.add(Measurement.LACKS, loss.what(), loss.trait()));
    return said;
  }
}
