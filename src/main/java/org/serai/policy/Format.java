package org.serai.policy;

import java.util.List;
import org.serai.support.disk.Names;
import org.serai.support.text.YamlNode;
import org.serai.transfer.Identification;

/**
 * One version of a format. Versions that share a name make up the format.
 *
 * @param id its PUID, or a name of the site's choosing
 * @param treatAs another format whose rules also apply to it, or an empty string
 */
public record Format(
    String id,
    String name,
    String version,
    String group,
    String mimeType,
    List<String> extensions,
    boolean hasSignature,
    boolean access,
    boolean preservation,
    String treatAs,
    boolean enabled) {
  static final List<String> KEYS =
      List.of(
          "id",
          "name",
          "version",
          "group",
          "extensions",
          "access",
          "preservation",
          "treat-as",
          "signature",
          "outranks",
          "enabled",
          "replaces",
          "modified");

  /** This format with what a policy file says about it. */
  Format with(YamlNode node) {
    return new Format(
        id,
        node.field("name").map(YamlNode::asText).orElse(name),
        node.field("version").map(YamlNode::asText).orElse(version),
        node.field("group").map(YamlNode::asText).orElse(group),
        mimeType,
        node.field("extensions").isEmpty()
            ? extensions
            : node.texts("extensions").stream().map(each -> Names.extension("x." + each)).toList(),
        hasSignature || node.field("signature").isPresent(),
        node.flag("access", access),
        node.flag("preservation", preservation),
        node.text("treat-as"),
        node.flag("enabled", true));
  }

  public Identification identifiedBy(String basis) {
    return new Identification(id, name, version, basis);
  }

  public String label() {
    return identifiedBy("").label();
  }
}
