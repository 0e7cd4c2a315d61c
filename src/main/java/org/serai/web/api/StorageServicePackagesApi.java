package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ADMINISTRATOR;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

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
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.journal.Audits;
import org.serai.journal.Journal;
import org.serai.journal.Packages;
import org.serai.mets.PointerFile;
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
    Downloads downloads)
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
        @Parameter(name = "limit"),
        @Parameter(name = "offset")
      },
      reply = @Content(schema = "Object"))
  void ssPackages(ApiCall call) throws IOException {
    StorageServiceList list = new StorageServiceList(call, LIST);
    String[] filters = {"uuid", "package_type", "status"};
    list.allowOnly(filters);
    List<ArchivematicaPlaces.Place> known = places.all();
    String kind = call.query("package_type").toUpperCase(Locale.ROOT);
    String status = call.query("status").toUpperCase(Locale.ROOT);
    List<Packages.Listed> found =
        call.query("uuid").isEmpty()
            ? journal.packages().list(kind, status, list.page())
            : PackageName.uuidIn(call.query("uuid")).flatMap(journal.packages()::find).stream()
                .toList();
    List<ObjectNode> objects = new ArrayList<>();
    for (Packages.Listed each : found) {
      objects.add(describe(each, known));
    }
    if (call.query("uuid").isEmpty()) {
      list.reply(objects, journal.packages().count(kind, status));
    } else {
      list.replyFiltered(objects, filters);
    }
  }

  @Operation(
      verb = GET,
      path = "/api/v2/file/{uuid}",
      caller = ARCHIVIST,
      summary = "One package",
      reply = @Content(schema = "Object"))
  void ssPackage(ApiCall call) throws IOException {
    call.reply(describe(listed(call), places.all()));
  }

  @Operation(
      verb = GET,
      path = "/api/v2/file/{uuid}/download",
      caller = ARCHIVIST,
      summary = "An archive as it is, or a folder as a tar",
      reply = @Content(type = "application/octet-stream"))
  void ssDownload(ApiCall call) throws IOException {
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
    String path =
        PackageName.inside(typed.replaceFirst("(?s)^[^/]*" + listed.transfer() + "/", ""));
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
    ObjectNode reply =
        Json.object()
            .put("success", audit.passed())
            .put("message", String.join("; ", audit.faults()))
            .put("timestamp", audit.time().toString());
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
