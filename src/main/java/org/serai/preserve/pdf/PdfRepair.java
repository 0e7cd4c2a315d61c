package org.serai.preserve.pdf;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.serai.finding.Finding;
import org.serai.policy.Variable;
import org.serai.support.text.Json;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HostedParser;

/**
 * Makes a PDF into PDF/A-2b, or 3b if it has attachments, without drawing it again. What PDF/A
 * forbids is attached, or else taken out and named by the proof of the copy.
 */
public final class PdfRepair implements HostedParser {
  private record Order(String output, boolean thorough) {}

  public static String order(CommandCall call) {
    return Json.write(
        new Order(call.value(Variable.OUTPUT_LOCATION), call.argument().equals("thorough")));
  }

  @Override
  public String version() {
    return String.valueOf(PDDocument.class.getPackage().getImplementationVersion());
  }

  @Override
  public String parse(Path file, String argument) throws IOException {
    Order order = Json.read(argument, Order.class);
    try (PDDocument document =
        Loader.loadPDF(file.toFile(), IOUtils.createTempFileOnlyStreamCache())) {
      return save(document, order.thorough(), Path.of(order.output()));
    }
  }

  /**
   * Returns its remarks, in the form of a measurement.
   *
   * @param thorough also writes the embedded fonts anew from their outlines, and mends the pages'
   *     content
   */
  public static String save(PDDocument document, boolean thorough, Path output) throws IOException {
    document.setAllSecurityToBeRemoved(true);
    PdfObjects ofSource = new PdfObjects(document);
    ActiveParts active = new ActiveParts(ofSource);
    boolean unlocksReader =
        PdfObjects.child(document.getDocumentCatalog().getCOSObject(), "Perms", "UR3").isPresent();
    int drawn = PdfAnnotations.repair(document);
    PdfObjects objects = new PdfObjects(document);
    PdfStructure.repair(document, objects);
    PdfGraphics.repair(document, objects);
    if (thorough) {
      PdfGraphics.repairInlineImages(document, objects);
    }
    List<String> replaced = PdfFonts.repair(document, objects, thorough);
    List<String> setAside = active.keepIn(document);
    // A clip that only its player named stays as an attachment.
    boolean attaches = PdfAttachments.repair(document, ofSource);
    if (!setAside.isEmpty()) {
      attaches = PdfAttachments.repair(document, new PdfObjects(document));
    }
    PdfXmp.repair(document, objects, attaches ? 3 : 2);
    document.save(output.toFile(), CompressParameters.NO_COMPRESSION);
    return (drawn == 0
            ? ""
            : "remark+=comments or form fields that each viewer drew in its own way now have one fixed look\t"
                + drawn
                + " were drawn\n")
        + (unlocksReader
            ? "remark+=the signature that unlocked the editing tools of Adobe Reader is left out\n"
            : "")
        + (setAside.isEmpty()
            ? ""
            : "remark+=scripts, an XFA form, sounds or 3D models no longer run, as PDF/A allows them only as attachments\t"
                + String.join("; ", setAside)
                + "\n")
        + (replaced.isEmpty()
            ? ""
            : "remark+=installed fonts stand in for those that the source only names\t"
                + Finding.printable(replaced.stream().distinct().collect(joining(", ")))
                + "\n");
  }
}
