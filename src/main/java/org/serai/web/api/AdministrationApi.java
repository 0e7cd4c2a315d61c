package org.serai.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.serai.job.Site;
import org.serai.service.Administration;
import org.serai.support.text.Json;
import org.serai.support.text.Values;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;

/** Configurations, ArchivesSpace, tools and accounts. */
record AdministrationApi(Site site, Administration administration) {

  private record User(String name, Account.Role role, boolean key) {}

  void addTo(Operations api) {
    Accounts accounts = new Accounts(site.home());
    api.add("listConfigurations", call -> call.pageOf(site.configurations().names()));
    api.add("getConfiguration", this::showConfiguration);
    api.add(
        "saveConfiguration",
        call -> {
          administration.saveConfiguration(call.path("name"), ApiCall.texts(call.json()));
          showConfiguration(call);
        });
    api.add(
        "deleteConfiguration",
        call -> {
          site.configurations().delete(call.path("name"));
          call.done();
        });
    api.add("getArchivesSpace", call -> call.reply(200, administration.archivesSpace()));
    api.add(
        "saveArchivesSpace",
        call -> {
          administration.saveArchivesSpace(ApiCall.texts(call.json()));
          call.reply(200, administration.archivesSpace());
        });
    api.add(
        "testArchivesSpace",
        call -> call.reply(200, Json.object().put("message", administration.testArchivesSpace())));
    api.add("listDeliveries", call -> call.pageOf(administration.deliveries()));
    api.add("listTools", call -> call.pageOf(administration.tools()));
    api.add(
        "listUsers",
        call ->
            call.pageOf(
                accounts.all().stream()
                    .map(each -> new User(each.name(), each.role(), each.hasKey()))
                    .toList()));
    api.add(
        "createUser",
        call -> {
          JsonNode body = call.json();
          call.reply(
              201,
              Json.object()
                  .put("password", accounts.create(body.path("name").asText(""), role(body))));
        });
    api.add(
        "setUserRole",
        call -> {
          accounts.setRole(call.path("name"), role(call.json()));
          call.done();
        });
    api.add(
        "removeUser",
        call -> {
          accounts.remove(call.path("name"));
          call.done();
        });
    api.add(
        "resetPassword",
        call ->
            call.reply(
                200, Json.object().put("password", accounts.resetPassword(call.path("name")))));
    api.add(
        "newKey",
        call -> call.reply(200, Json.object().put("key", accounts.newKey(call.path("name")))));
    api.add(
        "revokeKey",
        call -> {
          accounts.revokeKey(call.path("name"));
          call.done();
        });
  }

  private void showConfiguration(ApiCall call) throws IOException {
    call.reply(200, site.configurations().named(call.path("name")).values());
  }

  private static Account.Role role(JsonNode body) {
    return Values.constant(body.path("role").asText("archivist"), Account.Role.class);
  }
}
