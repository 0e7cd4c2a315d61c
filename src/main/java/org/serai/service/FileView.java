package org.serai.service;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.rights.Publication;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Names;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identification;
import org.serai.transfer.ToolRun;

/** One file with its copies: a row of the normalization report. */
public record FileView(
    UUID uuid,
    String name,
    String path,
    String use,
    @JsonUnwrapped Content content,
    @Nullable Publication publication,
    List<FileView> copies,
    List<Finding> findings) {

  /** Its bytes. They are not in the AIP if it was removed. */
  public record Content(
      long size, String sha256, @Nullable Identification format, boolean removed) {}

  /** All that is known about it. The publication and the access are there for originals. */
  public record Detail(
      FileView file,
      @Nullable UUID parent,
      List<Event> events,
      List<RightsStatement> rights,
      @Nullable Publication publication,
      List<Description.Field> description,
      List<ToolRun> runs,
      @Nullable Access access) {}

  static FileView of(
      Entry entry,
      @Nullable Publication publication,
      List<FileView> copies,
      List<Finding> findings) {
    return new FileView(
        entry.uuid(),
        entry.name(),
        entry.path(),
        entry.use().label(),
        new Content(entry.size(), entry.content().sha256(), entry.format(), entry.removed()),
        publication,
        copies,
        findings);
  }

  public String baseName() {
    return Names.base(name);
  }

  public List<FileView> copiesFor(String purpose) {
    return copies.stream().filter(copy -> copy.use.equals(purpose)).toList();
  }
}
