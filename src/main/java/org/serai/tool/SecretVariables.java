package org.serai.tool;

import java.util.regex.Pattern;
import org.serai.finding.Secrets;

/**
 * The variables that no tool inherits. The rest stay, since a site's own commands may need them.
 */
final class SecretVariables {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i).*(PASSW(OR)?D|PASSPHRASE|SECRET|CREDENTIAL|(API|ACCESS|PRIVATE)KEY).*|(.*_)?(PASS|PW|TOKEN|KEYS?|AUTH|AUTHORIZATION|COOKIE|DSN)(_.*)?|.+_PWD|.*TOKEN"
              + "|(AWS|AZURE|ARM|OS|VAULT|RCLONE|B2|S3)_.*|PG(PASS|SERVICE|SSL).*|KRB5.*|(SERAI_)?NOTICES_.*");

  /** An address that has a password in it. */
  private static final Pattern VALUE =
      Pattern.compile(
          "(?is).*(://[^/@\\s]*:[^/\\s]*@|[?&;](password|pwd|token|secret|api_?key)=).*|-----BEGIN .*PRIVATE KEY.*");

  private SecretVariables() {}

  static boolean isSecret(String name, String value) {
    return NAME.matcher(name).matches()
        || VALUE.matcher(value).matches()
        || Secrets.isHidden(value);
  }
}
