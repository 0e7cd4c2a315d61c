package org.serai.web.login;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.home.Settings;
import org.serai.home.SignOn;
import org.serai.support.text.Json;

class PersonTest {
  private static final Instant NOW = Instant.parse("2024-05-01T10:00:00Z");

  private static SignOn signOn(String claim) {
    return new SignOn(
        new Settings.Login("https://id.example.org/", "serai", ""),
        List.of(),
        claim,
        new SignOn.Groups(List.of("all"), List.of("a,b"), List.of("it")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      groups                    | {"groups": ["all", "it"]}                  | administrator
      groups                    | {"groups": "a,b"}                          | archivist
      groups                    | {"groups": "all it"}                       | none
      groups                    | {"groups": ["IT", "a"]}                    | none
      groups                    | {"roles": ["it"]}                          | none
      realm_access.roles        | {"realm_access": {"roles": ["all"]}}       | reader
      https://example.org/roles | {"https://example.org/roles": ["a,b"]}     | archivist
      access.my.app.roles       | {"access": {"my.app": {"roles": ["it"]}}}  | administrator
      """)
  void theHighestMappedGroupGivesTheRole(String claim, String claims, String role)
      throws IOException {
    Person person =
        Person.of(
            signOn(claim),
            Json.MAPPER.readValue(claims, new TypeReference<Map<String, Object>>() {}),
            NOW);
    assertThat(
            person
                .account(signOn(claim), NOW)
                .map(account -> account.role().toString())
                .orElse("none"))
        .isEqualTo(role);
  }

  @Test
  void noNameCanBeThatOfALocalAccount() {
    assertThat(
            Person.of(signOn("groups"), Map.of("sub", "1", "preferred_username", "admin"), NOW)
                .name())
        .isEqualTo("admin (id.example.org)");
    assertThat(Person.of(signOn("groups"), Map.of("sub", "1", "name", "Two\nlines"), NOW).name())
        .isEqualTo("Two lines (1)");
  }
}
