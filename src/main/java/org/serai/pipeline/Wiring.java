package org.serai.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.camel.AggregationStrategy;
import org.apache.camel.CamelContext;
import org.apache.camel.Component;
import org.apache.camel.Exchange;
import org.apache.camel.builder.NoErrorHandlerBuilder;
import org.apache.camel.spring.boot.CamelAutoConfiguration;
import org.jspecify.annotations.Nullable;
import org.serai.archivesspace.delivery.DeliverySteps;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.home.SettingsFile;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.journal.Transfers;
import org.serai.pipeline.loader.Placeholders;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.policy.RuleSet;
import org.serai.preserve.BuiltinEngines;
import org.serai.preserve.HelperStarter;
import org.serai.review.RightsReview;
import org.serai.support.disk.Programs;
import org.serai.tool.InstalledTools;
import org.serai.tool.ProcessRunner;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Commands;
import org.serai.tool.helper.HostedParsers;
import org.serai.transfer.FilePass;
import org.serai.transfer.Option;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;

/** The machinery under the routes. A method's name is the name that routes use for its bean. */
@Configuration(proxyBeanMethods = false)
@Import(CamelAutoConfiguration.class)
public class Wiring {
  @Bean
  Scratch scratch(Home home) throws IOException {
    return new Scratch(home);
  }

  @Bean
  Processes processes(Programs programs, Scratch scratch) throws IOException {
    return new Processes(programs, scratch);
  }

  @Bean
  Routes routes(CamelContext camel) {
    // Failures travel up to the doCatch of the route that knows what they mean.
    camel.getCamelContextExtension().setErrorHandlerFactory(new NoErrorHandlerBuilder());
    return new Routes(camel.createProducerTemplate());
  }

  @Bean("serai.placeholders")
  Placeholders placeholders(SettingsFile settings, Programs programs) {
    return new Placeholders(settings, programs.environment());
  }

  @Bean
  Cancellations cancellations(Journal journal) {
    return new Cancellations(journal);
  }

  @Bean
  ToolRunner toolRunner(Routes routes) {
    return request -> routes.ask("direct:run-tool", request, ToolResult.class);
  }

  @Bean
  ExecBridge execBridge(Processes processes, Scratch scratch) {
    return new ExecBridge(new ProcessRunner(processes, scratch));
  }

  @Bean
  InstalledTools toolbox(Programs programs, ToolRunner runner, Scratch scratch) {
    return new InstalledTools(programs, runner, scratch);
  }

  @Bean
  Commands commands(
      Home home,
      SettingsFile settings,
      ToolRunner runner,
      InstalledTools tools,
      Processes processes,
      Scratch scratch,
      HostedParsers parsers) {
    return new Commands(
        home,
        runner,
        tools,
        BuiltinEngines.all(home, settings.current().limits(), runner, processes, scratch, parsers));
  }

  @Bean("serai.parsers")
  HostedParsers parsers(SettingsFile settings, Processes processes, Scratch scratch) {
    return BuiltinEngines.parsers(settings.current().limits(), processes, scratch);
  }

  @Bean(destroyMethod = "shutdown")
  FileThreads fileThreads(SettingsFile settings) {
    return new FileThreads(settings.current().workers());
  }

  @Bean
  Pipeline pipeline(
      TransferJobs jobs,
      Routes routes,
      RouteLoader loader,
      RunOutcome outcome,
      DeliverySteps delivery,
      RightsReview review,
      Commands commands) {
    return new Pipeline(
        jobs, routes, loader, outcome, delivery, review, new HelperStarter(commands));
  }

  /** {@code stage:NAME} runs the route {@code direct:NAME} once in a transfer's life. */
  @Bean
  Component stage(
      Transfers transfers, Routes routes, Processes processes, Cancellations cancellations) {
    Stages stages = new Stages(transfers, routes, processes, cancellations);
    return new NamedSteps(
        name ->
            exchange ->
                stages.runOnce(exchange.getMessage().getMandatoryBody(TransferJob.class), name));
  }

  /** {@code ask:KEY} makes the transfer wait if that key of its configuration is {@code ask}. */
  @Bean
  Component ask() {
    return new NamedSteps(
        key -> {
          Option option = Option.of(key);
          return exchange ->
              exchange.getMessage().getMandatoryBody(TransferJob.class).choice(option);
        });
  }

  /** {@code files:PASS} sends each file that needs the pass through {@code direct:PASS-file}. */
  @Bean
  Component files(FilePasses passes) {
    return new NamedSteps(
        name -> {
          FilePass pass = FilePass.named(name);
          return exchange ->
              passes.run(exchange.getMessage().getMandatoryBody(TransferJob.class), pass);
        });
  }

  @Bean
  AggregationStrategy attachRules() {
    return (file, rules) -> {
      body(file, FileJob.class).setRules(body(rules, RuleSet.class));
      return file;
    };
  }

  @Bean
  AggregationStrategy objectCharacteristicsExtension() {
    return new ReportAggregator();
  }

  private static <T> T body(@Nullable Exchange exchange, Class<T> type) {
    return requireNonNull(requireNonNull(exchange).getMessage().getBody(type));
  }

  @Bean
  @Lazy
  Component folders(Home home) {
    return new FolderComponent(home);
  }
}
