package org.serai.home;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.support.Shipped;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Names;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;

/** The named processing configurations: those that ship, with the site's own over them. */
public record Configurations(Home home) {
  private static final String SHIPPED = "policies/processing";

  public List<String> names() throws IOException {
    return Stream.concat(
            Shipped.list(SHIPPED).stream(),
            Home.yamlFiles(home.configurations()).stream().map(Path::toString))
        .map(Names::stem)
        .distinct()
        .sorted()
        .toList();
  }

  public ProcessingConfig named(String name) throws IOException {
    if (!names().contains(name)) {
      throw new NotFound(
          "no processing configuration \"" + name + "\"; there are " + String.join(", ", names()));
    }
    ProcessingConfig config = ProcessingConfig.DEFAULT;
    // Sites wrote their own automated on top of the default before one shipped.
    if (isShipped(name) && !(name.equals("automated") && isLocal(name))) {
      String shipped = SHIPPED + "/" + name + ".yaml";
      config = config.with(YamlText.parse(shipped, Shipped.text(shipped)));
    }
    for (Path file : localFiles(name)) {
      config = config.with(YamlText.read(file));
    }
    return config;
  }

  /** A name, or the path of a YAML file or a processingMCP.xml. */
  public ProcessingConfig namedOrFile(String nameOrFile) throws IOException {
    return namedOrFile(nameOrFile, Path.of(""));
  }

  /** The same, where a relative path starts from this folder. */
  public ProcessingConfig namedOrFile(String nameOrFile, Path folder) throws IOException {
    Path file = folder.resolve(nameOrFile);
    if (names().contains(nameOrFile) || !Files.isRegularFile(file)) {
      return named(nameOrFile);
    }
    if (!Names.extension(nameOrFile).equals("xml")) {
      return ProcessingConfig.DEFAULT.with(YamlText.read(file));
    }
    try {
      return ProcessingMcp.read(SafeXml.load(file));
    } catch (InvalidInput e) {
      throw new InvalidInput(file + ": " + e.getMessage());
    }
  }

  public void save(String name, Map<String, String> values) throws IOException {
    if (!name.matches("[A-Za-z0-9][\\w-]{0,59}")) {
      throw new InvalidInput(
          "name", "a configuration's name has up to 60 letters, digits, hyphens and underscores");
    }
    ProcessingConfig config =
        (names().contains(name) ? named(name) : ProcessingConfig.DEFAULT).with(values);
    Map<String, YamlNode> fields = new LinkedHashMap<>();
    Stream.of(Option.values())
        .forEach(option -> fields.put(option.toString(), YamlNode.of(config.get(option))));
    Path file =
        localFiles(name).stream()
            .reduce((first, last) -> last)
            .orElse(home.configurations().resolve(name + ".yaml"));
    Durable.write(file, YamlText.write(YamlNode.of(fields)), false);
  }

  /** Removes the site's own file. A shipped configuration goes back to how it ships. */
  public void delete(String name) throws IOException {
    if (localFiles(name).isEmpty()) {
      throw new NotFound("this site has no processing configuration \"" + name + "\" of its own");
    }
    for (Path file : localFiles(name)) {
      Files.delete(file);
    }
  }

  public boolean isShipped(String name) {
    return Shipped.list(SHIPPED).contains(SHIPPED + "/" + name + ".yaml");
  }

  /** Whether the site has a file of its own for it. */
  public boolean isLocal(String name) throws IOException {
    return !localFiles(name).isEmpty();
  }

  private List<Path> localFiles(String name) throws IOException {
    return Home.yamlFiles(home.configurations()).stream()
        .filter(file -> Names.stem(file.toString()).equals(name))
        .toList();
  }
}
