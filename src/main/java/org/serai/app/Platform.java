package org.serai.app;

import java.io.IOException;
import java.net.BindException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.ZipFile;
import org.serai.finding.Fault;
import org.serai.finding.Notices;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.pipeline.Pipeline;
import org.serai.pipeline.StepParts;
import org.serai.pipeline.Wiring;
import org.serai.pipeline.cluster.ClusterWiring;
import org.serai.pipeline.loader.DeclaredStep;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.pipeline.loader.RunMode;
import org.serai.support.disk.Trees;
import org.serai.tool.Processes;
import org.serai.web.Dashboard;
import org.serai.web.Readiness;
import org.serai.web.api.ApiBeans;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Spring Boot and Camel, started on a site with the routes of one mode. */
public final class Platform implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(15);

  private final ConfigurableApplicationContext spring;
  private final Thread shutdownHook = new Thread(this::stop, "shutdown");
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final AtomicBoolean stopping = new AtomicBoolean();

  private final boolean lent;

  private Platform(ConfigurableApplicationContext spring, boolean lent) {
    this.lent = lent;
    this.spring = spring;
  }

  public static Platform start(Site site, RunMode mode, Notices notices) throws IOException {
    return start(site, mode, notices, List.of(), Map.of());
  }

  /** Starts the service, with its pages and API, on this port; 0 takes a free one. */
  public static Platform serve(Site site, int port, Notices notices) throws IOException {
    Settings settings = site.settings().current();
    try {
      return start(
          site,
          RunMode.SERVE,
          notices,
          List.of(Dashboard.class),
          Dashboard.properties(settings, port));
    } catch (RuntimeException e) {
      if (Fault.find(e, PortInUseException.class).isPresent()
          || Fault.find(e, BindException.class).isPresent()) {
        throw new Fault(
            "cannot listen on "
                + settings.server().address()
                + " port "
                + port
                + ": it is in use or not allowed; choose another with --port",
            e);
      }
      throw e;
    }
  }

  /**
   * Returns once the routes run.
   *
   * @param web the configuration classes of a web application, if there is to be one
   */
  private static Platform start(
      Site site,
      RunMode mode,
      Notices notices,
      List<Class<?>> web,
      Map<String, Object> webProperties)
      throws IOException {
    List<Class<?>> sources =
        new ArrayList<>(
            List.of(CamelSettings.class, Wiring.class, StepParts.class, ServiceBeans.class));
    sources.addAll(web);
    if (site.settings().current().cluster().broker().isSet()) {
      sources.add(ClusterWiring.class);
    }
    Map<String, Object> properties = new HashMap<>(webProperties);
    // A stray application.properties in the working directory is none of Serai's business.
    properties.put("spring.config.location", "optional:classpath:/none/");
    StandardEnvironment environment = new StandardEnvironment();
    environment.getPropertySources().addFirst(new MapPropertySource("serai", properties));

    Optional<ClassLoader> libraries = librariesOf(site.home());
    // The threads that Camel starts inherit it, and libraries look for their parts there.
    libraries.ifPresent(Thread.currentThread()::setContextClassLoader);
    ApplicationContextInitializer<GenericApplicationContext> parts =
        context -> {
          context.getBeanFactory().registerSingleton("site", site);
          // By their long names, which no bean of a site's can clash with.
          site.parts()
              .forEach(
                  part ->
                      context.getBeanFactory().registerSingleton(part.getClass().getName(), part));
          context.getBeanFactory().registerSingleton("mode", mode);
          context.getBeanFactory().registerSingleton("notices", notices);
          DeclaredStep.beans().forEach((name, type) -> register(context, name, type));
        };
    SpringStart spring = new SpringStart(sources, environment, libraries, parts);
    Platform platform = new Platform(web.isEmpty() ? spring.withoutWeb() : spring.withWeb(), false);
    Runtime.getRuntime().addShutdownHook(platform.shutdownHook);
    try {
      platform
          .get(RouteLoader.class)
          .start(site.settings().current(), web.isEmpty() ? "" : ApiBeans.routes());
      if (!web.isEmpty()) {
        platform.get(Readiness.class).open();
      }
    } catch (IOException | RuntimeException e) {
      platform.close();
      throw e;
    }
    return platform;
  }

  /** It is made when a route or another bean first needs it. */
  private static void register(GenericApplicationContext context, String name, Class<?> type) {
    RootBeanDefinition bean = new RootBeanDefinition(type);
    bean.setAutowireMode(RootBeanDefinition.AUTOWIRE_CONSTRUCTOR);
    bean.setLazyInit(true);
    context.registerBeanDefinition(name, bean);
  }

  /** The jars in the home's lib/. Serai's own classes come first. */
  private static Optional<ClassLoader> librariesOf(Home home) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (Path file : Trees.children(home.lib())) {
      if (String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.jar")) {
        try (ZipFile unused = new ZipFile(file.toFile())) {
          jars.add(file.toUri().toURL());
        } catch (IOException e) {
          throw new Fault(
              file + " is no jar that can be read; mend or remove it: " + Fault.describe(e), e);
        }
      }
    }
    return jars.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new URLClassLoader(jars.toArray(URL[]::new), Platform.class.getClassLoader()));
  }

  /**
   * The same platform for a command to use and close, while this one runs on. It tells what a start
   * would.
   */
  public Platform lend(Notices notices) throws IOException {
    get(RouteLoader.class).refresh().forEach(notices::tell);
    return new Platform(spring, true);
  }

  public <T> T get(Class<T> type) {
    return spring.getBean(type);
  }

  public String property(String name) {
    return spring.getEnvironment().getProperty(name, "");
  }

  /** Returns when the process has been told to stop, or this thread is interrupted. */
  public void awaitStop() {
    try {
      stopped.await();
    } catch (InterruptedException e) {
      stop();
    }
  }

  /** Kills the tools first, so that the work in hand ends soon. It goes on at the next start. */
  private void stop() {
    if (stopping.compareAndSet(false, true)) {
      try (spring) {
        get(Processes.class).stop();
        get(Pipeline.class).awaitIdle(GRACE);
      } finally {
        stopped.countDown();
      }
    }
  }

  @Override
  public void close() {
    if (!lent && !stopping.get()) {
      try {
        Runtime.getRuntime().removeShutdownHook(shutdownHook);
      } catch (IllegalStateException alreadyShuttingDown) {
        return;
      }
      stop();
    }
  }
}
