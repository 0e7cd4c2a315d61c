package org.serai.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.support.text.Json;

/** The forms of Archivematica's replies. */
final class ArchivematicaReplies {
  private ArchivematicaReplies() {}

  static Operations.Operation orServerError(Operations.Operation operation) {
    return call -> {
      try {
        operation.answer(call);
      } catch (InvalidInput e) {
        call.reply(500, error(Fault.describe(e)));
      }
    };
  }

  static Operations.Operation orNotFound(Operations.Operation operation) {
    return call -> {
      try {
        operation.answer(call);
      } catch (NotFound e) {
        call.reply(404, Json.object().put("success", false).put("error", Fault.describe(e)));
      }
    };
  }

  static ObjectNode results(String message, List<?> results) {
    return Json.object().put("message", message).putPOJO("results", results);
  }

  static ObjectNode error(String message) {
    return Json.object().put("error", true).put("message", message);
  }
}
