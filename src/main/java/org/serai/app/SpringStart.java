package org.serai.app;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindingPostProcessor;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.DefaultResourceLoader;

/** Starts Spring on the same configuration in either of two ways. */
record SpringStart(
    List<Class<?>> sources,
    ConfigurableEnvironment environment,
    Optional<ClassLoader> libraries,
    ApplicationContextInitializer<GenericApplicationContext> parts) {
  ConfigurableApplicationContext withWeb() {
    SpringApplication application = new SpringApplication(sources.toArray(Class<?>[]::new));
    libraries.map(DefaultResourceLoader::new).ifPresent(application::setResourceLoader);
    application.setEnvironment(environment);
    application.setWebApplicationType(WebApplicationType.SERVLET);
    application.setBannerMode(Banner.Mode.OFF);
    application.setLogStartupInfo(false);
    application.setRegisterShutdownHook(false);
    application.addInitializers(parts);
    return application.run();
  }

  /** Spares a command what Boot's launcher loads ahead for a web application. */
  ConfigurableApplicationContext withoutWeb() {
    AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    libraries.ifPresent(context::setClassLoader);
    context.setEnvironment(environment);
    context.setAllowBeanDefinitionOverriding(false);
    context.setAllowCircularReferences(false);
    // No bean listens through an annotation, and looking for one reads every method of every bean.
    context.removeBeanDefinition(AnnotationConfigUtils.EVENT_LISTENER_PROCESSOR_BEAN_NAME);
    if (Stream.of(environment.getSystemEnvironment(), environment.getSystemProperties())
        .flatMap(values -> values.keySet().stream())
        .noneMatch(name -> name.toLowerCase(Locale.ROOT).startsWith("camel"))) {
      // With nothing to bind, Boot need not look at each of Camel's hundreds of properties.
      context.registerBean(ConfigurationPropertiesBindingPostProcessor.BEAN_NAME, Object.class);
    }
    parts.initialize(context);
    context.register(sources.toArray(Class<?>[]::new));
    context.refresh();
    return context;
  }
}
