package org.serai.web.api;

import java.io.IOException;
import java.util.UUID;
import org.serai.journal.Transfers;
import org.serai.service.AddedMetadata;

/** What can be added to a transfer in its pause for metadata. */
record AddedMetadataApi(Transfers transfers, AddedMetadata added) implements Operations.Group {
  @Override
  public void addTo(Operations api) {
    api.add(
        "addMetadataFile",
        listingFiles(
            (call, transfer) -> added.addFile(transfer, call.upload(call.query("filename")))));
    api.add(
        "removeMetadataFile",
        listingFiles((call, transfer) -> added.removeFile(transfer, call.query("filename"))));
    api.add(
        "addRights",
        listingFiles((call, transfer) -> added.addRights(transfer, ApiCall.texts(call.json()))));
    api.add(
        "addDescription",
        listingFiles(
            (call, transfer) -> added.addDescription(transfer, ApiCall.texts(call.json()))));
  }

  private interface Change {
    void apply(ApiCall call, UUID transfer) throws IOException;
  }

  private Operations.Operation listingFiles(Change change) {
    return call -> {
      UUID transfer = transfers.get(call.path("uuid")).uuid();
      change.apply(call, transfer);
      call.reply(200, added.files(transfer));
    };
  }
}
