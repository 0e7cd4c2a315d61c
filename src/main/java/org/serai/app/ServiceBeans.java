package org.serai.app;

import java.time.Clock;
import org.serai.archivesspace.delivery.DeliveryQueue;
import org.serai.archivesspace.delivery.PushPreview;
import org.serai.archivesspace.export.RecordExport;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.home.SettingsFile;
import org.serai.intake.ConfigurationCheck;
import org.serai.intake.Intake;
import org.serai.intake.TransferQueue;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.pipeline.FileDeletionRunner;
import org.serai.policy.PolicyStore;
import org.serai.preserve.FileSteps;
import org.serai.preserve.characterize.Characterizer;
import org.serai.preserve.examine.Examiner;
import org.serai.preserve.extract.Extractor;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.preserve.normalize.Normalizer;
import org.serai.preserve.transcribe.Transcriber;
import org.serai.preserve.validate.FormatValidator;
import org.serai.service.Appraisals;
import org.serai.service.CommandTester;
import org.serai.service.Deaccession;
import org.serai.service.DeletionApprovals;
import org.serai.service.DryRun;
import org.serai.service.ImportTrial;
import org.serai.service.Previews;
import org.serai.service.Submissions;
import org.serai.service.Surveyor;
import org.serai.service.Surveys;
import org.serai.service.TemporaryJobs;
import org.serai.tool.InstalledTools;
import org.serai.tool.Processes;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Commands;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** The services that run commands, and so need the pipeline. None is made before its first use. */
@Configuration(proxyBeanMethods = false)
@Lazy
class ServiceBeans {
  @Bean
  TemporaryJobs temporaryJobs(TransferJobs jobs, Scratch scratch, Clock clock) {
    return new TemporaryJobs(jobs, scratch, clock);
  }

  @Bean
  CommandTester trials(
      TemporaryJobs jobs, Commands commands, InstalledTools tools, FileSteps steps) {
    return new CommandTester(jobs, commands, tools, steps);
  }

  @Bean
  FileSteps fileSteps(
      FormatIdentifier identifier,
      Extractor extractor,
      Characterizer characterizer,
      FormatValidator validator,
      Examiner examiner,
      Normalizer normalizer,
      Transcriber transcriber) {
    return new FileSteps(
        identifier, extractor, characterizer, validator, examiner, normalizer, transcriber);
  }

  @Bean
  DryRun dryRun(TemporaryJobs jobs, Intake intake, FormatIdentifier identifier, Commands commands) {
    return new DryRun(jobs, intake, identifier, commands);
  }

  @Bean
  PushPreview pushPreview(DeliveryQueue queue, RecordExport export, Scratch scratch) {
    return new PushPreview(queue, export, scratch);
  }

  @Bean("serai.deletionApprovals")
  DeletionApprovals deletionApprovals(Deaccession deaccession, FileDeletionRunner files) {
    return new DeletionApprovals(deaccession, files);
  }

  @Bean
  Previews previews(Scratch scratch, Normalizer normalizer) {
    return new Previews(scratch, normalizer);
  }

  @Bean
  Submissions submissions(
      Home home,
      SettingsFile settings,
      Configurations configurations,
      ConfigurationCheck check,
      TransferQueue queue) {
    return new Submissions(home, settings, configurations, check, queue);
  }

  @Bean
  ImportTrial importTrial(
      PolicyStore policies,
      CommandTester tester,
      ToolRunner runner,
      Processes processes,
      Scratch scratch) {
    return new ImportTrial(policies, tester, runner, processes, scratch);
  }

  @Bean("serai.appraisals")
  Appraisals appraisals(TransferJobs jobs) {
    return new Appraisals(jobs);
  }

  @Bean("serai.surveyor")
  Surveyor surveyor(
      TemporaryJobs jobs,
      Journal journal,
      Intake intake,
      FormatIdentifier identifier,
      Extractor extractor,
      Examiner examiner) {
    return new Surveyor(jobs, journal, intake, identifier, extractor, examiner);
  }

  @Bean("serai.surveys")
  Surveys surveys(Appraisals appraisals, Surveyor surveyor, Scratch scratch) {
    return new Surveys(appraisals, surveyor, scratch);
  }
}
