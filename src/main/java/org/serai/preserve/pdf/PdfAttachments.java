package org.serai.preserve.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Describes attached files as PDF/A-3 demands. */
final class PdfAttachments {
  private PdfAttachments() {}

  /** Returns whether there are any. */
  static boolean repair(PDDocument document, PdfObjects objects) {
    COSDictionary catalogue = document.getDocumentCatalog().getCOSObject();
    List<COSDictionary> associated = new ArrayList<>(PdfObjects.children(catalogue, "AF"));
    List<COSDictionary> files =
        objects.dictionaries().stream()
            .filter(each -> !PdfObjects.children(each, "EF").isEmpty())
            .toList();
    for (COSDictionary file : files) {
      String name = PdfObjects.attachmentName(file);
      file.setName("Type", "Filespec");
      file.setDirect(false);
      Stream.of("F", "UF")
          .filter(key -> PdfObjects.text(file, key).isEmpty())
          .forEach(key -> file.setString(key, name));
      if (!file.containsKey("AFRelationship")) {
        file.setName("AFRelationship", "Unspecified");
      }
      PdfObjects.children(file, "EF").stream()
          .filter(content -> !PdfObjects.text(content, "Subtype").matches("[-\\w+.]+/[-\\w+.]+"))
          .forEach(content -> content.setName("Subtype", "application/octet-stream"));
      if (!associated.contains(file)) {
        associated.add(file);
      }
    }
    if (!files.isEmpty()) {
      catalogue.setItem("AF", new COSArray(associated));
    }
    return !files.isEmpty();
  }
}
