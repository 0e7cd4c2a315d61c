package org.serai.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import org.serai.policy.PolicyEditor;
import org.serai.policy.Registry;
import org.serai.policy.Section;
import org.serai.service.PolicyPlanning;

/** The Format Policy Registry. An id is a query parameter, because a PUID holds a slash. */
record PolicyApi(PolicyPlanning planning) implements Operations.Group {

  @Override
  public void addTo(Operations api) {
    api.add(
        "listPolicyItems",
        call -> {
          Registry registry = planning.registry();
          call.page(
              page ->
                  page
                      .of(registry.rows(section(call), call.query("q"), call.query("purpose")))
                      .stream()
                      .flatMap(row -> registry.detail(section(call), row.id()).stream())
                      .toList());
        });
    api.add(
        "getPolicyItem", call -> call.reply(200, planning.detail(section(call), call.query("id"))));
    api.add(
        "savePolicyItem",
        call -> {
          JsonNode body = call.json();
          call.reply(
              200,
              planning.save(
                  section(call),
                  call.query("id"),
                  ApiCall.texts(body.path("fields")),
                  body.path("version").asText(PolicyEditor.NEW),
                  call.by()));
        });
    api.add("listPolicyHistory", call -> call.pageOf(planning.history(call.query("id"))));
    api.add(
        "tryCommand",
        call ->
            call.reply(
                200, planning.tryOut(call.query("command"), call.upload(call.query("filename")))));
  }

  private static Section section(ApiCall call) {
    return PolicyPlanning.section(call.path("section"));
  }
}
