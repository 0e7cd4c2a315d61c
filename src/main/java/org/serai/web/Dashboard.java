package org.serai.web;

import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Component;
import org.apache.camel.component.platform.http.springboot.SpringBootPlatformHttpAutoConfiguration;
import org.serai.app.Platform;
import org.serai.finding.Fault;
import org.serai.finding.Notices;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.job.Site;
import org.serai.pipeline.NamedSteps;
import org.serai.pipeline.RunMode;
import org.serai.service.CommandTester;
import org.serai.service.Previews;
import org.serai.tool.InstalledTools;
import org.serai.web.account.Accounts;
import org.serai.web.api.Metrics;
import org.serai.web.api.Operations;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.HttpEncodingAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.MultipartAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

/** The web application: pages, API and their guard. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration({
  TomcatServletWebServerAutoConfiguration.class,
  DispatcherServletAutoConfiguration.class,
  WebMvcAutoConfiguration.class,
  ErrorMvcAutoConfiguration.class,
  HttpEncodingAutoConfiguration.class,
  MultipartAutoConfiguration.class,
  ThymeleafAutoConfiguration.class,
  SecurityFilterAutoConfiguration.class,
  SpringBootPlatformHttpAutoConfiguration.class
})
@Import({
  AccessRules.class,
  PageSupport.class,
  ErrorPages.class,
  AccountPages.class,
  TransferPages.class,
  FilePages.class,
  PlanningPages.class,
  HoldingPages.class,
  AdministrationPages.class
})
public class Dashboard {
  private static final int MAX_UPLOADED_FILES = 20_000;

  /** Starts the service on this port; 0 takes a free one. */
  public static Platform serve(Site site, int port, Notices notices) throws IOException {
    Settings settings = site.settings().current();
    Map<String, Object> properties =
        new HashMap<>(
            Map.of(
                "server.address",
                settings.server().address(),
                "server.port",
                port,
                "spring.servlet.multipart.max-file-size",
                settings.limits().upload(),
                "spring.servlet.multipart.max-request-size",
                settings.limits().upload(),
                "server.tomcat.max-part-count",
                MAX_UPLOADED_FILES,
                "server.tomcat.max-parameter-count",
                MAX_UPLOADED_FILES,
                "server.tomcat.max-part-header-size",
                "8KB",
                "spring.mvc.async.request-timeout",
                "-1",
                "server.shutdown",
                "immediate"));
    properties.putAll(
        Map.of(
            "server.servlet.session.cookie.name",
            "serai-login",
            "server.servlet.session.cookie.same-site",
            "lax",
            "server.servlet.session.tracking-modes",
            "cookie",
            "server.servlet.session.timeout",
            "8h",
            "server.forward-headers-strategy",
            "native",
            "server.tomcat.use-relative-redirects",
            true,
            "spring.mvc.formcontent.filter.enabled",
            false));
    try {
      return Platform.start(site, RunMode.SERVE, notices, List.of(Dashboard.class), properties);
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

  /** Tomcat's own folders, and uploads on their way in, stay in the home. */
  @Bean
  WebServerFactoryCustomizer<TomcatServletWebServerFactory> tomcatFolders(Scratch scratch)
      throws IOException {
    File base = scratch.newFolder().toFile();
    File empty = scratch.newFolder().toFile();
    return tomcat -> {
      tomcat.setBaseDirectory(base);
      tomcat.setDocumentRoot(empty);
    };
  }

  @Bean
  Component api(Site site, CommandTester tester, Previews previews, InstalledTools tools) {
    return new NamedSteps(
        new Operations(site, tester, previews, tools, new Metrics(site))::processor);
  }

  /** Camel answers each request to the API on a thread of this. */
  @Bean
  SimpleAsyncTaskExecutor applicationTaskExecutor() {
    return new SimpleAsyncTaskExecutor("api-");
  }

  @Bean
  Accounts accounts(Site site) {
    return new Accounts(site.home());
  }
}
