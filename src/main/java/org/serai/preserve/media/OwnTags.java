package org.serai.preserve.media;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.support.text.Json;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;

/** What a recording says of itself, as ExifTool reads it. FFmpeg passes over much of that. */
public final class OwnTags {
  /** Groups of ExifTool's that hold what it works out, or how a stream is coded. */
  private static final Pattern NOT_TAGS =
      Pattern.compile(
          "ExifTool|File|System|Composite|MPEG|FLAC|Opus|Theora|H264|M2TS|AC3|MPC|MAC|DSF|WavPack|Meta|ICC.*|Chapter\\d*|Real-(PROP|MDPR).*");

  /** Groups in which descriptions stand among the fields of a container's header. */
  private static final Pattern MIXED =
      Pattern.compile(
          "QuickTime|Track\\d+|RIFF|AIFF|ASF|Matroska|Info|Flash|MXF|DV|Real-RA\\d|Ogg");

  private static final Pattern DESCRIBING =
      Pattern.compile(
          ".*(Title|Name|Comment|Description|Annotation|Subject|Keywords|Genre|Album|Lyrics|Rating|Category|Source|Make|Model).*");

  /** These repeat the file's own dates, name a codec, or are compared as something else. */
  private static final Pattern OTHERWISE =
      Pattern.compile(
          "(Track|Media)(Create|Modify)Date|.*(Codec|Compressor|Handler|Font|Chapter|Picture|CoverArt|AttachedFile|Source(Image|Package|Track)).*|Tag(Name|String)|Index.*");

  private static final Pattern NAMED_BY_USER = Pattern.compile("(?s)\\((.+?)\\) (.*)");
  private static final Pattern UNSET =
      Pattern.compile("|0|0000:00:00.*|1(601|904|970):01:01.*|None|n/a|Unknown.*");

  private static final Pattern DATE =
      Pattern.compile(
          "^(?:UTC )?(\\d{4}[-:]\\d\\d[-:]\\d\\d)[T ](\\d\\d:\\d\\d:\\d\\d)[-+.:Z\\d]*$");

  /** One value. That of a binary tag is only ExifTool's note of its size. */
  public record Tag(String name, String value) {
    boolean isText() {
      return !value.startsWith("(Binary data");
    }
  }

  private OwnTags() {}

  static List<Tag> of(ExifTool exifTool, CommandCall call) throws IOException {
    String printed =
        call.file()
            .remembered(
                "own tags",
                call.input(),
                () ->
                    exifTool
                        .run(
                            call,
                            List.of(
                                "-json",
                                "-a",
                                "-G1:2:4",
                                "-sep",
                                " / ",
                                "--Preview:all",
                                call.input().toString()))
                        .stdout());
    List<Tag> tags = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field :
        (printed.isBlank() ? Json.object() : Json.MAPPER.readTree(printed).path(0)).properties()) {
      List<String> key = List.of(field.getKey().split(":", -1));
      String name = key.get(key.size() - 1);
      String value =
          field.getValue().isValueNode() ? field.getValue().asText() : field.getValue().toString();
      Matcher named = NAMED_BY_USER.matcher(value);
      Tag tag =
          name.equals("UserDefinedText") && named.matches()
              ? new Tag(named.group(1), named.group(2).strip())
              : new Tag(name, value.strip().replaceFirst("^(\\d+) of (\\d+)$", "$1/$2"));
      if (key.size() > 2 && describes(key.get(0), key.get(1), tag)) {
        tags.add(tag);
      }
    }
    return tags;
  }

  private static boolean describes(String group, String category, Tag tag) {
    if (NOT_TAGS.matcher(group).matches()
        || OTHERWISE.matcher(tag.name()).matches()
        || UNSET.matcher(tag.value()).matches()) {
      return false;
    }
    return !MIXED.matcher(group).matches()
        || (tag.isText()
            && (category.matches("Author|Time|Location|Camera")
                || DESCRIBING.matcher(tag.name()).matches()));
  }

  /** What is left of a value in any container. Each has its own way with case, spaces and dates. */
  public static String identity(String value) {
    return DATE.matcher(value)
        .replaceFirst("$1$2")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
