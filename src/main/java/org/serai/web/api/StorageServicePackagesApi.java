package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ADMINISTRATOR;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.journal.Audits;
import org.serai.journal.Journal;
import org.serai.journal.Packages;
import org.serai.mets.MetsWriter;
import org.serai.mets.PointerFile;
import org.serai.service.ClientDips;
import org.serai.service.Deaccession;
import org.serai.service.Downloads;
import org.serai.service.PackageDownloads;
import org.serai.storage.audit.Auditor;
import org.serai.storage.audit.Examination;
import org.serai.storage.audit.ReplicaCheck;
import org.serai.storage.holdings.FixityFault;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Names;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;
import org.serai.transfer.Product;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** The Storage Service's routes for stored packages. */
record StorageServicePackagesApi(
    Home home,
    Journal journal,
    Holdings holdings,
    ArchivematicaPlaces places,
    Auditor auditor,
    Deaccession deaccession,
    Downloads downloads,
    ClientDips clientDips)
    implements Operations.Group {
  private static final String LIST = "/api/v2/file/";

  private static final Map<FixityFault.Kind, String> FAILURE_LISTS =
      Map.of(
          FixityFault.Kind.MISSING,
          "missing",
          FixityFault.Kind.CHANGED,
          "changed",
          FixityFault.Kind.EXTRA,
          "untracked");

  @Operation(
      verb = GET,
      path = "/api/v2/file",
      caller = ARCHIVIST,
      summary = "Stored AIPs and DIPs",
      parameters = {
        @Parameter(name = "uuid"),
        @Parameter(name = "package_type"),
        @Parameter(name = "status"),
        @Parameter(name = "status__in"),
        @Parameter(name = "limit"),
        @Parameter(name = "offset")
      },
      reply = @Content(schema = "Object"))
  void ssPackages(ApiCall call) throws IOException {
    StorageServiceList list = new StorageServiceList(call, LIST);

    list.allowOnly("uuid", "package_type", "status", "status__in");
    List<ArchivematicaPlaces.Place> known = places.all();
    String kind = call.query("package_type").toUpperCase(Locale.ROOT);
    String status = statusIn(call);
    List<Packages.Listed> found =
        call.query("uuid").isEmpty()
            ? journal.packages().list(kind, status, list.page())
            : PackageName.uuidIn(call.query("uuid"))
                .flatMap(journal.packages()::find)
                .filter(
                    each ->
                        status.isEmpty() || List.of(status.split(",", -1)).contains(each.status()))
                .stream()
                .toList();
    List<ObjectNode> objects = new ArrayList<>();
    for (Packages.Listed each : found) {
      objects.add(describe(each, known));
    }
    if (call.query("uuid").isEmpty()) {
      list.reply(objects, journal.packages().count(kind, status));
    } else {
      list.replyMatching(objects, "package_type");
    }
  }

  /** Several are parted by commas. */
  private static String statusIn(ApiCall call) {
    String any =
        String.join(",", call.queries().getOrDefault("status__in", List.of()))
            .toUpperCase(Locale.ROOT);
    String one = call.query("status").toUpperCase(Locale.ROOT);
    return one.isEmpty()
        ? any
        : any.isEmpty() || List.of(any.split(",", -1)).contains(one) ? one : "NONE";
  }

  @Operation(
      verb = POST,
      path = "/api/v2/file",
      caller = ARCHIVIST,
      summary = "Keeps a DIP that a script has made of an AIP",
      body = @Content(schema = "Object"),
      status = 201,
      reply = @Content(schema = "Object"))
  void ssStoreDip(ApiCall call) throws IOException {
    JsonNode body = call.json();
    if (!body.path("package_type").asText().equals("DIP")) {
      throw new BadRequest(
          "Only a DIP can be stored this way. Hand in anything else as a transfer.");
    }
    UUID aip = uuidIn(body, "related_package_uuid");
    holdings.aip(aip);
    UUID uuid = uuidIn(body, "uuid");
    if (journal.packages().find(uuid).isPresent()) {
      throw new Conflict("there is a package " + uuid + " already");
    }
    Path source =
        places
            .submissions()
            .resolve(
                places.get(uuidIn(body, "origin_location").toString()).name(),
                body.path("origin_path").asText(""));
    call.reply(describe(clientDips.store(uuid, aip, source)));
  }

  private static UUID uuidIn(JsonNode body, String field) {
    return PackageName.uuidsIn(body.path(field).asText(""))
        .findFirst()
        .orElseThrow(() -> new BadRequest("Give a UUID as " + field + "."));
  }

  private Optional<ClientDips.Dip> clientDip(ApiCall call) throws IOException {
    Optional<UUID> uuid =
        PackageName.uuidIn(call.path("uuid"))
            .filter(each -> journal.packages().find(each).isEmpty());
    return uuid.isEmpty() ? Optional.empty() : clientDips.find(uuid.get());
  }

  private ObjectNode describe(ClientDips.Dip dip) throws IOException {
    return Json.object()
        .put("uuid", dip.uuid().toString())
        .put("package_type", "DIP")
        .put("status", "UPLOADED")
        .put("current_full_path", dip.path().toString())
        .putNull("current_location")
        .put("current_path", TrueNames.of(dip.path()))
        .put("size", TreeState.of(dip.path()).bytes())
        .put("origin_pipeline", StorageServicePlacesApi.pipelineUri(home))
        .putPOJO("related_packages", List.of(LIST + dip.aip() + "/"))
        .put("resource_uri", LIST + dip.uuid() + "/");
  }

  @Operation(
      verb = GET,
      path = "/api/v2/file/{uuid}",
      caller = ARCHIVIST,
      summary = "One package",
      reply = @Content(schema = "Object"))
  void ssPackage(ApiCall call) throws IOException {
    Optional<ClientDips.Dip> dip = clientDip(call);
    call.reply(dip.isPresent() ? describe(dip.get()) : describe(listed(call), places.all()));
  }

  @Operation(
      verb = GET,
      path = "/api/v2/file/{uuid}/download",
      caller = ARCHIVIST,
      summary = "An archive as it is, or a folder as a tar",
      reply = @Content(type = "application/octet-stream"))
  void ssDownload(ApiCall call) throws IOException {
    Optional<ClientDips.Dip> made = clientDip(call);
    if (made.isPresent()) {
      Downloads.Download tar = clientDips.asTar(made.get());
      downloads.fetches().ofPackage(made.get().aip(), "a DIP that a script made", call.by());
      call.reply(tar);
      return;
    }
    Packages.Listed listed = held(call);
    Downloads.Download whole =
        listed.isDip()
            ? downloads.packages().dip(listed.transfer(), stored(listed), PackageDownloads.Form.TAR)
            : downloads.packages().aip(listed.transfer(), PackageDownloads.Form.TAR);
    downloads
        .fetches()
        .ofPackage(listed.transfer(), listed.isDip() ? "the DIP" : "the AIP", call.by());
    call.reply(whole);
  }

  /** The path may begin with the package's own folder. */
  @Operation(
      verb = GET,
      path = "/api/v2/file/{uuid}/extract_file",
      caller = ARCHIVIST,
      summary = "One file of a package",
      parameters = @Parameter(name = "relative_path_to_file"),
      reply = @Content(type = "application/octet-stream"))
  void ssExtractFile(ApiCall call) throws IOException {
    Packages.Listed listed = held(call);
    String typed = call.query("relative_path_to_file");
    String path = PackageName.inside(withoutOwnFolder(typed, listed));
    if (path.isEmpty() || path.contains("\0")) {
      throw new BadRequest("Give the path of a file as relative_path_to_file.");
    }
    Downloads.Download file =
        (listed.isDip()
                ? downloads.packages().fileOfDip(listed.transfer(), stored(listed), path)
                : downloads.packages().fileOfAip(listed.transfer(), path))
            .orElseThrow(
                () -> new NotFound("Requested file, " + typed + ", not found in the package"));
    downloads.fetches().ofNamed(listed.transfer(), path, call.by());
    call.reply(file);
  }

  /** AIPscan cuts 40 characters off the front of the folder's name, so any end of it will do. */
  private String withoutOwnFolder(String typed, Packages.Listed listed) {
    int payload = typed.indexOf("/data/");
    String before = typed.substring(0, Math.max(0, payload));
    return payload >= 0
            && address(listed)
                .filter(address -> address.endsWith(before) || address.endsWith(before + ".7z"))
                .isPresent()
        ? typed.substring(payload + 1)
        : typed.replaceFirst("(?s)^[^/]*" + listed.transfer() + "/", "");
  }

  @Operation(
      verb = GET,
      path = "/api/v2/file/{uuid}/pointer_file",
      caller = ARCHIVIST,
      summary = "The pointer file of a compressed AIP",
      reply = @Content(type = "application/octet-stream"))
  void ssPointerFile(ApiCall call) throws IOException {
    Path file = PointerFile.of(home, listed(call).uuid());
    if (!Files.exists(file)) {
      throw new NotFound("only a compressed AIP has a pointer file");
    }
    call.reply(
        new Downloads.Download(
            TrueNames.of(file), "application/xml", false, out -> Files.copy(file, out)));
  }

  @Operation(
      verb = GET,
      path = "/api/v2/file/{uuid}/check_fixity",
      caller = ARCHIVIST,
      summary = "Audits every copy of an AIP now",
      reply = @Content(schema = "Object"))
  void ssFixity(ApiCall call) throws IOException {
    Examination found = auditor.audit(aip(call).uuid());
    Audits.Audit audit = found.asAudit();
    // The client called fixity reads no zone mark and no fraction.
    ObjectNode reply =
        Json.object()
            .put("success", audit.passed())
            .put("message", String.join("; ", audit.faults()))
            .put("timestamp", MetsWriter.timestamp(audit.time()))
            .put("checked", audit.time().toString());
    ObjectNode files = reply.putObject("failures").putObject("files");
    Stream.of("missing", "changed", "untracked").forEach(files::putArray);
    for (ReplicaCheck check : found.checks()) {
      for (FixityFault fault : check.faults()) {
        String list = FAILURE_LISTS.get(fault.code().kind());
        if (list != null) {
          files
              .withArrayProperty(list)
              .addObject()
              .put("path", fault.subject())
              .put("message", check.describe(fault));
        }
      }
    }
    call.reply(reply);
  }

  @Operation(
      verb = POST,
      path = "/api/v2/file/{uuid}/delete_aip",
      caller = ADMINISTRATOR,
      summary = "Asks for a deletion, which another administrator must approve",
      body = @Content(schema = "Object"),
      status = 202,
      reply = @Content(schema = "Object"))
  void ssDeleteAip(ApiCall call) throws IOException {
    Packages.Listed listed = aip(call);
    if (!listed.status().equals("UPLOADED")) {
      call.reply(
          200,
          Json.object().put("error_message", "A deletion request already exists for this AIP."));
      return;
    }
    deaccession.request(listed.uuid(), call.json().path("event_reason").asText(""), call.by());
    call.reply(
        Json.object()
            .put("message", "Delete request created successfully.")
            .put("id", listed.uuid().toString()));
  }

  private Packages.Listed listed(ApiCall call) {
    return PackageName.uuidIn(call.path("uuid"))
        .flatMap(journal.packages()::find)
        .orElseThrow(() -> new NotFound("there is no stored package " + call.path("uuid")));
  }

  private Packages.Listed held(ApiCall call) {
    Packages.Listed listed = listed(call);
    if (listed.status().equals("DELETED")) {
      throw new NotFound("the package " + listed.uuid() + " is not in the store");
    }
    return listed;
  }

  private Packages.Listed aip(ApiCall call) {
    Packages.Listed listed = listed(call);
    if (listed.isDip()) {
      throw new BadRequest("this is a DIP; its AIP is " + listed.transfer());
    }
    return listed;
  }

  private Optional<String> address(Packages.Listed listed) {
    return journal
        .of(listed.transfer())
        .products()
        .address(listed.isDip() ? Product.DIP : Product.AIP);
  }

  private StoredPackage stored(Packages.Listed listed) {
    return address(listed)
        .map(holdings.locations()::open)
        .filter(StoredPackage::exists)
        .orElseThrow(() -> new NotFound("the package " + listed.uuid() + " is not in the store"));
  }

  private ObjectNode describe(Packages.Listed listed, List<ArchivematicaPlaces.Place> known)
      throws IOException {
    String address =
        address(listed)
            .or(
                () ->
                    journal
                        .deletions()
                        .find(listed.transfer())
                        .map(deletion -> deletion.tombstone().address()))
            .orElse("");
    Optional<ArchivematicaPlaces.Place> place =
        known.stream()
            .filter(each -> !each.purpose().equals("TS") && address.startsWith(each.path() + "/"))
            .max(Comparator.comparingInt(each -> each.path().length()));
    Optional<Path> archive =
        Optional.of(address)
            .filter(path -> path.startsWith("/"))
            .map(Path::of)
            .filter(Files::isRegularFile);
    ObjectNode reply =
        Json.object()
            .put("uuid", listed.uuid().toString())
            .put("package_type", listed.isDip() ? "DIP" : "AIP")
            .put("status", listed.status())
            .put("current_full_path", address)
            .put("current_location", place.map(ArchivematicaPlaces.Place::uri).orElse(null))
            .put(
                "current_path",
                place
                    .map(each -> address.substring(each.path().length() + 1))
                    .orElse(Names.base(address)))
            .put(
                "size",
                archive.isPresent() ? Files.size(archive.get()) : journal.packages().size(listed))
            .put(
                "stored_date",
                journal.versions().of(listed.transfer()).stream()
                    .findFirst()
                    .map(version -> version.stored().toString())
                    .orElse(null))
            .put("origin_pipeline", StorageServicePlacesApi.pipelineUri(home))
            .put("encrypted", false)
            .putPOJO(
                "related_packages",
                journal
                    .packages()
                    .find(Product.dipUuid(listed.uuid()))
                    .map(other -> LIST + other.uuid() + "/")
                    .stream()
                    .toList())
            .putPOJO("replicas", List.of())
            .putNull("replicated_package")
            .put("resource_uri", LIST + listed.uuid() + "/");
    reply.putObject("misc_attributes");
    return reply;
  }
}
