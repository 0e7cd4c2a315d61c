package org.serai.preserve.validate;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.support.text.Json;

/**
 * What a validation or policy check prints, in the form that Archivematica's scripts use.
 *
 * @param report the tool's own output, to keep among the logs; may be empty
 * @param policyName the name of the policy that was checked; may be empty
 */
public record Verdict(
    String outcome, String note, String report, String policyName, String policy) {
  public static final String PASS = "pass";
  public static final String PARTIAL = "partial pass";
  public static final String FAIL = "fail";

  private static final Pattern PYTHON_TOKEN =
      Pattern.compile(
          "[ub]?('(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\")|\\b(None|True|False)\\b");

  public Verdict(String outcome, String note) {
    this(outcome, note, "", "", "");
  }

  public String json() {
    return Json.object()
        .put("eventOutcomeInformation", outcome)
        .put("eventOutcomeDetailNote", note)
        .put("stdout", report)
        .put("policyFileName", policyName)
        .put("policy", policy)
        .toString();
  }

  /** Reads JSON or a printed Python dictionary. */
  public static Optional<Verdict> read(String printed) {
    String json =
        PYTHON_TOKEN
            .matcher(printed)
            .replaceAll(
                token ->
                    Matcher.quoteReplacement(
                        token.group(1) != null
                            ? token
                                .group(1)
                                .replaceAll("(?<!\\\\)((?:\\\\\\\\)*)\\\\x", "$1\\\\u00")
                            : token.group(2).toLowerCase(Locale.ROOT).replace("none", "null")));
    try {
      JsonNode object =
          Json.MAPPER
              .reader()
              .withFeatures(
                  JsonReadFeature.ALLOW_SINGLE_QUOTES,
                  JsonReadFeature.ALLOW_TRAILING_COMMA,
                  JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
              .readTree(json);
      String outcome =
          object.path("eventOutcomeInformation").asText("").strip().toLowerCase(Locale.ROOT);
      return outcome.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Verdict(
                  outcome,
                  object.path("eventOutcomeDetailNote").asText(""),
                  object.path("stdout").asText(""),
                  object.path("policyFileName").asText(""),
                  object.path("policy").asText("")));
    } catch (JsonProcessingException notAVerdict) {
      return Optional.empty();
    }
  }
}
