package org.serai.pipeline;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import org.serai.aip.Compressor;
import org.serai.aip.Packager;
import org.serai.archivesspace.DeliverySteps;
import org.serai.archivesspace.RecordExport;
import org.serai.home.Scratch;
import org.serai.intake.Copier;
import org.serai.intake.Intake;
import org.serai.intake.MetadataPause;
import org.serai.preserve.Checkpoints;
import org.serai.preserve.bind.HandleBinder;
import org.serai.preserve.characterize.Characterizer;
import org.serai.preserve.examine.Examiner;
import org.serai.preserve.extract.Extractor;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.preserve.normalize.Normalizer;
import org.serai.preserve.scan.VirusScan;
import org.serai.preserve.transcribe.Transcriber;
import org.serai.preserve.validate.FormatValidator;
import org.serai.storage.Store;
import org.serai.tool.InstalledTools;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Commands;
import org.serai.watch.SourceRelease;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps that routes call. A method's name is the name that routes use for its bean. */
@Configuration(proxyBeanMethods = false)
public class StepBeans {
  @Bean
  Intake intake() {
    return new Intake();
  }

  @Bean
  Copier copier() {
    return new Copier();
  }

  @Bean
  Checkpoints checkpoints() {
    return new Checkpoints();
  }

  @Bean
  VirusScan virusScan(ToolRunner runner, InstalledTools tools, Scratch scratch) {
    return new VirusScan(runner, tools, scratch);
  }

  @Bean
  FormatIdentifier identifier(Commands commands) {
    return new FormatIdentifier(commands);
  }

  @Bean
  Extractor extractor(Commands commands) {
    return new Extractor(commands);
  }

  @Bean
  Characterizer characterizer(Commands commands) {
    return new Characterizer(commands);
  }

  @Bean
  FormatValidator formatValidator(Commands commands) {
    return new FormatValidator(commands);
  }

  @Bean
  Examiner examiner(Commands commands) {
    return new Examiner(commands);
  }

  @Bean
  Normalizer normalizer(Commands commands) {
    return Normalizer.with(commands);
  }

  @Bean
  MetadataPause metadataPause() {
    return new MetadataPause();
  }

  @Bean
  Transcriber transcriber(Commands commands) {
    return new Transcriber(commands);
  }

  @Bean
  HandleBinder handles() {
    return new HandleBinder();
  }

  @Bean
  Packager packager() {
    return new Packager();
  }

  @Bean
  Store store(ToolRunner runner, InstalledTools tools) {
    return new Store(new Compressor(runner, tools));
  }

  @Bean
  RecordExport digitalObjects(Routes routes) {
    return new RecordExport(
        record -> routes.ask("direct:archivesspace-record", record, String.class));
  }

  /** ArchivesSpace reads an import in its JVM's default charset, so the file is pure ASCII. */
  @Bean
  ObjectMapper asciiJson() {
    return JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  }

  @Bean
  DeliverySteps courier() {
    return new DeliverySteps();
  }

  @Bean
  SourceRelease source() {
    return new SourceRelease();
  }
}
