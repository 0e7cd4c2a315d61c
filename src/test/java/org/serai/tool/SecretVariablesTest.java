package org.serai.tool;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretVariablesTest {
  @ParameterizedTest
  @CsvSource({
    "AWS_ACCESS_KEY_ID, a",
    "AWS_PROFILE, a",
    "PGPASSWORD, a",
    "MYSQL_PWD, a",
    "GITHUB_TOKEN, a",
    "db_pass, a",
    "SERAI_SECRETS_X, a",
    "SSH_AUTH_SOCK, /a",
    "LOCATIONS_VAULT_ACCESSKEY, a",
    "NOTICES_WEBHOOK_URL, https://h/p",
    "JOURNAL_URL, jdbc:postgresql://h/db?user=u&password=p",
    "https_proxy, http://u:p@h:3128"
  })
  void aSecretIsKnownByItsNameOrItsValue(String name, String value) {
    assertThat(SecretVariables.isSecret(name, value)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "PATH, /bin",
    "PWD, /a",
    "HOME, /a",
    "TESSDATA_PREFIX, /a",
    "KEYBOARD, de",
    "https_proxy, http://h:3128",
    "SERAI_HOME, /a"
  })
  void whatToolsNeedStays(String name, String value) {
    assertThat(SecretVariables.isSecret(name, value)).isFalse();
  }
}
