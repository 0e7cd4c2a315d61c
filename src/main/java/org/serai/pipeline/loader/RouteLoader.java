package org.serai.pipeline.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.model.Model;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.ProcessorFactory;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.finding.Notices;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.job.HookQueue;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.text.SavedText;
import org.serai.support.text.YamlText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads the shipped routes, and the site's own over them by id. A file of the site's that cannot be
 * loaded gives way to its last good version, which outlasts a restart.
 */
@RouteBean("routeLoader")
public final class RouteLoader {
  private static final Logger LOG = LoggerFactory.getLogger(RouteLoader.class);

  private static final Duration BETWEEN_TRIES = Duration.ofSeconds(30);

  /** A route that starts from anything else runs by itself, which is for a service alone. */
  private static final Pattern CALLED = Pattern.compile("(direct|seda|jms)\\b.*");

  private final CamelContext camel;
  private final Home home;
  private final RunMode mode;
  private final Notices notices;
  private final ShippedRoutes shipped;
  private final Set<String> notForThisMode = new HashSet<>();

  private final Map<String, RouteFile> loaded = new TreeMap<>();
  private final Map<String, Saved> seen = new HashMap<>();
  private final Map<String, String> problems = new ConcurrentSkipListMap<>();
  private final ReentrantLock reloading = new ReentrantLock();

  private final Placeholders placeholders;
  private final RouteChecks checks;
  private final RouteFailureReporter trouble;

  /** The files that failed on a server that may come back. */
  private final Set<String> unreachable = new HashSet<>();

  private long lastTry;
  private boolean leftOut;

  /** For the site's file that Camel is reading now. */
  private @Nullable StepLocator locator;

  /** A file's bytes, and the secrets that it would be loaded with. */
  private record Saved(String bytes, String secrets) {}

  public RouteLoader(
      CamelContext camel,
      Home home,
      RunMode mode,
      Notices notices,
      Placeholders placeholders,
      HookQueue hooks) {
    this.trouble = new RouteFailureReporter(hooks, notices);
    this.placeholders = placeholders;
    this.checks = new RouteChecks(camel, home);
    this.shipped = new ShippedRoutes(camel);
    this.camel = camel;
    this.home = home;
    this.mode = mode;
    this.notices = notices;
  }

  /**
   * Loads the routes of this process's mode, and then the site's.
   *
   * @param apiRoutes the REST routes of the API in YAML, or nothing where it is not served
   */
  public void start(Settings settings, String apiRoutes) throws IOException {
    placeholders.install(camel, home);
    model().setRouteFilter(this::admits);
    List<String> files = new ArrayList<>(List.of("transfer", "files", "archivesspace", "tools"));
    if (settings.cluster().broker().isSet()) {
      files.addAll(mode == RunMode.WORKER ? List.of("worker") : List.of("cluster"));
    }
    if (isLasting()) {
      files.addAll(mode == RunMode.SERVE ? List.of("reload", "service") : List.of("reload"));
    }
    files.forEach(shipped::add);
    Stream.of("service", "reload", "worker")
        .filter(file -> !files.contains(file))
        .forEach(file -> notForThisMode.addAll(RouteFile.shipped(file).ids()));
    reloading.lock();
    try {
      shipped.restore();
      if (!apiRoutes.isEmpty()) {
        PluginHelper.getRoutesLoader(camel)
            .loadRoutes(ResourceHelper.fromString("api.yaml", apiRoutes));
      }
    } catch (Exception e) {
      throw new Fault("the shipped routes cannot be loaded: " + Fault.describe(e), e);
    } finally {
      reloading.unlock();
    }
    refresh();
  }

  private boolean isLasting() {
    return mode == RunMode.SERVE || mode == RunMode.WORKER;
  }

  private boolean admits(RouteDefinition route) {
    if (locator != null) {
      route.addInterceptStrategy(locator);
    }
    if (shipped.has(route.getId())
        || route.getInput() == null
        || CALLED.matcher(String.valueOf(route.getInput().getEndpointUri())).matches()) {
      return true;
    }
    if (mode == RunMode.SERVE) {
      // A request's failure goes to its caller.
      if (!String.valueOf(route.getInput().getEndpointUri()).matches("(rest|platform-http):.*")) {
        route.routePolicy(trouble);
      }
      return true;
    }
    route.setAutoStartup("false");
    leftOut |= mode != RunMode.CHECK;
    return mode == RunMode.CHECK;
  }

