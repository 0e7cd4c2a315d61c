package org.serai.archivesspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.home.Settings;
import org.serai.policy.pronom.PlainText;
import org.serai.rights.Dissemination;
import org.serai.rights.PublicationRules;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;
import org.serai.transfer.Identification;

/** Maps one original and its rights to a digital object. It keeps nothing from file to file. */
public record RecordMapping(Settings.ArchivesSpace settings, UUID aip, List<AgentRecord> agents) {
  private static final int MAX_NOTE_BYTES = 12_000;
  private static final Map<String, String> SHIPPED_FORMAT_NAMES =
      Map.of(
          "application/pdf",
          "pdf",
          "image/jpeg",
          "jpeg",
          "image/gif",
          "gif",
          "image/tiff",
          "tiff",
          "audio/mpeg",
          "mp3",
          "audio/x-aiff",
          "aiff",
          "video/x-msvideo",
          "avi");

  /** A stored access copy and the MIME type of its format. */
  public record AccessCopy(Entry entry, String mimeType) {}

  public DigitalObject map(
      Entry original, PublicationRules.Ruling ruling, Optional<AccessCopy> access) {
    Dissemination rights = ruling.rights();
    boolean publish = ruling.publication().publish();
    boolean restricted = ruling.publication().restricted();
    List<DigitalObject.Note> notes =
        Stream.of(
                note("accessrestrict", rights.accessNotes(), settings.accessConditions(), publish),
                note("userestrict", rights.useNotes(), settings.useConditions(), publish),
                note("originalsloc", List.of(aip.toString()), "", false))
            .flatMap(Optional::stream)
            .toList();
    String title = mixedContent(Names.base(original.name())).replaceAll("[\r\n\t]", " ");
    return new DigitalObject(
        "digital_object",
        "/repositories/" + settings.repository() + "/digital_objects/import_" + original.uuid(),
        title.isBlank() ? Names.base(original.path()) : title,
        identifier(settings, original),
        publish,
        restricted,
        settings.objectType(),
        access
            .filter(unused -> !settings.uriPrefix().isEmpty())
            .map(copy -> fileVersion(copy, publish, restricted))
            .stream()
            .toList(),
        notes,
        agents.stream()
            .map(agent -> new DigitalObject.LinkedAgent(agent.uri(), "source"))
            .toList());
  }

  static String identifier(Settings.ArchivesSpace settings, Entry original) {
    return (settings.uriPrefix().isEmpty() ? "urn:uuid:" : settings.uriPrefix()) + original.uuid();
  }

  private DigitalObject.FileVersion fileVersion(
      AccessCopy copy, boolean publish, boolean restricted) {
    Entry file = copy.entry();
    Identification format = file.format();
    String name =
        format == null
            ? ""
            : format.id().equals(PlainText.PUID)
                ? "txt"
                : SHIPPED_FORMAT_NAMES.getOrDefault(
                    copy.mimeType().replaceFirst(",.*", ""), format.name());
    // The name of an access copy starts with its original's UUID and a hyphen.
    return new DigitalObject.FileVersion(
        "file_version",
        settings.uriPrefix() + URLEncoder.encode(Names.base(file.path()), UTF_8),
        publish,
        settings.useStatement(),
        restricted ? "none" : settings.xlinkActuate(),
        restricted ? "none" : settings.xlinkShow(),
        Names.fit(name, 255),
        format == null ? "" : Names.fit(format.version(), 255),
        file.size(),
        file.content().sha256(),
        "sha-256");
  }

  private static Optional<DigitalObject.Note> note(
      String type, List<String> fromRights, String fromSettings, boolean publish) {
    List<String> content =
        (fromRights.isEmpty() ? Stream.of(fromSettings) : fromRights.stream())
            .flatMap(RecordMapping::pieces)
            .map(RecordMapping::mixedContent)
            .filter(text -> !text.isBlank())
            .toList();
    return content.isEmpty()
        ? Optional.empty()
        : Optional.of(new DigitalObject.Note("note_digital_object", type, content, publish));
  }

  /** Short enough that each piece, escaped, stays within the server's 65,000 characters. */
  static Stream<String> pieces(String text) {
    return Stream.iterate(
            text,
            rest -> !rest.isEmpty(),
            rest -> rest.substring(Math.max(1, Names.fit(rest, MAX_NOTE_BYTES).length())))
        .map(rest -> Names.fit(rest, MAX_NOTE_BYTES));
  }

  /** ArchivesSpace reads titles and notes as XML. */
  static String mixedContent(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}&&[^\r\n\t]]", "");
  }
}
