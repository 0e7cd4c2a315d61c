package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ADMINISTRATOR;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Content.Shape.PAGE;
import static org.serai.web.api.contract.Verb.DELETE;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;
import static org.serai.web.api.contract.Verb.PUT;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.serai.archivesspace.server.ConnectionCheck;
import org.serai.home.Configurations;
import org.serai.service.ArchivesSpaceAdministration;
import org.serai.service.ConfigurationEditor;
import org.serai.service.ToolList;
import org.serai.support.text.Json;
import org.serai.support.text.Values;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** Configurations, ArchivesSpace, tools and accounts. */
record AdministrationApi(
    Configurations configurations,
    ConfigurationEditor editor,
    ArchivesSpaceAdministration archivesSpace,
    ToolList tools,
    Accounts accounts)
    implements Operations.Group {

  private record Tested(String message, List<ConnectionCheck.Check> checks) {}

  private record User(String name, Account.Role role, boolean key) {}

  @Operation(
      verb = GET,
      path = "/api/v1/configurations",
      caller = ARCHIVIST,
      summary = "The names of the processing configurations",
      reply = @Content(shape = PAGE, schema = "{type: string}"))
  void listConfigurations(ApiCall call) throws IOException {
    call.pageOf(configurations.names());
  }

  @Operation(
      verb = GET,
      path = "/api/v1/configurations/{name}",
      caller = ARCHIVIST,
      summary = "One configuration",
      reply = @Content(schema = "Texts"))
  void getConfiguration(ApiCall call) throws IOException {
    call.reply(configurations.named(call.path("name")).values());
  }

  @Operation(
      verb = PUT,
      path = "/api/v1/configurations/{name}",
      caller = ADMINISTRATOR,
      summary = "Creates a configuration, or changes keys of it",
      body = @Content(schema = "Texts"),
      reply = @Content(schema = "Texts"))
  void saveConfiguration(ApiCall call) throws IOException {
    editor.save(call.path("name"), ApiCall.texts(call.json()), call.by());
    getConfiguration(call);
  }

  @Operation(
      verb = DELETE,
      path = "/api/v1/configurations/{name}",
      caller = ADMINISTRATOR,
      summary = "Removes the site's own version of it",
      status = 204)
  void deleteConfiguration(ApiCall call) throws IOException {
    editor.delete(call.path("name"), call.by());
    call.done();
  }

  @Operation(
      verb = GET,
      path = "/api/v1/admin/archivesspace",
      caller = ADMINISTRATOR,
      summary = "The ArchivesSpace settings, less the password",
      reply = @Content(schema = "Texts"))
  void getArchivesSpace(ApiCall call) throws IOException {
    call.reply(archivesSpace.settings());
  }

  @Operation(
      verb = PUT,
      path = "/api/v1/admin/archivesspace",
      caller = ADMINISTRATOR,
      summary = "Changes some of them",
      body = @Content(schema = "Texts"),
      reply = @Content(schema = "Texts"))
  void saveArchivesSpace(ApiCall call) throws IOException {
    archivesSpace.save(ApiCall.texts(call.json()), call.by());
    call.reply(archivesSpace.settings());
  }

  @Operation(
      verb = POST,
      path = "/api/v1/admin/archivesspace/test",
      caller = ADMINISTRATOR,
      summary =
          "Tries the login, version, permissions and controlled values. 409 names what is wrong.",
      reply = @Content(schema = "Tested"))
  void testArchivesSpace(ApiCall call) throws IOException {
    List<ConnectionCheck.Check> checks = archivesSpace.check();
    call.reply(new Tested(ArchivesSpaceAdministration.verdict(checks), checks));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/admin/deliveries",
      caller = ADMINISTRATOR,
      summary = "Deliveries that are pending or incomplete",
      reply = @Content(shape = PAGE, schema = "Delivery"))
  void listDeliveries(ApiCall call) throws IOException {
    call.pageOf(archivesSpace.deliveries());
  }

  @Operation(
      verb = GET,
      path = "/api/v1/admin/tools",
      caller = ADMINISTRATOR,
      summary = "Tools found and missing",
      reply = @Content(shape = PAGE, schema = "Tool"))
  void listTools(ApiCall call) throws IOException {
    call.pageOf(tools.list());
  }

  @Operation(
      verb = GET,
      path = "/api/v1/admin/users",
      caller = ADMINISTRATOR,
      summary = "The accounts",
      reply = @Content(shape = PAGE, schema = "User"))
  void listUsers(ApiCall call) throws IOException {
    call.pageOf(
        accounts.all().stream()
            .map(each -> new User(each.name(), each.role(), each.hasKey()))
            .toList());
  }

  @Operation(
      verb = POST,
      path = "/api/v1/admin/users",
      caller = ADMINISTRATOR,
      summary = "Makes an account, and returns its password once",
      body = @Content(schema = "User"),
      status = 201,
      reply = @Content(schema = "Texts"))
  void createUser(ApiCall call) throws IOException {
    JsonNode body = call.json();
    call.reply(
        Json.object()
            .put(
                "password",
                accounts.by(call.by()).create(body.path("name").asText(""), role(body))));
  }

  @Operation(
      verb = PUT,
      path = "/api/v1/admin/users/{name}",
      caller = ADMINISTRATOR,
      summary = "Changes its role",
      body = @Content(schema = "User"),
      status = 204)
  void setUserRole(ApiCall call) throws IOException {
    accounts.by(call.by()).setRole(call.path("name"), role(call.json()));
    call.done();
  }

  @Operation(
      verb = DELETE,
      path = "/api/v1/admin/users/{name}",
      caller = ADMINISTRATOR,
      summary = "Removes it",
      status = 204)
  void removeUser(ApiCall call) throws IOException {
    accounts.by(call.by()).remove(call.path("name"));
    call.done();
  }

  @Operation(
      verb = POST,
      path = "/api/v1/admin/users/{name}/password",
      caller = ADMINISTRATOR,
      summary = "Gives it a new password, returned once",
      parameters =
          @Parameter(
              name = "revokeKey",
              description = "Revokes its API key too",
              schema = "{type: boolean}"),
      reply =
          @Content(
              schema =
                  "{type: object, properties: {password: {type: string}, keyRemains: {type: boolean}}}"))
  void resetPassword(ApiCall call) throws IOException {
    String name = call.path("name");
    boolean revoke = Values.flag(call.query("revokeKey", "no"));
    String password = accounts.by(call.by()).resetPassword(name);
    if (revoke) {
      accounts.by(call.by()).revokeKey(name);
    }
    call.reply(Json.object().put("password", password).put("keyRemains", accounts.hasKey(name)));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/admin/users/{name}/key",
      caller = ADMINISTRATOR,
      summary = "Gives it a new API key, returned once",
      reply = @Content(schema = "Texts"))
  void newKey(ApiCall call) throws IOException {
    call.reply(Json.object().put("key", accounts.by(call.by()).newKey(call.path("name"))));
  }

  @Operation(
      verb = DELETE,
      path = "/api/v1/admin/users/{name}/key",
      caller = ADMINISTRATOR,
      summary = "Takes its API key away",
      status = 204)
  void revokeKey(ApiCall call) throws IOException {
    accounts.by(call.by()).revokeKey(call.path("name"));
    call.done();
  }

  private static Account.Role role(JsonNode body) {
    return Values.constant(body.path("role").asText("archivist"), Account.Role.class);
  }
}
