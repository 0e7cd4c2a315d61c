package org.serai.preserve.pdf;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** Takes out the actions and settings that PDF/A forbids, and completes the layers. */
final class PdfStructure {
  private static final Set<String> ALLOWED_ACTIONS =
      Set.of("GoTo", "GoToR", "GoToE", "Thread", "URI", "SubmitForm");
  private static final Set<String> ALLOWED_NAMES =
      Set.of("NextPage", "PrevPage", "FirstPage", "LastPage");

  private PdfStructure() {}

  static void repair(PDDocument document, PdfObjects objects) throws IOException {
    COSDictionary catalogue = document.getDocumentCatalog().getCOSObject();
    document.getDocument().setVersion(Math.max(1.4f, Math.min(1.7f, document.getVersion())));
    COSArray id = document.getDocument().getDocumentID();
    if (id != null
        && (id.size() != 2
            || !id.toList().stream()
                .allMatch(part -> part instanceof COSString text && text.getBytes().length > 0))) {
      PdfObjects.remove(document.getDocument().getTrailer(), "ID");
    }
    PdfObjects.remove(catalogue, "Version", "Perms", "NeedsRendering", "Requirements", "AA");
    PdfObjects.child(catalogue, "Names")
        .ifPresent(names -> PdfObjects.remove(names, "JavaScript", "AlternatePresentations"));
    document.getPages().forEach(page -> PdfObjects.remove(page.getCOSObject(), "AA", "PresSteps"));
    for (COSDictionary each : objects.dictionaries()) {
      for (String key : List.of("A", "OpenAction", "Next", "PA")) {
        if (PdfObjects.child(each, key).filter(PdfStructure::isForbiddenAction).isPresent()
            || (key.equals("Next")
                && PdfObjects.children(each, key).stream().anyMatch(PdfStructure::isForbiddenAction)
                && each.getDictionaryObject(key) instanceof COSArray)) {
          PdfObjects.remove(each, key);
        }
      }
      if (each instanceof COSStream stream) {
        replaceLzw(stream);
      }
    }
    PdfObjects.child(catalogue, "OCProperties").ifPresent(PdfStructure::completeLayers);
  }

  private static boolean isForbiddenAction(COSDictionary action) {
    String kind = PdfObjects.text(action, "S");
    boolean isAction = !kind.isEmpty() && PdfObjects.text(action, "Type").matches("|Action");
    return isAction
        && !ALLOWED_ACTIONS.contains(kind)
        && !(kind.equals("Named") && ALLOWED_NAMES.contains(PdfObjects.text(action, "N")));
  }

  private static void replaceLzw(COSStream stream) throws IOException {
    List<COSName> filters = new PDStream(stream).getFilters();
    if (filters.contains(COSName.LZW_DECODE) || filters.contains(COSName.CRYPT)) {
      PdfObjects.rewrite(stream, PdfObjects.content(stream));
    }
  }

  /** Each arrangement of layers needs a name of its own, and a list of them all. */
  private static void completeLayers(COSDictionary properties) {
    Set<String> names = new HashSet<>();
    for (COSDictionary arrangement :
        Stream.concat(
                PdfObjects.child(properties, "D").stream(),
                PdfObjects.children(properties, "Configs").stream())
            .toList()) {
      PdfObjects.remove(arrangement, "AS");
      String name = PdfObjects.text(arrangement, "Name");
      if (name.isEmpty() || !names.add(name)) {
        name = (name + " Layers " + (names.size() + 1)).strip();
        names.add(name);
        arrangement.setString("Name", name);
      }
      if (arrangement.getDictionaryObject("Order") instanceof COSArray order) {
        Set<COSBase> listed = Collections.newSetFromMap(new IdentityHashMap<>());
        collect(order, listed);
        PdfObjects.children(properties, "OCGs").stream().filter(listed::add).forEach(order::add);
      }
    }
  }

  private static void collect(COSArray order, Set<COSBase> listed) {
    for (int i = 0; i < order.size(); i++) {
      if (listed.add(order.getObject(i)) && order.getObject(i) instanceof COSArray nested) {
        collect(nested, listed);
      }
    }
  }
}
