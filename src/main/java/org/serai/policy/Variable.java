package org.serai.policy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.support.text.Spelling;
import org.serai.support.text.Values;

/** What a script can refer to as {@code %name%}, in the order in which options are passed. */
public enum Variable {
  SIP_UUID("SIPUUID"),
  SIP_NAME("SIPName"),
  CURRENT_PATH("currentPath"),
  SIP_DIRECTORY("SIPDirectory"),
  SIP_DIRECTORY_BASENAME("SIPDirectoryBasename"),
  SIP_LOGS_DIRECTORY("SIPLogsDirectory"),
  SIP_OBJECTS_DIRECTORY("SIPObjectsDirectory"),
  FILE_UUID("fileUUID"),
  ORIGINAL_LOCATION("originalLocation"),
  CURRENT_LOCATION("currentLocation"),
  FILE_DIRECTORY("fileDirectory"),
  FILE_GRP_USE("fileGrpUse"),
  RELATIVE_LOCATION("relativeLocation"),
  INPUT_FILE("inputFile"),
  FILE_FULL_NAME("fileFullName"),
  FILE_NAME("fileName"),
  FILE_EXTENSION("fileExtension"),
  FILE_EXTENSION_WITH_DOT("fileExtensionWithDot"),
  TMP_DIRECTORY("tmpDirectory"),
  PROCESSING_DIRECTORY("processingDirectory"),
  WATCH_DIRECTORY_PATH("watchDirectoryPath"),
  REJECTED_DIRECTORY("rejectedDirectory"),
  OUTPUT_DIRECTORY("outputDirectory"),
  PREFIX("prefix"),
  POSTFIX("postfix"),
  OUTPUT_FILE_NAME("outputFileName"),
  OUTPUT_FILE_PATH("outputFilePath"),
  OUTPUT_LOCATION("outputLocation"),
  OUTPUT_FILE_UUID("outputFileUUID"),
  POLICIES_DIRECTORY("policiesDirectory"),
  SUPPORT_DIRECTORY("supportDirectory"),
  OCR_LANGUAGE("ocrLanguage"),
  DECODE_AS("decodeAs");

  private static final String MANUAL_SIP_NAME = "sipName";

  private final String label;

  Variable(String label) {
    this.label = label;
  }

  public String option() {
    return this == SIP_UUID ? "--sipuuid" : "--" + Values.label(this);
  }

  /** The values by every name that a script may use. */
  public static Map<String, String> byName(Map<Variable, String> values) {
    Map<String, String> named = new HashMap<>();
    values.forEach((variable, value) -> named.put(variable.label, value));
    Optional.ofNullable(values.get(SIP_NAME)).ifPresent(name -> named.put(MANUAL_SIP_NAME, name));
    return named;
  }

  /** Unknown names stay as written, as in {@code date +%Y%m%d}, but a near miss is a mistake. */
  static String checkSpelling(String script) {
    List<String> names =
        Stream.concat(
                Stream.of(values()).map(variable -> variable.label), Stream.of(MANUAL_SIP_NAME))
            .toList();
    Matcher used = Pattern.compile("%([A-Za-z]{6,})%").matcher(script);
    while (used.find()) {
      String hint = names.contains(used.group(1)) ? "" : Spelling.hint(used.group(1), names);
      if (!hint.isEmpty()) {
        throw new InvalidInput("no variable " + used.group() + hint);
      }
    }
    return script;
  }
}
