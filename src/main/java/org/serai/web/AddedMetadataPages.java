package org.serai.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.journal.Transfers;
import org.serai.service.AddedMetadata;
import org.serai.service.AddedTable;
import org.serai.service.Consequence;
import org.serai.service.Consequences;
import org.serai.service.Decisions;
import org.serai.service.Submissions;
import org.serai.transfer.Option;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

/** The form of the pause in which metadata and rights can be added. */
@Controller
record AddedMetadataPages(Transfers transfers, AddedMetadata added, Decisions decisions) {
  /** What the form holds before anything is typed. */
  static final Map<String, String> BLANK =
      Map.of("file", "objects/", "filename", "objects/", "grant_act", "Disseminate");

  /** Each button saves all that is filled in, so that none can drop a restriction. */
  @PostMapping("/transfers/{id}/metadata")
  String add(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam Map<String, String> form,
      @RequestParam(required = false) @Nullable List<MultipartFile> files)
      throws IOException {
    UUID uuid = transfers.get(id).uuid();
    Map<String, String> statement = PageSupport.fields(form, "f.");
    Map<String, String> description = PageSupport.fields(form, "d.");
    List<Submissions.Upload> uploads = PageSupport.uploads(files);
    boolean goesOn = form.containsKey("continue");
    if (!goesOn && !isFilled(statement) && !isFilled(description) && uploads.isEmpty()) {
      throw new BadRequest("fill in a statement or a description, or choose a file");
    }
    confirmReplacing(uuid, uploads, form.getOrDefault("confirmed", ""));
    if (isFilled(statement)) {
      requireRestriction(statement);
      added.put(
          uuid, AddedTable.Kind.RIGHTS, form.getOrDefault("statement", ""), statement, me.name());
    }
    if (isFilled(description)) {
      added.put(
          uuid,
          AddedTable.Kind.DESCRIPTIONS,
          form.getOrDefault("description", ""),
          description,
          me.name());
    }
    for (Submissions.Upload upload : uploads) {
      added.addFile(uuid, upload, me.name());
    }
    if (goesOn) {
      decisions.decide(uuid, Option.ADD_METADATA.toString(), "continue", me.name());
    }
    return "redirect:/transfers/" + uuid;
  }

  private void confirmReplacing(UUID transfer, List<Submissions.Upload> uploads, String confirmed)
      throws IOException {
    List<String> earlier = added.files(transfer);
    List<String> lost = new ArrayList<>();
    for (Submissions.Upload upload :
        uploads.stream().filter(each -> earlier.contains(each.name())).toList()) {
      lost.addAll(added.uploaded(transfer, upload.name()));
    }
    if (!lost.isEmpty()) {
      new Consequence(
              "Replace what was uploaded earlier?",
              Consequences.some(lost.stream(), lost.size()),
              "Replace it",
              lost.toString())
          .require(confirmed);
    } else if (!confirmed.isEmpty() && uploads.isEmpty()) {
      // Without scripts, the page with the question cannot send the file again.
      throw new BadRequest("files", "remove the earlier file, and then choose the new one again");
    }
  }

  private static boolean isFilled(Map<String, String> fields) {
    return fields.entrySet().stream()
        .anyMatch(
            field ->
                !field.getValue().isBlank() && !field.getValue().equals(BLANK.get(field.getKey())));
  }

  /** A form asks for it, though a row of rights.csv may go without. */
  static void requireRestriction(Map<String, String> statement) {
    if (statement.getOrDefault("grant_restriction", "").isBlank()) {
      throw new BadRequest("grant_restriction", "choose Disallow, Conditional or Allow");
    }
  }

  /** Of a whole file, or of the row with that key. */
  @PostMapping("/transfers/{id}/metadata/removal")
  String remove(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String name,
      @RequestParam(defaultValue = "") String row,
      @RequestParam(defaultValue = "") String confirmed)
      throws IOException {
    UUID uuid = transfers.get(id).uuid();
    Optional<AddedTable.Kind> kind =
        Stream.of(AddedTable.Kind.values()).filter(each -> each.fileName.equals(name)).findFirst();
    List<AddedTable.Row> rows =
        kind.isEmpty()
            ? List.of()
            : added.rows(uuid, kind.get()).stream()
                .filter(each -> row.isEmpty() || each.key().equals(row))
                .toList();
    new Consequence(
            "Remove " + (row.isEmpty() ? "" : "this entry of ") + name + "?",
            Consequences.some(rows.stream().map(AddedTable.Row::line), rows.size()),
            "Remove it",
            rows.toString())
        .require(confirmed);
    if (kind.isPresent() && !row.isEmpty()) {
      added.remove(uuid, kind.get(), row, me.name());
    } else {
      added.removeFile(uuid, name, me.name());
    }
    return "redirect:/transfers/" + uuid;
  }
}