  /** Makes sure that a hook or a notice has a route. */
  public void require(String id) {
    reloading.lock();
    try {
      shipped.require(id);
    } finally {
      reloading.unlock();
    }
  }

  /** What the site's copies of shipped routes lack, as of the last refresh. */
  public List<String> omissions() {
    return RouteChecks.omissions(shipped.files(), loaded.values());
  }

  /**
   * Whether the site leaves these routes and those of the files as they ship, and intercepts
   * nothing.
   */
  public boolean runsAsShipped(List<String> ids) {
    reloading.lock();
    try {
      if (loaded.isEmpty()) {
        return true;
      }
      Set<String> untouched = new HashSet<>(RouteFile.shipped("files").ids());
      untouched.addAll(ids);
      return loaded.values().stream()
          .allMatch(file -> file.hasOnlyRoutes() && Collections.disjoint(file.ids(), untouched));
    } finally {
      reloading.unlock();
    }
  }

  /** What is wrong in the home's routes, as of the last refresh. */
  public List<String> problems() {
    return List.copyOf(problems.values());
  }

  /** Applies what has changed in the home's routes/, and returns what is wrong there. */
  @Step("Loads what has changed in the home's routes.")
  public List<String> refresh() throws IOException {
    reloading.lock();
    try {
      Map<String, Saved> now = new TreeMap<>();
      for (Path file : Home.yamlFiles(home.routes())) {
        String bytes = new String(Files.readAllBytes(file), ISO_8859_1);
        now.put(
            String.valueOf(file.getFileName()), new Saved(bytes, placeholders.versionFor(bytes)));
      }
      if (System.nanoTime() - lastTry > BETWEEN_TRIES.toNanos()) {
        unreachable.forEach(file -> seen.put(file, new Saved("", "to be tried again")));
        unreachable.clear();
      }
      if (!now.equals(seen) && isQuiet(now)) {
        apply(now);
      }
      return List.copyOf(problems.values());
    } finally {
      reloading.unlock();
    }
  }

  /** A route is replaced only while no transfer or file is inside it. */
  private boolean isQuiet(Map<String, Saved> now) {
    return camel.getRoutes().stream()
        .filter(
            route ->
                !route.getId().equals("reload")
                    && camel.getInflightRepository().size(route.getId()) > 0)
        .noneMatch(
            busy ->
                Stream.concat(now.keySet().stream(), seen.keySet().stream())
                    .filter(file -> !Objects.equals(now.get(file), seen.get(file)))
                    .anyMatch(
                        file ->
                            idsFrom(file).contains(busy.getId())
                                || idsIn(file, now.getOrDefault(file, new Saved("", "")).bytes())
                                    .contains(busy.getId())));
  }

  private static Set<String> idsIn(String file, String bytes) {
    try {
      return RouteFile.parse(file, SavedText.decode(bytes.getBytes(ISO_8859_1)).text()).ids();
    } catch (InvalidInput namedWhenItIsLoaded) {
      return Set.of();
    }
  }

  private void apply(Map<String, Saved> now) throws IOException {
    lastTry = System.nanoTime();
    Map<String, String> told = Map.copyOf(problems);
    for (String gone : seen.keySet().stream().filter(file -> !now.containsKey(file)).toList()) {
      tryLoad(gone, "");
      problems.remove(gone);
      unreachable.remove(gone);
      Files.deleteIfExists(lastGood(gone));
      notices.tell("Removed the routes of " + gone);
    }
    List<String> changed =
        now.keySet().stream()
            .filter(
                file ->
                    !Objects.equals(now.get(file), seen.get(file)) || problems.containsKey(file))
            .toList();
    for (String file : changed) {
      load(file);
    }
    // Once more, because a file may call a route of one that comes after it.
    for (String file : changed.size() > 1 ? List.copyOf(problems.keySet()) : List.<String>of()) {
      load(file);
    }
    for (String file : changed) {
      String problem = problems.get(file);
      if (problem == null ? isLasting() : !problem.equals(told.get(file))) {
        notices.tell(problem == null ? "Loaded the routes of " + file : problem);
      }
    }
    seen.clear();
    seen.putAll(now);
  }

