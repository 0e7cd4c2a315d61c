package org.serai.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.finding.Fault;
import org.serai.journal.Page;
import org.serai.service.Downloads;
import org.serai.service.Submissions;
import org.serai.support.disk.Space;
import org.serai.support.text.Json;
import org.serai.support.text.UrlText;
import org.serai.support.text.Values;
import org.serai.web.account.Account;

/** One request to the API, and the means to answer it. */
public final class ApiCall {
  /** The request attribute that holds the caller's {@link Account}. */
  public static final String ACCOUNT = "serai.account";

  /** The request attribute that holds the request with its body and headers. */
  public static final String RAW = "serai.request";

  private static final int DEFAULT_PAGE = 50;
  private static final int MAX_PAGE = 1000;
  private static final int MAX_BODY = 16_000_000;

  private final Message message;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final int declaredStatus;
  private final Map<String, List<String>> query;

  /** A part of a list. {@code next} is the offset of the following part, if there is one. */
  public record Paged<T>(List<T> items, long offset, int limit, @Nullable Long next) {}

  ApiCall(
      Message message,
      HttpServletRequest routed,
      HttpServletResponse response,
      int declaredStatus) {
    this.declaredStatus = declaredStatus;
    this.message = message;
    this.request = (HttpServletRequest) routed.getAttribute(RAW);
    this.response = response;
    this.query = parseForm(requireNonNullElse(request.getQueryString(), ""));
  }

  /** Unlike the servlet API, this never consumes a body that is not a form after all. */
  public static Map<String, List<String>> parseForm(String encoded) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    for (String pair : encoded.split("&", -1)) {
      List<String> parts = Stream.of(pair.split("=", 2)).map(UrlText::fromQuery).toList();
      fields
          .computeIfAbsent(parts.get(0), unused -> new ArrayList<>())
          .add(parts.size() > 1 ? parts.get(1) : "");
    }
    return fields;
  }

  String by() {
    return account().name();
  }

  Account account() {
    return (Account) request.getAttribute(ACCOUNT);
  }

  /** A parameter of the route's path. */
  String path(String name) {
    return UrlText.fromPath(requireNonNullElse(message.getHeader(name, String.class), ""));
  }

  String query(String name) {
    return query(name, "");
  }

  String query(String name, String otherwise) {
    return query.getOrDefault(name, List.of(otherwise)).get(0);
  }

  List<String> queries(String name) {
    return query.getOrDefault(name, List.of());
  }

  String header(String name) {
    return requireNonNullElse(request.getHeader(name), "");
  }

  void setHeader(String name, String value) {
    response.setHeader(name, value);
  }

  Submissions.Upload upload(String name) {
    return new Submissions.Upload(name, request::getInputStream);
  }

  byte[] bytes() throws IOException {
    byte[] body = request.getInputStream().readNBytes(MAX_BODY + 1);
    if (body.length > MAX_BODY) {
      throw new BadRequest("the body is larger than " + Space.readable(MAX_BODY));
    }
    return body;
  }

  /** The fields of a posted form. */
  record Form(Map<String, List<String>> fields) {
    List<String> all(String name) {
      return fields.getOrDefault(name, List.of());
    }

    String first(String name) {
      return all(name).stream().findFirst().orElse("");
    }
  }

  Form form() throws IOException {
    return new Form(parseForm(new String(bytes(), UTF_8)));
  }

  /** All parameters of the query, in order. */
  Map<String, List<String>> queries() {
    return query;
  }

  JsonNode json() throws IOException {
    try {
      JsonNode body = Json.MAPPER.readTree(bytes());
      if (!body.isObject()) {
        throw new BadRequest("the body must be a JSON object");
      }
      return body;
    } catch (JsonProcessingException e) {
      throw new BadRequest("the body is not JSON: " + Json.explain(e));
    }
  }

  /** The fields of an object as text. An array's items are joined with commas. */
  static Map<String, String> texts(JsonNode object) {
    Map<String, String> texts = new LinkedHashMap<>();
    object
        .properties()
        .forEach(
            field ->
                texts.put(
                    field.getKey(),
                    field.getValue().isArray()
                        ? field
                            .getValue()
                            .valueStream()
                            .map(JsonNode::asText)
                            .collect(joining(", "))
                        : field.getValue().asText("")));
    return texts;
  }

  /** Answers with the part of a list that {@code offset} and {@code limit} ask for. */
  <T> void page(Function<Page, List<T>> list) throws IOException {
    Page page = page();
    Page.Part<T> part = page.read(list);
    reply(
        new Paged<>(
            part.items(),
            page.offset(),
            page.size(),
            part.more() ? Long.valueOf(page.offset() + page.size()) : null));
  }

  Page page() {
    int limit = Values.number(query("limit", Integer.toString(DEFAULT_PAGE)));
    if (limit < 1 || limit > MAX_PAGE) {
      throw new BadRequest("limit must be from 1 to " + MAX_PAGE);
    }
    return new Page(Values.number(query("offset", "0")), limit);
  }

  <T> void pageOf(List<T> all) throws IOException {
    page(page -> page.of(all));
  }

  /** Answers in JSON, with the status that the operation declares. */
  void reply(Object body) throws IOException {
    reply(declaredStatus, body);
  }

  void reply(int status, Object body) throws IOException {
    Replies.send(response, status, "application/json", Json.write(body));
  }

  /** The same, for a body with a list of any length. */
  void replyAsItGoes(Object body) throws IOException {
    response.setStatus(declaredStatus);
    response.setContentType("application/json");
    Writer out = new OutputStreamWriter(response.getOutputStream(), UTF_8);
    Json.write(body, out);
    out.flush();
  }

  void reply(String mediaType, String text) throws IOException {
    Replies.send(response, declaredStatus, mediaType, text);
  }

  void reply(Downloads.Download download) throws IOException {
    Replies.send(response, download);
  }

  void done() throws IOException {
    response.setStatus(204);
    response.flushBuffer();
  }

  void fail(Exception cause) throws IOException {
    if (response.isCommitted()) {
      throw new IOException("the reply broke off", cause);
    }
    response.reset();
    Replies.problem(
        request.getRequestURI(), response, Replies.statusOf(cause), Fault.describe(cause));
  }
}
