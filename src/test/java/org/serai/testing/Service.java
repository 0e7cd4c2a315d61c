package org.serai.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.support.text.Json;
import org.serai.transfer.Status;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;

/** "serai serve" in this process, on a free port, with an account for each role. */
public final class Service implements AutoCloseable {
  public final List<String> notices = new CopyOnWriteArrayList<>();
  public final Site site;
  public final Platform platform;
  public final Accounts accounts;
  public final String url;

  private final Map<String, String> keys = new HashMap<>();
  private final Map<String, String> passwords = new HashMap<>();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Service(Path home, String settings) throws IOException {
    this(home, settings, Clock.system(ZoneId.systemDefault()));
  }

  public Service(Path home, String settings, Clock clock) throws IOException {
    assertThat(Shell.serai(Fixtures.files(home, "serai.yaml", settings), "status").code()).isZero();
    site = Site.open(Home.open(home), System.getenv(), clock);
    accounts = site.accounts();
    passwords.put("admin", accounts.ensureAdministrator().orElseThrow());
    passwords.put("archivist", accounts.create("archivist", Account.Role.ARCHIVIST));
    passwords.put("reader", accounts.create("reader", Account.Role.READER));
    for (String name : passwords.keySet()) {
      keys.put(name, accounts.newKey(name));
    }
    platform = Platform.serve(site, 0, notices::add);
    url = "http://127.0.0.1:" + platform.property("local.server.port");
  }

  public String password(String name) {
    return passwords.get(name);
  }

  public String key(String name) {
    return keys.getOrDefault(name, "wrong");
  }

  /** With an empty name the request has no credentials. */
  public HttpResponse<String> call(
      String as, String method, String path, String body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(
                method,
                body.isEmpty()
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body));
    if (!as.isEmpty()) {
      request.header("Authorization", "ApiKey " + as + ":" + key(as));
    }
    return http.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** An administrator's request, which must get this status. */
  public JsonNode expect(int status, String method, String path, String body, String... headers)
      throws Exception {
    HttpResponse<String> response = call("admin", method, path, body, headers);
    assertThat(response.statusCode())
        .as("%s %s: %s", method, path, response.body())
        .isEqualTo(status);
    return Json.MAPPER.readTree(response.body());
  }

  public JsonNode get(String path) throws Exception {
    return expect(200, "GET", path, "");
  }

  public List<TransferState> named(String name) {
    return site.journal().transfers().list(List.of(Status.values()), true, Page.ALL).stream()
        .filter(each -> each.transfer().name().equals(name))
        .toList();
  }

  /** Waits until the newest transfer of this name is at rest. */
  public Ingested awaitRest(String name) throws Exception {
    await()
        .atMost(Launched.PATIENCE)
        .until(() -> !named(name).isEmpty() && !named(name).get(0).status().isRunnable());
    return new Ingested(get("/api/v1/transfers/" + named(name).get(0).uuid()));
  }

  public Path watch(String configuration) {
    return site.home().watch().resolve(configuration);
  }

  @Override
  public void close() {
    platform.close();
    site.close();
  }
}
