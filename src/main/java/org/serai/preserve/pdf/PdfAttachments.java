package org.serai.preserve.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.serai.support.disk.Names;

/** Attaches files to a PDF, and describes all that are attached as PDF/A-3 demands. */
public final class PdfAttachments {
  /** The name under which a preservation copy keeps the hidden text of its document. */
  public static final String HIDDEN_TEXT = "hidden text of the original.txt";

  private static final int DEEPEST_TREE = 16;

  private PdfAttachments() {}

  /** Returns the name that it got, which no other attachment has. */
  public static String attach(PDDocument document, String wanted, InputStream content)
      throws IOException {
    COSDictionary tree =
        PdfObjects.childOrNew(
            PdfObjects.childOrNew(document.getDocumentCatalog().getCOSObject(), "Names"),
            "EmbeddedFiles");
    SortedMap<String, COSBase> files = new TreeMap<>();
    collect(tree, files, 0);
    String name = wanted;
    for (int number = 2; files.containsKey(name); number++) {
      name = Names.stem(wanted) + "-" + number + Names.suffix(wanted);
    }
    PDComplexFileSpecification file = new PDComplexFileSpecification();
    file.setFileUnicode(name);
    file.setEmbeddedFile(new PDEmbeddedFile(document, content, COSName.FLATE_DECODE));
    files.put(name, file.getCOSObject());
    COSArray pairs = new COSArray();
    files.forEach(
        (key, value) -> {
          pairs.add(new COSString(key));
          pairs.add(value);
        });
    tree.clear();
    tree.setItem(COSName.NAMES, pairs);
    return name;
  }

  private static void collect(COSDictionary node, Map<String, COSBase> files, int depth) {
    if (node.getDictionaryObject(COSName.NAMES) instanceof COSArray pairs) {
      for (int i = 0; i + 1 < pairs.size(); i += 2) {
        String key = pairs.getString(i, "");
        files.put(files.containsKey(key) ? key + files.size() : key, pairs.get(i + 1));
      }
    }
    for (COSDictionary kid :
        depth < DEEPEST_TREE ? PdfObjects.children(node, "Kids") : List.<COSDictionary>of()) {
      collect(kid, files, depth + 1);
    }
  }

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
