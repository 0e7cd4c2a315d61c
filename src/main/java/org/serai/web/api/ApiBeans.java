package org.serai.web.api;

import org.apache.camel.Component;
import org.serai.pipeline.NamedSteps;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The operations, as the Camel component {@code api:}. */
@Configuration(proxyBeanMethods = false)
@Import({
  Operations.class,
  Metrics.class,
  TransferApi.class,
  FileApi.class,
  AipApi.class,
  RightsApi.class,
  AddedMetadataApi.class,
  PolicyApi.class,
  AdministrationApi.class,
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
  @Bean
  Component api(Operations operations) {
    return new NamedSteps(operations::processor);
  }
}
