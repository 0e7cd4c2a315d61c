package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.DELETE;
import static org.serai.web.api.contract.Verb.POST;
import static org.serai.web.api.contract.Verb.PUT;

import java.io.IOException;
import java.util.UUID;
import org.serai.journal.Transfers;
import org.serai.service.AddedMetadata;
import org.serai.service.AddedTable;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** What can be added to a transfer in its pause for metadata. */
record AddedMetadataApi(Transfers transfers, AddedMetadata added) implements Operations.Group {
  @Operation(
      verb = PUT,
      path = "/api/v1/transfers/{uuid}/metadata",
      caller = ARCHIVIST,
      summary = "Adds a file during the pause to add metadata",
      parameters = @Parameter(name = "filename", required = true),
      body = @Content(type = "application/octet-stream"),
      reply = @Content(schema = "Names"))
  void addMetadataFile(ApiCall call) throws IOException {
    UUID transfer = uuid(call);
    added.addFile(transfer, call.upload(call.query("filename")), call.by());
    call.reply(added.files(transfer));
  }

  @Operation(
      verb = DELETE,
      path = "/api/v1/transfers/{uuid}/metadata",
      caller = ARCHIVIST,
      summary = "Takes such a file back",
      parameters = @Parameter(name = "filename", required = true),
      reply = @Content(schema = "Names"))
  void removeMetadataFile(ApiCall call) throws IOException {
    UUID transfer = uuid(call);
    added.removeFile(transfer, call.query("filename"), call.by());
    call.reply(added.files(transfer));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/rights",
      caller = ARCHIVIST,
      summary = "Adds a row of rights.csv, by column, during the pause",
      body = @Content(schema = "Texts"),
      reply = @Content(schema = "Names"))
  void addRights(ApiCall call) throws IOException {
    UUID transfer = uuid(call);
    added.put(transfer, AddedTable.Kind.RIGHTS, "", ApiCall.texts(call.json()), call.by());
    call.reply(added.files(transfer));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/descriptions",
      caller = ARCHIVIST,
      summary = "Adds a row of metadata.csv, by column, during the pause",
      body = @Content(schema = "Texts"),
      reply = @Content(schema = "Names"))
  void addDescription(ApiCall call) throws IOException {
    UUID transfer = uuid(call);
    added.put(transfer, AddedTable.Kind.DESCRIPTIONS, "", ApiCall.texts(call.json()), call.by());
    call.reply(added.files(transfer));
  }

  private UUID uuid(ApiCall call) {
    return transfers.get(call.path("uuid")).uuid();
  }
}
