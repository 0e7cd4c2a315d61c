package org.serai.web.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.camel.Component;
import org.serai.pipeline.NamedSteps;
import org.serai.web.api.contract.Declaration;
import org.serai.web.api.contract.RestRoutes;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The operations, as the Camel component {@code api:}. */
@Configuration(proxyBeanMethods = false)
@Import({
  Operations.class,
  Metrics.class,
  ServiceApi.class,
  TransferApi.class,
  FileApi.class,
  AipApi.class,
  RightsApi.class,
  AddedMetadataApi.class,
  AppraisalApi.class,
  PolicyApi.class,
  AdministrationApi.class,
  ActivityApi.class,
  SearchApi.class,
  ReportApi.class,
  ArchivematicaStartApi.class,
  ArchivematicaStatusApi.class,
  ArchivematicaPlaces.class,
  ArchivematicaJobsApi.class,
  ArchivematicaReingestApi.class,
  StorageServicePlacesApi.class,
  StorageServicePackagesApi.class,
  ArchivematicaConfigurationApi.class
})
public class ApiBeans {
  /** The operations of the classes above. Reading them needs no running service. */
  public static List<Declaration> declarations() {
    return Declaration.allIn(
        List.of(requireNonNull(ApiBeans.class.getAnnotation(Import.class)).value()));
  }

  /** The REST routes that serve them, in Camel's YAML. */
  public static String routes() {
    return RestRoutes.of(declarations());
  }

  @Bean
  Component api(Operations operations) {
    return new NamedSteps(operations::processor);
  }
}
