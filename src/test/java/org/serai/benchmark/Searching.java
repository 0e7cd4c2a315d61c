package org.serai.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.search.MillionFiles;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Launched;
import org.serai.testing.Shell;
import org.serai.web.account.Account;

/** What a search takes at a million files, and what the index adds to an ingest. */
record Searching(Bench bench) {
  private static final int AIPS = 100;

  void amongAMillion() throws Exception {
    Path home = bench.home(Bench.Build.THIS, Bench.NO_COPIES, "");
    List<String> ingest = new ArrayList<>(List.of("ingest"));
    for (int i = 0; i < AIPS; i++) {
      ingest.add(
          Fixtures.files(
                  bench.folder(),
                  "objects/a.txt",
                  "a" + i,
                  "metadata/rights.csv",
                  AipTest.rights(
                      "objects/,policy,Disseminate,"
                          + (i % 4 == 0 ? "Disallow" : "Allow")
                          + ",2020-01-01,,"))
              .toString());
    }
    bench.command(Bench.Build.THIS, home, ingest.toArray(String[]::new));
    Map<String, String> keys = new TreeMap<>();
    try (Site site = Site.open(Home.open(home), Map.of(), Clock.systemUTC())) {
      System.out.printf(
          "Making and indexing a million files: %.0f s; the index has %s%n",
          bench.seconds(() -> MillionFiles.add(site, 1_000_000 / AIPS)),
          Shell.sh(home, "du -sh index | cut -f 1"));
      for (Account.Role role : List.of(Account.Role.ARCHIVIST, Account.Role.READER)) {
        site.accounts().create(role.toString(), role);
        keys.put(role.toString(), site.accounts().newKey(role.toString()));
      }
    }
    try (Launched service = Bench.serve(home)) {
      String url =
          service.output().replaceFirst("(?s).*Serai is at (\\S+).*", "$1")
              + "api/v1/search?limit=20&q=";
      HttpClient http = HttpClient.newHttpClient();
      String common = MillionFiles.word(0);
      for (String words :
          List.of(
              MillionFiles.word(100_000),
              MillionFiles.word(100),
              common,
              "",
              "\"" + common + " " + MillionFiles.word(1) + "\"",
              "\"letter 77\"",
              MillionFiles.word(30) + "*")) {
        for (String role : keys.keySet()) {
          HttpRequest request =
              HttpRequest.newBuilder(URI.create(url + URLEncoder.encode(words, UTF_8)))
                  .header("Authorization", "ApiKey " + role + ":" + keys.get(role))
                  .build();
          AtomicLong total = new AtomicLong();
          Callable<Double> once =
              () ->
                  bench.seconds(
                      () ->
                          total.set(
                              Json.MAPPER
                                  .readTree(
                                      http.send(request, HttpResponse.BodyHandlers.ofString())
                                          .body())
                                  .required("total")
                                  .asLong()));
          double first = once.call();
          double median = Bench.median(7, once);
          System.out.printf(
              "Search for [%s] as %s, %,d hits: %.0f ms, at most 300: %s; the first took %.0f ms%n",
              words,
              role,
              total.get(),
              median * 1000,
              median < 0.3 ? "met" : "MISSED",
              first * 1000);
        }
      }
      System.out.println("  peak memory " + service.peakMemory());
    }
  }

  /** Drops follow each other, so that the indexing of one would slow the next. */
  void besideAnIngest() throws Exception {
    Path source = Workloads.mixed(bench.folder(), 300);
    Path with = bench.home(Bench.Build.THIS, Bench.DEFAULT, "");
    Path without =
        Fixtures.files(
            bench.home(Bench.Build.THIS, Bench.DEFAULT, ""),
            "routes/none.yaml",
            "- route: {id: search-index, from: {uri: \"direct:never\", steps: [{log: never}]}}");
    List<Double> times =
        Bench.inTurn(3, List.of(() -> drops(with, source), () -> drops(without, source)));
    Targets.print(
        "Three drops of 300 mixed files, service",
        times.get(0),
        "without the index",
        times.get(1),
        1.1);
    Path cold = bench.home(Bench.Build.THIS, Bench.DEFAULT, "");
    System.out.printf(
        "  ingest of one: %.1f s; the first search after it: %.1f s; the next: %.1f s%n",
        bench.command(Bench.Build.THIS, cold, "ingest", source.toString()),
        bench.command(Bench.Build.THIS, cold, "search", "1"),
        bench.command(Bench.Build.THIS, cold, "search", "1"));
  }

  private double drops(Path home, Path source) throws Exception {
    try (Launched service = Bench.serve(home)) {
      return bench.drop(service, home, source)
          + bench.drop(service, home, source)
          + bench.drop(service, home, source);
    }
  }
}
