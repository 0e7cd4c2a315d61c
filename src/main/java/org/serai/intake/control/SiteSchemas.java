package org.serai.intake.control;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.Element;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The XML schemas that a site keeps in one folder. Nothing is read from anywhere else. */
final class SiteSchemas {
  private static final int MAX_ERRORS = 20;

  /**
   * @param schema its path in the folder
   */
  record Verdict(String schema, List<String> errors) {}

  private record SchemaFile(Path path, String namespace, Set<String> roots) {}

  private final Path folder;
  private final List<SchemaFile> files;
  private final Map<Path, Schema> compiled = new HashMap<>();

  private SiteSchemas(Path folder, List<SchemaFile> files) {
    this.folder = folder;
    this.files = files;
  }

  /** A schema that cannot be read stops the transfer, which is not to blame, until it is mended. */
  static SiteSchemas in(Path folder) throws IOException {
    List<SchemaFile> files = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      Trees.eachFile(
          folder,
          (file, attributes) -> {
            if (TrueNames.of(file).matches("(?is)[^.].*\\.xsd")) {
              files.add(describe(file));
            }
          });
    }
    files.sort(Comparator.comparing(SchemaFile::path).reversed());
    return new SiteSchemas(folder, files);
  }

  private static SchemaFile describe(Path file) throws IOException {
    try {
      Element schema = SafeXml.parse(SafeXml.load(file));
      return new SchemaFile(
          file,
          schema.getAttribute("targetNamespace"),
          SafeXml.all(schema, "element").stream()
              .filter(each -> each.getParentNode().isSameNode(schema))
              .map(each -> each.getAttribute("name"))
              .collect(toSet()));
    } catch (InvalidInput e) {
      throw unusable(file, Fault.describe(e));
    }
  }

  private static Fault unusable(Path file, String cause) {
    return new Fault("the schema " + file + " cannot be used: " + cause);
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  /**
   * By the schema that declares its root element. Of several, the one that it names, or else the
   * last by name.
   */
  Optional<Verdict> check(String xml) {
    if (files.isEmpty()) {
      return Optional.empty();
    }
    Element root = SafeXml.parse(xml);
    List<String> hinted =
        Stream.of("schemaLocation", "noNamespaceSchemaLocation")
            .flatMap(
                hint ->
                    Stream.of(
                        root.getAttributeNS(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, hint)
                            .split("\\s+", -1)))
            .map(Names::base)
            .toList();
    return files.stream()
        .filter(
            file ->
                file.namespace().equals(requireNonNullElse(root.getNamespaceURI(), ""))
                    && file.roots().contains(root.getLocalName()))
        .min(Comparator.comparing(file -> !hinted.contains(TrueNames.of(file.path()))))
        .map(
            file ->
                new Verdict(
                    TrueNames.relative(Trees.parent(folder), file.path()),
                    errorsIn(xml, compiled.computeIfAbsent(file.path(), this::compile))));
  }

  private static List<String> errorsIn(String xml, Schema schema) {
    List<String> errors = new ArrayList<>();
    Validator validator = schema.newValidator();
    validator.setErrorHandler(
        new DefaultHandler() {
          @Override
          public void error(SAXParseException e) {
            if (errors.size() < MAX_ERRORS) {
              errors.add(e.getMessage());
            }
          }
        });
    try {
      validator.validate(new SAXSource(SafeXml.reader(), new InputSource(new StringReader(xml))));
    } catch (SAXException | IOException e) {
      errors.add(e.getMessage());
    }
    return errors;
  }

  private Schema compile(Path file) {
    SchemaFactory factory = SchemaFactory.newDefaultInstance();
    DOMImplementationLS inputs =
        (DOMImplementationLS) SafeXml.parse("<any/>").getOwnerDocument().getImplementation();
    factory.setResourceResolver(
        (type, namespace, publicId, location, base) -> {
          LSInput input = inputs.createLSInput();
          input.setCharacterStream(new StringReader(""));
          if (type.equals(XMLConstants.W3C_XML_SCHEMA_NS_URI)) {
            Optional<Path> part =
                part(
                    requireNonNullElse(namespace, ""),
                    requireNonNullElse(location, ""),
                    base == null ? file : Path.of(URI.create(base)));
            if (part.isEmpty() && location == null) {
              return null;
            }
            Path found =
                part.orElseThrow(
                    () ->
                        unusable(file, "it needs " + location + "; put that file into " + folder));
            input.setCharacterStream(new StringReader(text(found)));
            input.setSystemId(found.toUri().toString());
          }
          return input;
        });
    try {
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      return factory.newSchema(
          new StreamSource(new StringReader(text(file)), file.toUri().toString()));
    } catch (SAXException e) {
      throw unusable(file, SafeXml.explain(e));
    }
  }

  /** An address on the web stands for the file of that name, or else for that of its namespace. */
  private Optional<Path> part(String namespace, String location, Path from) {
    return files.stream()
        .filter(
            file ->
                !file.path().equals(from)
                    && (file.namespace().equals(namespace) || file.namespace().isEmpty()))
        .filter(
            file ->
                TrueNames.of(file.path()).equals(Names.base(location))
                    || (file.namespace().equals(namespace)
                        && files.stream()
                            .noneMatch(
                                other ->
                                    other.path().equals(from)
                                        && other.namespace().equals(namespace))))
        .map(SchemaFile::path)
        .min(
            Comparator.comparing((Path path) -> !TrueNames.of(path).equals(Names.base(location)))
                .thenComparing(path -> !Trees.parent(path).equals(from.getParent())));
  }

  private static String text(Path file) {
    try {
      return SafeXml.load(file).stripLeading();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
