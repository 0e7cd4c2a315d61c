package org.serai.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.app.Site;
import org.serai.journal.Page;
import org.serai.search.Found;
import org.serai.search.OwnParsers;
import org.serai.search.SearchIndex;
import org.serai.search.SearchRequest;
import org.serai.service.SearchForm;
import org.serai.service.Searches;
import org.serai.support.text.Json;
import picocli.CommandLine;

@CommandLine.Command(
    name = "search",
    description = "Finds stored files by name, description, identifier and text.",
    footer = {
      "%nA file must have all the words. Case and accents do not matter.",
      "  serai search '\"annual report\"' 1951    a phrase and a word",
      "  serai search mill OR weir NOT 'draft*'  either word, and none that starts so",
      "  serai search name:letter               only in name:, description:, text:,",
      "                                         id:, accession: or format:"
    })
final class SearchCommand extends SiteCommand {
  private static final int SHOWN = 50;
  private static final int LONG_WAIT = 20;

  @CommandLine.Parameters(
      arity = "0..*",
      paramLabel = "WORDS",
      description = "Without any, all files that the filters leave.")
  private List<String> words = new ArrayList<>();

  @CommandLine.Option(
      names = "--open",
      description = "Searches as a reader does: open files, and what their access copies show.")
  private boolean asReader;

  @CommandLine.Option(names = "--access", paramLabel = "STATE", description = "open or closed.")
  private String access = "";

  @CommandLine.Option(
      names = "--format",
      paramLabel = "PUID",
      description = "Such as fmt/43, or unknown.")
  private String format = "";

  @CommandLine.Option(
      names = "--year",
      paramLabel = "YEAR",
      description = "That of the file's last change.")
  private String year = "";

  @CommandLine.Option(
      names = "--transfer",
      paramLabel = "UUID",
      description = "The start of its UUID will do.")
  private String transfer = "";

  @CommandLine.Option(
      names = "--accession",
      paramLabel = "NUMBER",
      description = "The whole accession number.")
  private String accession = "";

  @CommandLine.Option(
      names = "--location",
      paramLabel = "NAME",
      description = "Only AIPs with a replica there.")
  private String location = "";

  @CommandLine.Mixin private final PeriodOptions stored = new PeriodOptions();

  @CommandLine.Option(
      names = "--unread",
      description = "Only files whose text could not be read in full.")
  private boolean unread;

  @CommandLine.Option(
      names = "--all",
      description =
          "Prints every hit, as --json and --csv do, and not only the first " + SHOWN + ".")
  private boolean all;

  @CommandLine.Option(
      names = "--reindex",
      description = "First makes the index anew from the store.")
  private boolean reindex;

  @CommandLine.Mixin private final ListOptions form = new ListOptions();

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Map<String, String> typed =
        Map.of(
            "q",
            String.join(" ", words),
            "access",
            access,
            "format",
            format,
            "year",
            year,
            "transfer",
            transfer,
            "accession",
            accession,
            "location",
            location,
            "from",
            stored.from,
            "to",
            stored.to,
            "unread",
            unread ? "yes" : "");
    SearchForm asked = SearchForm.of(name -> typed.getOrDefault(name, ""));
    Searches searches = site.searches();
    SearchRequest request =
        searches.request(
            asked, asReader ? SearchRequest.Viewer.READER : SearchRequest.Viewer.STAFF);
    boolean isCsv = form.isCsv();
    List<String> problems = catchUpIndex(site, terminal);
    if (reindex && asked.parts().isEmpty()) {
      terminal.say(
          "Files in the index: " + site.index().find(request, new Page(0, 0)).total().files());
    } else if (isCsv) {
      terminal.print(searches.csv(request));
    } else if (form.json) {
      searches.each(request, file -> terminal.out().println(Json.write(file)));
    } else {
      list(searches, request, terminal);
    }
    long lacking = asReader || unread ? 0 : site.index().unread();
    if (lacking > 0) {
      terminal.complain(
          "Files whose text could not be read in full: "
              + lacking
              + ". serai search --unread lists them.");
    }
    problems.forEach(problem -> terminal.complain("serai: " + problem));
    return problems.isEmpty() ? 0 : Main.FAILED;
  }

  private List<String> catchUpIndex(Site site, Terminal terminal) throws IOException {
    if (reindex) {
      site.index().clear();
    }
    int behind = site.index().behind().size();
    if (behind > (terminal.interactive() ? 0 : LONG_WAIT)) {
      terminal.complain(
          "Indexing "
              + behind
              + (behind == 1 ? " AIP" : " AIPs")
              + " first. If you stop this, it goes on from there next time.");
    }
    try (OwnParsers parsers = new OwnParsers(site.jobs())) {
      return site.index().catchUp(new SearchIndex.Effort(parsers, () -> true, true));
    }
  }

  private void list(Searches searches, SearchRequest request, Terminal terminal)
      throws IOException {
    Found found = searches.index().find(request, new Page(0, all ? 0 : SHOWN));
    if (all) {
      searches.each(request, file -> print(file, terminal));
    }
    found.hits().forEach(hit -> print(searches.describe(hit), terminal));
    long total = found.total().files();
    terminal.say(
        total == 0
            ? "No file matches."
            : total
                + (total == 1 ? " file: " : " files: ")
                + found.total().open()
                + " open, "
                + found.total().closed()
                + " closed."
                + (all || total <= SHOWN
                    ? ""
                    : " These are the first " + SHOWN + "; --all prints the rest."));
  }

  private static void print(Searches.FoundFile file, Terminal terminal) {
    terminal.say(
        (file.open() ? "open    " : "closed  ")
            + file.aip().toString().substring(0, 8)
            + "  "
            + file.transfer()
            + ": "
            + file.file());
    Stream.of(file.snippet(), file.gap().isEmpty() ? "" : "(" + file.gap() + ")")
        .filter(line -> !line.isEmpty())
        .forEach(line -> terminal.say(" ".repeat(8) + line));
  }
}
