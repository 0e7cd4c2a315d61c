package org.serai.app;

import org.apache.camel.StartupSummaryLevel;
import org.apache.camel.spring.boot.CamelConfigurationProperties;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** How Camel itself is set up, in every mode. */
final class CamelSettings implements BeanPostProcessor {
  private static final int SHUTDOWN_SECONDS = 3;

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof CamelConfigurationProperties properties) {
      CamelConfigurationProperties.Main camel = properties.getMain();
      camel.setRoutesCollectorEnabled(false);
      camel.setJmxEnabled(false);
      camel.setShutdownTimeout(SHUTDOWN_SECONDS);
      camel.setStreamCachingEnabled(false);
      camel.setStartupSummaryLevel(StartupSummaryLevel.Off);
      camel.setSourceLocationEnabled(true);
    }
    return bean;
  }
}
