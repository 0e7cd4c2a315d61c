package org.serai.web;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.component.platform.http.springboot.SpringBootPlatformHttpAutoConfiguration;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.service.AddedMetadata;
import org.serai.service.AipEdits;
import org.serai.service.ArchivesSpaceAdministration;
import org.serai.service.Attention;
import org.serai.service.Catalogue;
import org.serai.service.Clearances;
import org.serai.service.ClientDips;
import org.serai.service.ConfigurationEditor;
import org.serai.service.Consequences;
import org.serai.service.DamageAlarm;
import org.serai.service.Downloads;
import org.serai.service.EditDrafts;
import org.serai.service.FileViews;
import org.serai.service.PauseOutlook;
import org.serai.service.PolicyPlanning;
import org.serai.service.PreservationReport;
import org.serai.service.Resubmissions;
import org.serai.service.SetupConsequences;
import org.serai.service.StagedStarts;
import org.serai.service.ToolList;
import org.serai.web.api.ApiBeans;
import org.serai.web.login.AccessRules;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.HttpEncodingAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.MultipartAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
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
  Readiness.class,
  AccessRules.class,
  FormFilter.class,
  PageSupport.class,
  ErrorPages.class,
  AccountPages.class,
  TransferPages.class,
  FilePages.class,
  OpenFiles.class,
  PlanningPages.class,
  PolicyHistoryPages.class,
  HoldingPages.class,
  RightsPages.class,
  AipPages.class,
  DeletionPages.class,
  NewTransferPages.class,
  TransferActionPages.class,
  AddedMetadataPages.class,
  AppraisalPages.class,
  ConfigurationPages.class,
  ArchivesSpacePages.class,
  ToolPages.class,
  UserPages.class,
  ActivityPages.class,
  ReadingRoomPages.class,
  ReportPages.class,
  ApiBeans.class,
  AddedMetadata.class,
  Attention.class,
  Consequences.class,
  DamageAlarm.class,
  Resubmissions.class,
  SetupConsequences.class,
  AipEdits.class,
  ArchivesSpaceAdministration.class,
  Catalogue.class,
  Clearances.class,
  EditDrafts.class,
  ClientDips.class,
  PauseOutlook.class,
  StagedStarts.class,
  ConfigurationEditor.class,
  Downloads.class,
  FileViews.class,
  PolicyPlanning.class,
  PreservationReport.class,
  ToolList.class
})
public class Dashboard {
  private static final int MAX_UPLOADED_FILES = 20_000;

  /** Spring's properties for serving on this port. */
  public static Map<String, Object> properties(Settings settings, int port) {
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
    return properties;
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

  /** Camel answers each request to the API on a thread of this. */
  @Bean
  SimpleAsyncTaskExecutor applicationTaskExecutor() {
    return new SimpleAsyncTaskExecutor("api-");
  }
}
