package org.serai.archivesspace;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.serai.finding.Fault;
import org.serai.home.Settings;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.support.text.UrlText;

/** A session with the ArchivesSpace backend. No message from here holds the password or a token. */
public final class Backend {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  /** A person waits for the answer. */
  private static final Duration CHECK_TIMEOUT = Duration.ofSeconds(15);

  private final Settings.Login login;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final boolean readOnly;
  private Duration timeout = TIMEOUT;
  private String session = "";
  private JsonNode user = Json.object();

  /** The server cannot be used now. Trying later may help. */
  public static final class Unavailable extends Fault {
    public Unavailable(String message) {
      super(message);
    }
  }

  /** The server will not take this record. Trying again cannot help. */
  public static final class Refused extends Fault {
    public Refused(String message) {
      super(message);
    }
  }

  public record Reply(int status, JsonNode body) {
    public boolean ok() {
      return status == 200;
    }

    public JsonNode error() {
      return body.path("error");
    }
  }

  public Backend(Settings.Login login) {
    this(login, false);
  }

  /**
   * @param readOnly for a dry run: each write counts as done, and none is sent
   */
  public Backend(Settings.Login login, boolean readOnly) {
    this.login = login;
    this.readOnly = readOnly;
  }

  /** One that writes nothing, and gives up soon. */
  public static Backend forCheck(Settings.Login login) {
    Backend backend = new Backend(login, true);
    backend.timeout = CHECK_TIMEOUT;
    return backend;
  }

  public void logIn() {
    if (!login.isSet()) {
      throw new Unavailable("archivesspace.url is not set");
    }
    Reply reply =
        exchange(
            request("/users/" + UrlText.encode(login.user()) + "/login")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(
                    HttpRequest.BodyPublishers.ofString(
                        "password=" + UrlText.encode(login.password()))));
    session = reply.body().path("session").asText("");
    user = reply.body().path("user");
    if (!reply.ok() || !session.matches("[!-~]+")) {
      throw new Unavailable(
          reply.status() == 403
              ? "ArchivesSpace refused the login of \""
                  + login.user()
                  + "\"; check archivesspace.user and archivesspace.password"
              : login.url()
                  + " answered the login with HTTP "
                  + reply.status()
                  + " and no session; is it up, and is it the backend?");
    }
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  public String url() {
    return login.url();
  }

  public String userName() {
    return login.user();
  }

  /** The account, with its permissions. */
  public JsonNode user() {
    if (!user.has("permissions")) {
      user = require(get("/users/current-user"), "read the account");
    }
    return user;
  }

  public Reply get(String path) {
    return send(() -> request(path).GET());
  }

  public Reply post(String path, JsonNode body) {
    if (readOnly) {
      return new Reply(200, Json.object().put("uri", path + "/new"));
    }
    return send(
        () ->
            request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString())));
  }

  /** The body of a reply that must have succeeded. */
  public JsonNode require(Reply reply, String action) {
    if (!reply.ok()) {
      throw new Unavailable("ArchivesSpace could not " + action + ": " + explain(reply));
    }
    return reply.body();
  }

  public String explain(Reply reply) {
    String said = reply.error().isTextual() ? reply.error().asText() : reply.error().toString();
    String safe = login.password().isEmpty() ? said : said.replace(login.password(), "***");
    return "HTTP "
        + reply.status()
        + " "
        + Names.fit(safe.replace(session, "***").replaceAll("\\p{XDigit}{64}", "***"), 300);
  }

  /** A request that meets a dead session was not carried out, so it is safe to send again. */
  private Reply send(Supplier<HttpRequest.Builder> request) {
    for (int attempt = 0; attempt < 3; attempt++) {
      Reply reply = exchange(request.get().header("X-ArchivesSpace-Session", session));
      if (reply.status() > 500) {
        throw new Unavailable("ArchivesSpace is not available: HTTP " + reply.status());
      }
      if (reply.status() != 412) {
        return reply;
      }
      logIn();
    }
    throw new Unavailable("ArchivesSpace ends each session at once (HTTP 412)");
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(login.url() + path)).timeout(timeout);
  }

  private Reply exchange(HttpRequest.Builder request) {
    HttpResponse<String> response;
    try {
      response =
          http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
              // The request's own limit ends with the headers.
              .orTimeout(timeout.toSeconds() + 1, TimeUnit.SECONDS)
              .join();
    } catch (CompletionException e) {
      throw new Unavailable(
          "cannot reach ArchivesSpace at "
              + login.url()
              + ": "
              + (e.getCause() instanceof TimeoutException
                      || e.getCause() instanceof HttpTimeoutException
                  ? "it timed out without an answer"
                  : Fault.describe(e)));
    }
    try {
      // Numbers stay exactly as they came, because a parent is sent back whole.
      return new Reply(
          response.statusCode(),
          Json.MAPPER
              .reader()
              .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
              .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
              .readTree(response.body()));
    } catch (JsonProcessingException notJson) {
      if (response.statusCode() < 500
          && response.uri().getPath().endsWith("/login")
          && (response.statusCode() / 100 == 3 || response.body().stripLeading().startsWith("<"))) {
        throw new Unavailable(
            login.url()
                + " answers with a web page or a redirection. This is the staff or public site, not the API; give the address of the backend, which is usually on port 8089");
      }
      // The version alone comes as plain text.
      return response.statusCode() == 200 && response.uri().getPath().endsWith("/version")
          ? new Reply(200, Json.object().put("text", response.body()))
          : new Reply(response.statusCode() == 200 ? 502 : response.statusCode(), Json.object());
    }
  }
}
