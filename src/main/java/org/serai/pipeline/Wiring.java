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
import org.serai.finding.Notices;
import org.serai.home.Scratch;
import org.serai.job.FileJob;
import org.serai.job.Site;
import org.serai.job.TransferJob;
import org.serai.policy.RuleSet;
import org.serai.preserve.BuiltinEngines;
import org.serai.service.CommandTester;
import org.serai.service.DryRun;
import org.serai.service.Previews;
import org.serai.support.text.Values;
import org.serai.tool.InstalledTools;
import org.serai.tool.ProcessRunner;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Commands;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.watch.SourceRelease;
import org.serai.watch.Watcher;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** The machinery under the routes. A method's name is the name that routes use for its bean. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration(CamelAutoConfiguration.class)
public class Wiring {
  @Bean
  Scratch scratch(Site site) throws IOException {
    return new Scratch(site.home());
  }

  @Bean
  Processes processes(Site site, Scratch scratch) throws IOException {
    return new Processes(site.programs(), scratch);
  }

  @Bean
  Routes routes(CamelContext camel) {
    // Failures travel up to the doCatch of the route that knows what they mean.
    camel.getCamelContextExtension().setErrorHandlerFactory(new NoErrorHandlerBuilder());
    return new Routes(camel.createProducerTemplate());
  }

  @Bean
  RouteLoader routeLoader(CamelContext camel, Site site, RunMode mode, Notices notices) {
    return new RouteLoader(camel, site, mode, notices);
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
  InstalledTools toolbox(Site site, ToolRunner runner, Scratch scratch) {
    return new InstalledTools(site, runner, scratch);
  }

  @Bean
  Commands commands(
      Site site, ToolRunner runner, InstalledTools tools, Processes processes, Scratch scratch) {
    return new Commands(runner, tools, BuiltinEngines.all(site, runner, processes, scratch));
  }

  @Bean(destroyMethod = "shutdown")
  FileThreads fileThreads(Site site) {
    return new FileThreads(site.settings().current().workers());
  }

  @Bean
  FilePasses filePasses(Routes routes, Processes processes, Scratch scratch) {
    return new FilePasses(routes, processes, scratch);
  }

  @Bean
  RunOutcome outcome(Processes processes) {
    return new RunOutcome(new SourceRelease(), processes);
  }

  @Bean
  Pipeline pipeline(Site site, Routes routes, RouteLoader loader, RunOutcome outcome) {
    return new Pipeline(site, routes, loader, outcome);
  }

  /** {@code stage:NAME} runs the route {@code direct:NAME} once in a transfer's life. */
  @Bean
  Component stage(Routes routes, Processes processes) {
    Stages stages = new Stages(routes, processes);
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
          Pass pass = Values.constant(name, Pass.class);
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

  private static <T> T body(@Nullable Exchange exchange, Class<T> type) {
    return requireNonNull(requireNonNull(exchange).getMessage().getBody(type));
  }

  @Bean
  @Lazy
  Component folders() {
    return new FolderComponent();
  }

  @Bean
  @Lazy
  Watcher watcher(Site site, Notices notices) {
    return new Watcher(site, notices);
  }

  @Bean
  @Lazy
  Scheduler scheduler(Site site, Pipeline pipeline, Processes processes, Notices notices) {
    return new Scheduler(site, pipeline, processes, notices);
  }

  @Bean
  @Lazy
  CommandTester trials(Site site, Scratch scratch, Commands commands, InstalledTools tools) {
    return new CommandTester(site, scratch, commands, tools);
  }

  @Bean
  @Lazy
  DryRun dryRun(Site site, Scratch scratch, Commands commands) {
    return new DryRun(site, scratch, commands);
  }

  @Bean
  @Lazy
  Previews previews(Site site, Scratch scratch, Commands commands) {
    return new Previews(site, scratch, commands);
  }
}
