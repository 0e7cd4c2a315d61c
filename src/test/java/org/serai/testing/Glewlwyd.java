package org.serai.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.serai.support.text.Json;

/** A real OpenID Connect provider, from Debian's package. */
public final class Glewlwyd implements AutoCloseable {
  public static final String SECRET = "a-client-secret";
  public static final String PASSWORD = "a user's password";
  private static final String CLIENT = "serai";

  private final int port = LocalServer.freePort();
  private final String url = "http://127.0.0.1:" + port;
  public final String issuer = url + "/api/oidc";

  private final HttpClient admin = client();
  private final Daemon daemon;

  public Glewlwyd(Path folder, String redirect) throws Exception {
    Shell.sh(
        folder,
        """
        sqlite3 users.db </usr/share/dbconfig-common/data/glewlwyd/install/sqlite3
        sqlite3 users.db "UPDATE g_scope SET gs_password_required = 1;
          UPDATE g_user_module_instance SET gumi_parameters = json_set(gumi_parameters, '$.data-format.groups', json('$3'))"
        # Links to packages that are only recommended may lead nowhere.
        cp -rL /usr/share/glewlwyd/webapp pages || true
        rm -rf pages/config.json
        cp /usr/share/glewlwyd/templates/config.json pages
        openssl genrsa -out key.pem 2048
        openssl rsa -in key.pem -pubout -out public.pem
        cat >glewlwyd.conf <<END
        port=$1; bind_address="127.0.0.1"; external_url="$2"; cookie_secure=0; log_mode="console"
        database={type="sqlite3"; path="$PWD/users.db"}
        login_url="login.html"; api_prefix="api"; admin_scope="g_admin"; profile_scope="g_profile"; hash_algorithm="SHA512"
        user_module_path="/usr/lib/glewlwyd/user"; client_module_path="/usr/lib/glewlwyd/client"
        user_auth_scheme_module_path="/usr/lib/glewlwyd/scheme"; plugin_module_path="/usr/lib/glewlwyd/plugin"
        static_files_path="$PWD/pages/"
        static_files_mime_types=({extension=".html"; mime_type="text/html"}, {extension=".css"; mime_type="text/css"},
          {extension=".json"; mime_type="application/json"})
        END
        """,
        port,
        url,
        Json.write(Map.of("multiple", true, "read", true, "write", true, "profile-read", true)));
    daemon = new Daemon(folder, port, "glewlwyd", "--config-file=glewlwyd.conf");
    // The account that a new database of the package has.
    send(admin, "POST", "/api/auth", Map.of("username", "admin", "password", "password"));
    Map<String, Object> plugin =
        new HashMap<>(
            Map.of(
                "iss",
                issuer,
                "jwt-type",
                "rsa",
                "jwt-key-size",
                "256",
                "key",
                Files.readString(folder.resolve("key.pem")),
                "cert",
                Files.readString(folder.resolve("public.pem")),
                "auth-type-code-enabled",
                true,
                "jwks-show",
                true,
                "pkce-allowed",
                true,
                "pkce-required",
                true));
    plugin.putAll(
        Map.of(
            "allowed-scope",
            List.of("openid"),
            "name-claim",
            "mandatory",
            "subject-type",
            "public",
            "access-token-duration",
            3600,
            "refresh-token-duration",
            3600,
            "code-duration",
            600,
            "claims",
            List.of(claim("groups", "groups"), claim("preferred_username", "username"))));
    send(
        admin,
        "POST",
        "/api/mod/plugin/",
        Map.of("module", "oidc", "name", "oidc", "display_name", "OIDC", "parameters", plugin));
    send(
        admin,
        "POST",
        "/api/client/",
        Map.of(
            "client_id",
            CLIENT,
            "name",
            "Serai",
            "confidential",
            true,
            "client_secret",
            SECRET,
            "redirect_uri",
            List.of(redirect),
            "authorization_type",
            List.of("code"),
            "token_endpoint_auth_method",
            List.of("client_secret_basic"),
            "scope",
            List.of(),
            "enabled",
            true));
  }

  private static Map<String, Object> claim(String name, String property) {
    return Map.of("name", name, "user-property", property, "type", "string", "mandatory", true);
  }

  private static HttpClient client() {
    return HttpClient.newBuilder()
        .cookieHandler(new CookieManager())
        .version(HttpClient.Version.HTTP_1_1)
        .build();
  }

  /** The user has already agreed that Serai may know of them. */
  public void addUser(String user, String name, String... groups) throws Exception {
    send(
        admin,
        "POST",
        "/api/user/",
        Map.of(
            "username",
            user,
            "name",
            name,
            "password",
            PASSWORD,
            "scope",
            List.of("openid", "g_profile"),
            "groups",
            List.of(groups),
            "enabled",
            true));
    HttpClient own = client();
    send(own, "POST", "/api/auth", Map.of("username", user, "password", PASSWORD));
    send(own, "PUT", "/api/auth/grant/" + CLIENT, Map.of("scope", "openid"));
  }

  private void send(HttpClient as, String method, String path, Map<String, ?> body)
      throws Exception {
    HttpResponse<String> response =
        as.send(
            HttpRequest.newBuilder(URI.create(url + path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body)))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as("%s: %s", path, response.body()).isEqualTo(200);
  }

  @Override
  public void close() {
    daemon.close();
  }
}
