package org.serai.web.api.contract;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.support.Shipped;
import org.serai.support.text.Json;
import org.springframework.http.HttpStatus;
import org.yaml.snakeyaml.Yaml;

/** Writes the OpenAPI document: openapi-shared.yaml, with the paths of the operations. */
public final class OpenApiDocument {
  private static final Pattern PATH_PARAMETER = Pattern.compile("\\{(\\w+)}");

  private OpenApiDocument() {}

  public static ObjectNode of(List<Declaration> declarations) {
    ObjectNode document = parse(Shipped.text("openapi-shared.yaml"));
    ObjectNode paths = document.putObject("paths");
    for (Declaration declaration : declarations) {
      Operation operation = declaration.operation();
      paths.withObjectProperty(operation.path()).set(operation.verb().key(), describe(declaration));
    }
    return document;
  }

  private static ObjectNode describe(Declaration declaration) {
    Operation operation = declaration.operation();
    ObjectNode node =
        Json.object().put("operationId", declaration.id()).put("summary", operation.summary());
    if (declaration.dialect() == Dialect.ARCHIVEMATICA) {
      node.putArray("tags").add("Archivematica");
    }
    if (operation.caller() == Caller.ANYONE) {
      node.putArray("security");
    } else if (operation.caller() == Caller.ADMINISTRATOR) {
      node.put("x-role", "administrator");
    } else if (operation.caller() == Caller.READER) {
      node.put("x-readers", true);
    }
    ArrayNode parameters = parameters(operation);
    if (!parameters.isEmpty()) {
      node.set("parameters", parameters);
    }
    if (operation.body().shape() != Content.Shape.NONE) {
      node.putObject("requestBody").set("content", content(operation.body()));
    }
    ObjectNode responses = node.putObject("responses");
    responses.set(Integer.toString(operation.status()), success(operation));
    if (declaration.dialect() == Dialect.SERAI) {
      responses.set("default", reference("responses", "problem"));
    }
    return node;
  }

  private static ArrayNode parameters(Operation operation) {
    ArrayNode all = Json.MAPPER.createArrayNode();
    List<String> inPath =
        PATH_PARAMETER.matcher(operation.path()).results().map(found -> found.group(1)).toList();
    for (String name : inPath) {
      all.add(
          Stream.of(operation.parameters())
              .filter(declared -> declared.name().equals(name))
              .findFirst()
              .map(declared -> parameter(declared, true))
              .orElseGet(() -> parameter(name, "path", true, Content.STRING)));
    }
    Stream.of(operation.parameters())
        .filter(declared -> !inPath.contains(declared.name()))
        .forEach(declared -> all.add(parameter(declared, false)));
    if (operation.reply().shape() == Content.Shape.PAGE) {
      all.add(reference("parameters", "offset")).add(reference("parameters", "limit"));
    }
    return all;
  }

  private static ObjectNode parameter(Parameter declared, boolean inPath) {
    if (declared.shared()) {
      return reference("parameters", declared.name());
    }
    ObjectNode node =
        parameter(
            declared.name(),
            inPath ? "path" : "query",
            inPath || declared.required(),
            declared.schema());
    return declared.description().isEmpty()
        ? node
        : node.put("description", declared.description());
  }

  private static ObjectNode parameter(String name, String place, boolean required, String schema) {
    ObjectNode node = Json.object().put("name", name).put("in", place);
    if (required) {
      node.put("required", true);
    }
    return node.set("schema", schema(schema));
  }

  private static ObjectNode success(Operation operation) {
    return operation.reply().shape() == Content.Shape.NONE
        ? Json.object().put("description", "Done")
        : Json.object()
            .put("description", HttpStatus.valueOf(operation.status()).getReasonPhrase())
            .set("content", content(operation.reply()));
  }

  private static ObjectNode content(Content content) {
    ObjectNode media = Json.object();
    if (!content.schema().isEmpty()) {
      ObjectNode one = schema(content.schema());
      media.set(
          "schema",
          switch (content.shape()) {
            case NONE, ONE -> one;
            case ARRAY -> arrayOf(one);
            case PAGE -> pageOf(one);
          });
    }
    return Json.object().set(content.type(), media);
  }

  private static ObjectNode arrayOf(ObjectNode item) {
    return Json.object().put("type", "array").set("items", item);
  }

  private static ObjectNode pageOf(ObjectNode item) {
    ObjectNode page = Json.object();
    page.putArray("allOf").add(schema("Page"));
    page.putObject("properties").set("items", arrayOf(item));
    return page;
  }

  private static ObjectNode schema(String nameOrYaml) {
    return nameOrYaml.startsWith("{") ? parse(nameOrYaml) : reference("schemas", nameOrYaml);
  }

  private static ObjectNode reference(String kind, String name) {
    return Json.object().put("$ref", "#/components/" + kind + "/" + name);
  }

  private static ObjectNode parse(String yaml) {
    return Json.MAPPER.valueToTree(new Yaml().load(yaml));
  }
}
