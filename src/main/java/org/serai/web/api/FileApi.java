package org.serai.web.api;

import java.util.UUID;
import org.serai.journal.Transfers;
import org.serai.service.Catalogue;
import org.serai.service.Downloads;
import org.serai.service.FileViews;

/** The files of transfers, and the holdings. */
record FileApi(Transfers transfers, FileViews files, Downloads downloads, Catalogue catalogue)
    implements Operations.Group {
  @Override
  public void addTo(Operations api) {
    api.add("listFiles", call -> call.page(page -> files.page(uuid(call), call.query("q"), page)));
    api.add("getFile", call -> call.reply(200, files.detail(uuid(call), call.path("file"))));
    api.add("getFileContent", call -> call.reply(downloads.file(uuid(call), call.path("file"))));
    api.add("getFilePreview", call -> call.reply(downloads.preview(uuid(call), call.path("file"))));
    api.add("download", call -> call.reply(downloads.of(uuid(call), call.path("what"))));
    api.add("audit", call -> call.reply(200, catalogue.audit(uuid(call))));
    api.add("listHoldings", call -> call.page(page -> catalogue.find(call.query("q"), page)));
    api.add("listHeldFormats", call -> call.pageOf(catalogue.formats()));
  }

  private UUID uuid(ApiCall call) {
    return transfers.get(call.path("uuid")).uuid();
  }
}
