package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ADMINISTRATOR;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Content.Shape.PAGE;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;
import static org.serai.web.api.contract.Verb.PUT;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.serai.policy.PolicyEditor;
import org.serai.policy.PolicyHistory;
import org.serai.policy.Registry;
import org.serai.policy.Section;
import org.serai.service.PolicyPlanning;
import org.serai.support.text.Values;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** The Format Policy Registry. An id is a query parameter, because a PUID holds a slash. */
record PolicyApi(PolicyPlanning planning) implements Operations.Group {

  @Operation(
      verb = GET,
      path = "/api/v1/policy/{section}",
      caller = ARCHIVIST,
      summary = "The rules, commands, formats, groups, tools or identification-rules",
      parameters = {@Parameter(name = "q"), @Parameter(name = "purpose")},
      reply = @Content(shape = PAGE, schema = "PolicyItem"))
  void listPolicyItems(ApiCall call) throws IOException {
    Registry registry = planning.registry();
    call.page(
        page ->
            page.of(registry.rows(section(call), call.query("q"), call.query("purpose"))).stream()
                .flatMap(row -> registry.detail(section(call), row.id()).stream())
                .toList());
  }

  @Operation(
      verb = GET,
      path = "/api/v1/policy/{section}/item",
      caller = ARCHIVIST,
      summary = "One item of the policy",
      parameters = @Parameter(name = "id", required = true),
      reply = @Content(schema = "PolicyItem"))
  void getPolicyItem(ApiCall call) throws IOException {
    call.reply(planning.detail(section(call), call.query("id")));
  }

  @Operation(
      verb = PUT,
      path = "/api/v1/policy/{section}/item",
      caller = ADMINISTRATOR,
      summary = "Creates, changes, enables or disables an item. 409 if its version is stale.",
      parameters = @Parameter(name = "id", required = true),
      body = @Content(schema = "PolicyEdit"),
      reply = @Content(schema = "PolicyItem"))
  void savePolicyItem(ApiCall call) throws IOException {
    JsonNode body = call.json();
    call.reply(
        planning.save(
            section(call),
            call.query("id"),
            ApiCall.texts(body.path("fields")),
            body.path("version").asText(PolicyEditor.NEW),
            call.by()));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/policy-history",
      caller = ARCHIVIST,
      summary = "What changed in each revision",
      parameters = @Parameter(name = "id"),
      reply = @Content(shape = PAGE, schema = "PolicyChange"))
  void listPolicyHistory(ApiCall call) throws IOException {
    call.pageOf(planning.history().changes(call.query("id")));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/policy-trials",
      caller = ADMINISTRATOR,
      summary = "Tries a command on the body",
      parameters = {
        @Parameter(name = "command", required = true),
        @Parameter(name = "filename", required = true)
      },
      body = @Content(type = "application/octet-stream"),
      reply = @Content(schema = "Trial"))
  void tryCommand(ApiCall call) throws IOException {
    call.reply(planning.tryOut(call.query("command"), call.upload(call.query("filename"))));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/policy-history/{revision}/restoration",
      caller = ADMINISTRATOR,
      summary =
          "Puts the site's policy files back as they were in a revision, and lists what that changed",
      reply = @Content(shape = PAGE, schema = "PolicyChange"))
  void restorePolicy(ApiCall call) throws IOException {
    int revision = Values.number(call.path("revision"));
    List<PolicyHistory.Change> changes = planning.history().ofRestoring(revision);
    planning.policies().restore(revision, call.by());
    call.pageOf(changes);
  }

  private static Section section(ApiCall call) {
    return PolicyPlanning.section(call.path("section"));
  }
}
