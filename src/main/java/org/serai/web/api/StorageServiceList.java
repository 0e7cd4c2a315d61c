package org.serai.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.journal.Page;
import org.serai.support.text.Json;
import org.serai.support.text.Values;

/** A list as the Storage Service pages it. */
record StorageServiceList(ApiCall call, String path) {
  private static final int DEFAULT_LIMIT = 20;
  private static final int MAX_LIMIT = 1000;

  /** Some clients send a stray {}. */
  private static final Set<String> NO_FILTERS =
      Set.of("limit", "offset", "format", "username", "api_key", "", "{}");

  /** A filter that was ignored would give a script packages that it did not ask for. */
  void allowOnly(String... filters) {
    for (String name : call.queries().keySet()) {
      if (!NO_FILTERS.contains(name) && !List.of(filters).contains(name)) {
        throw new BadRequest(
            "The '"
                + name
                + "' field does not allow filtering. These do: "
                + String.join(", ", filters));
      }
    }
  }

  Page page() {
    int limit = Values.number(call.query("limit", Integer.toString(DEFAULT_LIMIT)));
    return new Page(
        Values.number(call.query("offset", "0")),
        limit == 0 ? MAX_LIMIT : Math.min(limit, MAX_LIMIT));
  }

  /** Answers with those whose fields have the values that the query gives them. */
  void replyFiltered(List<ObjectNode> all, String... filters) throws IOException {
    allowOnly(filters);
    replyMatching(all, filters);
  }

  void replyMatching(List<ObjectNode> all, String... filters) throws IOException {
    List<ObjectNode> kept =
        all.stream()
            .filter(
                item ->
                    Stream.of(filters)
                        .allMatch(
                            field ->
                                call.query(field).isEmpty()
                                    || call.query(field)
                                        .equalsIgnoreCase(item.path(field).asText())))
            .toList();
    reply(page().of(kept), kept.size());
  }

  void reply(List<ObjectNode> objects, long total) throws IOException {
    Page page = page();
    ObjectNode reply = Json.object();
    reply
        .putObject("meta")
        .put("limit", page.size())
        .put(
            "next",
            page.offset() + page.size() < total ? linkTo(page.offset() + page.size()) : null)
        .put("offset", page.offset())
        .put(
            "previous", page.offset() > 0 ? linkTo(Math.max(0, page.offset() - page.size())) : null)
        .put("total_count", total);
    reply.putArray("objects").addAll(objects);
    call.reply(reply);
  }

  /** It repeats a key that came in the query, because clients follow it as it is. */
  private String linkTo(long offset) {
    Map<String, List<String>> query = new LinkedHashMap<>(call.queries());
    query.remove("");
    query.put("limit", List.of(Integer.toString(page().size())));
    query.put("offset", List.of(Long.toString(offset)));
    return path
        + query.entrySet().stream()
            .map(
                each ->
                    URLEncoder.encode(each.getKey(), UTF_8)
                        + "="
                        + URLEncoder.encode(each.getValue().get(0), UTF_8))
            .collect(joining("&", "?", ""));
  }
}
