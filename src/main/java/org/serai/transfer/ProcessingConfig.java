package org.serai.transfer;

import java.util.Map;
import java.util.TreeMap;
import org.serai.support.Shipped;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/** A value for each {@link Option}, by key. */
public record ProcessingConfig(Map<String, String> values) {
  /** The configuration that a processingMCP.xml in the transfer put in place of the named one. */
  public static final FactType<ProcessingConfig> SUPPLIED =
      new FactType<>("supplied-config", ProcessingConfig.class);

  public static final ProcessingConfig DEFAULT =
      new ProcessingConfig(Map.of())
          .with(YamlText.parse("default.yaml", Shipped.text("policies/processing/default.yaml")));

  /** An option that a later release added has its default in older transfers. */
  public String get(Option option) {
    return values.getOrDefault(
        option.toString(), DEFAULT.values.getOrDefault(option.toString(), ""));
  }

  public ProcessingConfig with(Map<String, String> changes) {
    Map<String, String> changed = new TreeMap<>(values);
    changes.forEach(
        (key, value) -> changed.put(Option.of(key).toString(), Option.of(key).check(value)));
    return new ProcessingConfig(changed);
  }

  public ProcessingConfig with(YamlNode file) {
    ProcessingConfig config = this;
    for (Map.Entry<String, YamlNode> field : file.asMap().entrySet()) {
      ProcessingConfig before = config;
      config = field.getValue().as(value -> before.with(Map.of(field.getKey(), value)));
    }
    return config;
  }
}
