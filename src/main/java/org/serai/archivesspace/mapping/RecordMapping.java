package org.serai.archivesspace.mapping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.access.Dissemination;
import org.serai.access.Ruling;
import org.serai.archivesspace.DigitalObject;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.ServerText;
import org.serai.home.Settings;
import org.serai.policy.pronom.PlainText;
import org.serai.support.disk.Names;
import org.serai.support.text.UrlText;
import org.serai.transfer.Bundles;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Identification;

/** Maps one original and its rights to a digital object. It keeps nothing from file to file. */
public record RecordMapping(Settings.ArchivesSpace settings, UUID aip, List<String> agents) {
  public static final String THUMBNAIL = "image-thumbnail";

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

  /** A copy in the DIP and the MIME type of its format. */
  public record Copy(Entry entry, String mimeType) {}

  /** All that one file's record is made of. What the settings do not ask for is empty. */
  public record Source(
      Entry original,
      Ruling ruling,
      Optional<Copy> access,
      Optional<Copy> thumbnail,
      List<Description> descriptions,
      List<DigitalObject.Statement> statements) {}

  public static boolean isShippedFormatName(String name) {
    return name.equals("txt") || SHIPPED_FORMAT_NAMES.containsValue(name);
  }

  public DigitalObject map(Source file) {
    Dissemination rights = file.ruling().rights();
    boolean publish = file.ruling().publication().publish();
    boolean restricted = file.ruling().publication().restricted();
    List<DigitalObject.Note> notes =
        Stream.of(
                note(
                    "accessrestrict",
                    rights.accessNotes(),
                    settings.values().accessConditions(),
                    publish),
                note("userestrict", rights.useNotes(), settings.values().useConditions(), publish),
                originals())
            .flatMap(Optional::stream)
            .toList();
    // ArchivesSpace links the representative picture to the file version that follows it.
    List<DigitalObject.FileVersion> versions =
        Stream.concat(
                file
                    .thumbnail()
                    .filter(unused -> publish && !restricted)
                    .map(this::thumbnail)
                    .stream(),
                file.access().map(copy -> access(copy, publish, restricted)).stream())
            .filter(unused -> !settings.uriPrefix().isEmpty())
            .toList();
    Entry original = file.original();
    TitleAndDates caption =
        TitleAndDates.of(Names.base(Bundles.recordName(original)), file.descriptions());
    return new DigitalObject(
        RecordJson.OBJECT,
        temporaryUri(original.uuid()),
        caption.title().isEmpty() ? Names.base(original.path()) : caption.title(),
        identifier(settings, original.uuid()),
        publish,
        restricted,
        settings.values().objectType(),
        versions,
        notes,
        linkedAgents(),
        caption.dates(),
        file.statements());
  }

  /** The object whose components the files of one parent are. */
  public DigitalObject group(
      UUID uuid, TitleAndDates caption, boolean publish, boolean restricted) {
    return new DigitalObject(
        RecordJson.OBJECT,
        temporaryUri(uuid),
        caption.title().isEmpty() ? aip.toString() : caption.title(),
        identifier(settings, uuid),
        publish,
        restricted,
        settings.values().objectType(),
        List.of(),
        originals().stream().toList(),
        linkedAgents(),
        caption.dates(),
        List.of());
  }

  public String temporaryUri(UUID uuid) {
    return "/repositories/"
        + settings.repository()
        + "/"
        + RecordJson.name(RecordJson.OBJECT, uuid);
  }

  public static String identifier(Settings.ArchivesSpace settings, UUID uuid) {
    return (settings.uriPrefix().isEmpty() ? "urn:uuid:" : ServerText.address(settings.uriPrefix()))
        + uuid;
  }

  private List<DigitalObject.LinkedAgent> linkedAgents() {
    return agents.stream().map(agent -> new DigitalObject.LinkedAgent(agent, "source")).toList();
  }

  private DigitalObject.FileVersion access(Copy copy, boolean publish, boolean restricted) {
    Entry file = copy.entry();
    return new DigitalObject.FileVersion(
        "file_version",
        address(settings.uriPrefix(), file),
        publish,
        settings.values().useStatement(),
        restricted ? "none" : settings.values().xlinkActuate(),
        restricted ? "none" : settings.values().xlinkShow(),
        formatName(copy),
        formatVersion(file),
        file.size(),
        file.content().sha256(),
        "sha-256",
        false);
  }

  private DigitalObject.FileVersion thumbnail(Copy copy) {
    Entry file = copy.entry();
    String prefix = settings.extras().thumbnailPrefix();
    return new DigitalObject.FileVersion(
        "file_version",
        address(prefix.isEmpty() ? settings.uriPrefix() : prefix, file),
        true,
        THUMBNAIL,
        "onLoad",
        "embed",
        formatName(copy),
        formatVersion(file),
        file.size(),
        file.content().sha256(),
        "sha-256",
        true);
  }

  /** The name of a copy starts with its original's UUID. */
  private static String address(String prefix, Entry copy) {
    return ServerText.address(prefix) + UrlText.encode(Names.base(copy.path()));
  }

  private static String formatName(Copy copy) {
    Identification format = copy.entry().format();
    return format == null
        ? ""
        : format.id().equals(PlainText.PUID)
            ? "txt"
            : SHIPPED_FORMAT_NAMES.getOrDefault(
                copy.mimeType().replaceFirst(",.*", ""), ServerText.line(format.name()));
  }

  private static String formatVersion(Entry copy) {
    return copy.format() == null ? "" : ServerText.line(copy.format().version());
  }

  private Optional<DigitalObject.Note> originals() {
    return note("originalsloc", List.of(aip.toString()), "", false);
  }

  private static Optional<DigitalObject.Note> note(
      String type, List<String> fromRights, String fromSettings, boolean publish) {
    List<String> content =
        ServerText.paragraphs(fromRights.isEmpty() ? Stream.of(fromSettings) : fromRights.stream());
    return content.isEmpty()
        ? Optional.empty()
        : Optional.of(new DigitalObject.Note("note_digital_object", type, content, publish));
  }
}
