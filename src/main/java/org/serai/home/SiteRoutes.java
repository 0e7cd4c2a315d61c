package org.serai.home;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.serai.finding.InvalidInput;
import org.serai.support.text.YamlText;

/** The routes in the home's routes/, as far as they matter before Camel runs. */
public record SiteRoutes(Home home) {
  /** Whether the site has its own route with this id, which never mentions this bean. */
  public boolean doWithout(String id, String bean) {
    try {
      for (Path file : Home.yamlFiles(home.routes())) {
        if (doWithout(file, id, bean)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean doWithout(Path file, String id, String bean) throws IOException {
    try {
      return YamlText.read(file).asList().stream()
          .flatMap(item -> item.field("route").stream())
          .anyMatch(route -> route.text("id").equals(id) && !YamlText.write(route).contains(bean));
    } catch (InvalidInput | NoSuchFileException namedByTheLoader) {
      return false;
    }
  }
}
