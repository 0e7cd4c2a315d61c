package org.serai.web;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.archivesspace.DeliverySteps;
import org.serai.job.Desk;
import org.serai.job.Site;
import org.serai.job.Summary;
import org.serai.job.TransferJob;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.rights.RightsCsv;
import org.serai.service.Activity;
import org.serai.service.AddedMetadata;
import org.serai.service.FileView;
import org.serai.service.Submissions;
import org.serai.support.disk.Names;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

/** Starting, following and steering transfers. */
@Controller
record TransferPages(Site site) {
  private static final int FINDINGS_PER_PAGE = 20;
  private static final int FILES_PER_PAGE = 20;

  /** A transfer in a list. */
  public record Line(Summary summary, Activity activity, long findings) {}

  private Line line(TransferState state) {
    return new Line(
        Summary.of(site, state, List.of()),
        Activity.of(site, state),
        site.journal().findings().count(state.uuid()));
  }

  private UUID uuid(String typed) {
    return site.journal().transfers().get(typed).uuid();
  }

  @GetMapping("/")
  String list(@RequestParam(defaultValue = "1") int page, Model model) {
    Transfers transfers = site.journal().transfers();
    model
        .addAttribute(
            "waiting",
            transfers
                .list(List.of(Status.WAITING), true, new Page(0, PageSupport.PAGE_SIZE))
                .stream()
                .map(this::line)
                .toList())
        .addAttribute(
            "transfers",
            PageSupport.Slice.of(
                page,
                PageSupport.PAGE_SIZE,
                part ->
                    transfers.list(List.of(Status.values()), false, part).stream()
                        .map(this::line)
                        .toList()))
        .addAttribute("watch", site.home().watch().resolve("default"));
    return "transfers";
  }

  @GetMapping("/transfers/new")
  String start(
      @RequestParam(defaultValue = "") String source,
      @RequestParam(defaultValue = "") String path,
      Model model)
      throws IOException {
    Submissions submissions = new Submissions(site);
    model
        .addAttribute("configurations", site.configurations().names())
        .addAttribute("sources", submissions.sources())
        .addAttribute("source", source)
        .addAttribute("path", path)
        .addAttribute("up", Names.folder(path))
        .addAttribute("listing", source.isEmpty() ? List.of() : submissions.browse(source, path));
    return "new-transfer";
  }

  @PostMapping("/transfers")
  String submit(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam Map<String, String> form,
      @RequestParam(required = false) @Nullable List<MultipartFile> files)
      throws IOException {
    Submissions.Choices choices =
        new Submissions.Choices(
            form.getOrDefault("name", ""),
            form.getOrDefault("configuration", "default"),
            form.getOrDefault("accession", ""),
            Map.of(),
            me.name());
    Submissions submissions = new Submissions(site);
    Transfer transfer =
        form.containsKey("source")
            ? submissions.fromFolder(
                form.getOrDefault("source", ""), form.getOrDefault("path", ""), choices)
            : submissions.fromUpload(uploads(files), choices);
    return "redirect:/transfers/" + transfer.uuid();
  }

  /** A file input that was left empty still sends a part. */
  private static List<Submissions.Upload> uploads(@Nullable List<MultipartFile> files) {
    return requireNonNullElse(files, List.<MultipartFile>of()).stream()
        .map(PageSupport::upload)
        .filter(upload -> !upload.name().isEmpty())
        .toList();
  }

  @GetMapping("/transfers/{id}")
  String show(
      @PathVariable String id,
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "1") int page,
      @RequestParam(defaultValue = "1") int findings,
      Model model)
      throws IOException {
    TransferState state = site.journal().transfers().get(id);
    UUID uuid = state.uuid();
    // Previews cost a conversion each, so they wait until the work has stopped.
    boolean atRest = !state.status().isRunnable();
    model
        .addAttribute("line", line(state))
        .addAttribute("transfer", state.transfer())
        .addAttribute("q", q)
        .addAttribute("atRest", atRest)
        .addAttribute(
            "findings",
            PageSupport.Slice.of(
                findings, FINDINGS_PER_PAGE, part -> site.journal().findings().list(uuid, part)))
        .addAttribute(
            "files",
            PageSupport.Slice.of(
                page,
                FILES_PER_PAGE,
                part -> atRest ? FileView.page(site.journal(), uuid, q, part) : List.of()))
        .addAttribute("inbox", new AddedMetadata(site, uuid).files())
        .addAttribute("rightsColumns", RightsCsv.COLUMNS);
    return "transfer";
  }

  @PostMapping("/transfers/{id}/decision")
  String decide(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String key,
      @RequestParam String choice) {
    new Desk(site).decide(uuid(id), key, choice, me.name());
    return back(id);
  }

  @PostMapping("/transfers/{id}/retry")
  String retry(@PathVariable String id) {
    new Desk(site).retry(uuid(id));
    return back(id);
  }

  @PostMapping("/transfers/{id}/delivery")
  String push(@PathVariable String id, @RequestParam(defaultValue = "") String parent)
      throws IOException {
    new DeliverySteps().pushAgain(TransferJob.load(site, uuid(id)), parent, Map.of());
    return back(id);
  }

  @PostMapping("/transfers/{id}/metadata")
  String addFiles(
      @PathVariable String id, @RequestParam(required = false) @Nullable List<MultipartFile> files)
      throws IOException {
    for (Submissions.Upload upload : uploads(files)) {
      new AddedMetadata(site, uuid(id)).addFile(upload);
    }
    return back(id);
  }

  @PostMapping("/transfers/{id}/metadata/removal")
  String removeFile(@PathVariable String id, @RequestParam String name) throws IOException {
    new AddedMetadata(site, uuid(id)).removeFile(name);
    return back(id);
  }

  @PostMapping("/transfers/{id}/rights")
  String addRights(@PathVariable String id, @RequestParam Map<String, String> form)
      throws IOException {
    new AddedMetadata(site, uuid(id)).addRights(PageSupport.fields(form));
    return back(id);
  }

  @PostMapping("/transfers/{id}/descriptions")
  String addDescription(@PathVariable String id, @RequestParam Map<String, String> form)
      throws IOException {
    new AddedMetadata(site, uuid(id)).addDescription(PageSupport.fields(form));
    return back(id);
  }

  private String back(String id) {
    return "redirect:/transfers/" + uuid(id);
  }
}
