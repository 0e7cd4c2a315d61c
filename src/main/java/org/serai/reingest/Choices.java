package org.serai.reingest;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.serai.aip.Compression;
import org.serai.finding.InvalidInput;
import org.serai.home.Settings;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Reingest;

/** The processing choices of a reingest: those of the ingest, as far as they can hold again. */
public final class Choices {
  private static final Set<Option> CHANGEABLE =
      EnumSet.of(
          Option.VIRUS_SCAN,
          Option.IDENTIFY,
          Option.IDENTIFY_DOCUMENTATION,
          Option.NORMALIZE,
          Option.HIDDEN_CONTENT,
          Option.THUMBNAILS,
          Option.APPROVE_NORMALIZATION,
          Option.POLICY_CHECK_PRESERVATION,
          Option.POLICY_CHECK_ACCESS,
          Option.DIRECTORY_UUIDS,
          Option.EMPTY_DIRECTORIES,
          Option.COMPRESSION_LEVEL,
          Option.STORE_AIP,
          Option.STORE_DIP,
          Option.DIP_LOCATION,
          Option.ARCHIVESSPACE_PARENT,
          Option.ARCHIVESSPACE_RESOURCE);

  /** What a later reingest starts from. */
  static final List<Option> LASTING =
      List.of(
          Option.NORMALIZE,
          Option.HIDDEN_CONTENT,
          Option.THUMBNAILS,
          Option.DIP_LOCATION,
          Option.ARCHIVESSPACE_PARENT,
          Option.ARCHIVESSPACE_RESOURCE,
          Option.DIRECTORY_UUIDS,
          Option.EMPTY_DIRECTORIES);

  private Choices() {}

  /** Keys and values in their standard spelling. */
  public static Map<String, String> check(Map<String, String> typed) {
    Map<String, String> values = new ProcessingConfig(Map.of()).with(typed).values();
    for (String key : values.keySet()) {
      if (!CHANGEABLE.contains(Option.of(key))) {
        throw new InvalidInput(
            key
                + " cannot change in a reingest, where an AIP keeps its originals, its form and its place. These can: "
                + CHANGEABLE.stream().map(Option::toString).collect(joining(", ")));
      }
    }
    return values;
  }

  /**
   * Those that beat the AIP's own configuration.
   *
   * @param location where the AIP lies; empty if the settings have no name for that
   */
  public static Map<String, String> of(
      ProcessingConfig earlier,
      String aipName,
      String location,
      boolean hasDip,
      Reingest.Remake remake,
      Map<String, String> typed) {
    Map<Option, String> choices =
        new EnumMap<>(
            Map.of(
                Option.APPROVE_NORMALIZATION,
                "yes",
                Option.STORE_AIP,
                "yes",
                Option.IDENTIFY_INGEST,
                "existing",
                Option.AIP_LOCATION,
                location.isEmpty() ? Settings.OWN_LOCATION : location));
    choices.put(
        Option.COMPRESSION,
        Compression.ofPackage(aipName, earlier.get(Option.COMPRESSION))
            .map(Compression::choice)
            .orElse("none"));
    if (earlier.get(Option.IDENTIFY).equals("no")) {
      choices.put(Option.IDENTIFY, ProcessingConfig.DEFAULT.get(Option.IDENTIFY));
    }
    if (remake == Reingest.Remake.ALL
        && earlier.get(Option.NORMALIZE).matches("none|manual|reject")) {
      choices.put(Option.NORMALIZE, ProcessingConfig.DEFAULT.get(Option.NORMALIZE));
    }
    Map<String, String> values = new TreeMap<>();
    choices.forEach((option, value) -> values.put(option.toString(), value));
    values.putAll(check(typed));
    // A DIP that is there must get the new METS. With no new copies there is none to make.
    if (hasDip || remake == Reingest.Remake.NONE) {
      values.put(Option.STORE_DIP.toString(), hasDip ? "yes" : "no");
    }
    return values;
  }
}