  private void load(String file) throws IOException {
    String problem;
    try {
      String text = YamlText.load(home.routes().resolve(file));
      RouteFile.parse(file, text);
      leftOut = false;
      unreachable.remove(file);
      problem = tryLoad(file, text);
      if (problem.isEmpty()) {
        problems.remove(file);
        // Only a process that has tried all of its routes knows that a change is good.
        if (!leftOut || !Files.exists(lastGood(file))) {
          Durable.write(lastGood(file), text, true);
        }
        return;
      }
    } catch (InvalidInput | NoSuchFileException e) {
      problem = Fault.describe(e);
    }
    if (idsFrom(file).isEmpty()) {
      boolean restored =
          Files.exists(lastGood(file)) && tryLoad(file, Files.readString(lastGood(file))).isEmpty();
      tryLoad(restored ? "" : file, "");
    }
    problems.put(
        file, "routes/" + file + " was not loaded, so the last good routes still run: " + problem);
  }

  private Path lastGood(String file) {
    return home.routes().resolve(".last-good").resolve(file + ".txt");
  }

  /** Puts this text in the place of a file's routes, and returns why that failed, if it did. */
  private String tryLoad(String file, String text) {
    try {
      remove(idsFrom(file));
      loaded.remove(file);
      RouteFile parsed = RouteFile.parse(file, text);
      try {
        if (!parsed.isEmpty()) {
          placeholders.hideVariablesOf(text);
          RouteChecks.requireRoutes(parsed);

          StepOrder.check(
              new RouteMap(
                  Stream.of(shipped.files(), loaded.values(), List.of(parsed))
                      .flatMap(Collection::stream)));
          remove(
              shipped.giveWayTo(parsed).stream()
                  .filter(id -> model().getRouteDefinition(id) != null)
                  .toList());
          update(parsed, text);
        }
        remove(idsFrom(file).stream().filter(notForThisMode::contains).toList());
        shipped.restore();
        shipped.requireFor(parsed);
        loaded.values().forEach(shipped::requireFor);
        checks.requireTargets(parsed);
        if (!parsed.isEmpty()) {
          loaded.put(file, parsed);
        }
        return "";
      } catch (Exception e) {
        LOG.warn("Cannot load routes/{}", file, e);
        remove(idsFrom(file));
        shipped.restore();
        loaded.values().forEach(shipped::requireFor);
        if (Fault.find(e, IOException.class).isPresent()) {
          unreachable.add(file);
        }
        return checks.explain(parsed, e).replace(location(file), file);
      }
    } catch (Exception e) {
      throw new Fault("the routes cannot be restored after " + file + ": " + Fault.describe(e), e);
    }
  }

  private void update(RouteFile file, String text) throws Exception {
    ProcessorFactory camels = PluginHelper.getProcessorFactory(camel);
    locator = new StepLocator(file, camels);
    camel.getCamelContextExtension().addContextPlugin(ProcessorFactory.class, locator);
    try {
      PluginHelper.getRoutesLoader(camel)
          .updateRoutes(ResourceHelper.fromString(location(file.name()), text));
    } finally {
      camel.getCamelContextExtension().addContextPlugin(ProcessorFactory.class, camels);
      locator = null;
    }
  }

  private static String location(String file) {
    return "site-" + Digests.sha256(file).substring(0, 8) + ".yaml";
  }

  private Model model() {
    return requireNonNull(camel.getCamelContextExtension().getContextPlugin(Model.class));
  }

  private List<String> idsFrom(String file) {
    return model().getRouteDefinitions().stream()
        .filter(
            route ->
                route.getResource() != null
                    && route.getResource().getLocation().endsWith(location(file)))
        .map(RouteDefinition::getId)
        .toList();
  }

  private void remove(List<String> ids) throws Exception {
    for (String id : ids) {
      model().removeRouteDefinition(model().getRouteDefinition(id));
    }
  }
}
