package org.serai.home;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import org.serai.finding.InvalidInput;
import org.serai.support.Shipped;
import org.serai.support.disk.Durable;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads {@code serai.yaml} over the defaults, with environment variables over both. */
public final class SettingsFile {
  private static final Logger LOG = LoggerFactory.getLogger(SettingsFile.class);
  private static final String TEMPLATE = Shipped.text("serai.yaml");
  private static final Map<String, YamlNode> DEFAULTS =
      YamlText.parse("defaults", TEMPLATE).asMap();

  private final Home home;
  private final Map<String, String> environment;
  private String text;
  private Settings settings;

  public SettingsFile(Home home, Map<String, String> environment) throws IOException {
    this.home = home;
    this.environment = environment;
    if (!Files.exists(home.settings())) {
      // All commented out, so that a later release's defaults apply.
      Durable.write(home.settings(), TEMPLATE.replaceAll("(?m)^(?! *#)(?=.)", "#"), true);
    }
    text = YamlText.load(home.settings());
    settings = new SettingValues(home, DEFAULTS, parse(home, text), environment).settings();
  }

  private static YamlNode parse(Home home, String text) {
    return YamlText.parse(home.settings().toString(), text);
  }

  /**
   * The settings as the file has them now.
   *
   * @throws InvalidInput if an edit broke the file
   */
  public synchronized Settings reload() throws IOException {
    String now = YamlText.load(home.settings());
    if (!now.equals(text)) {
      settings = new SettingValues(home, DEFAULTS, parse(home, now), environment).settings();
      text = now;
    }
    return settings;
  }

  /** The last settings that could be read. */
  public synchronized Settings current() {
    try {
      return reload();
    } catch (IOException | InvalidInput e) {
      LOG.debug("Keeping the last good settings", e);
      return settings;
    }
  }

  /** What a section holds now, as text, by key. */
  public synchronized Map<String, String> section(String name) {
    SettingValues values = new SettingValues(home, DEFAULTS, parse(home, text), environment);
    Map<String, String> section = new LinkedHashMap<>();
    requireNonNull(DEFAULTS.get(name))
        .asMap()
        .keySet()
        .forEach(key -> section.put(key, values.text(name + "." + key)));
    return section;
  }

  /** Changes values of one section, and leaves the rest of the file as it was written. */
  public synchronized void update(String name, Map<String, String> changes) throws IOException {
    String before = YamlText.load(home.settings()).replace("\r\n", "\n");
    Map<String, YamlNode> section =
        new LinkedHashMap<>(parse(home, before).field(name).map(YamlNode::asMap).orElse(Map.of()));
    changes.forEach((key, value) -> section.put(key, YamlNode.of(value)));
    String others =
        before
            .replaceAll("(?m)^" + name + "[ .:].*\\n?(?:(?:[ #].*)?\\n)*(?: .*\\n?)", "")
            .replaceAll("(?m)^" + name + "[ .:].*\\n?", "");
    String after =
        others.stripTrailing()
            + "\n\n"
            + YamlText.write(YamlNode.of(Map.of(name, YamlNode.of(section))));
    try {
      settings = new SettingValues(home, DEFAULTS, parse(home, after), environment).settings();
    } catch (InvalidInput e) {
      throw parse(home, after).field(name).map(written -> written.blame(e)).orElse(e);
    }
    Durable.write(home.settings(), after, true);
    text = after;
  }
}
