package org.serai.pipeline;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import org.serai.aip.Compressor;
import org.serai.archivesspace.delivery.ArchivesSpaceRecords;
import org.serai.archivesspace.delivery.DeliveryQueue;
import org.serai.archivesspace.export.RecordExport;
import org.serai.home.Scratch;
import org.serai.intake.ArchiveOpener;
import org.serai.job.TransferJobs;
import org.serai.preserve.proof.CopyCheck;
import org.serai.review.DipAccess;
import org.serai.review.RightsReview;
import org.serai.storage.erasure.FileEraser;
import org.serai.storage.holdings.ReadBack;
import org.serai.storage.rebuild.JournalSync;
import org.serai.tool.ToolRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;

/**
 * What steps ask for in their constructors, beyond the parts of a site and the machinery. A new one
 * gets a dotted name, which no bean of a site's can clash with.
 */
@Configuration(proxyBeanMethods = false)
@Import({
  Compressor.class,
  CopyCheck.class,
  DipAccess.class,
  FileDeletionRunner.class,
  FileEraser.class,
  Overlap.class,
  ReadBack.class
})
@Lazy
public class StepParts {

  @Bean("serai.archiveOpener")
  ArchiveOpener archiveOpener(ToolRunner runner, Scratch scratch) {
    return new ArchiveOpener(runner, scratch.support());
  }

  @Bean("serai.recordMarshaller")
  RecordExport.Marshaller recordMarshaller(Routes routes) {
    return record -> routes.ask("direct:archivesspace-record", record, String.class);
  }

  /** ArchivesSpace reads an import in its JVM's default charset, so the file is pure ASCII. */
  @Bean
  ObjectMapper asciiJson() {
    return JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  }

  @Bean
  RightsReview rightsReview(
      TransferJobs jobs,
      DipAccess dips,
      RecordExport export,
      DeliveryQueue queue,
      JournalSync sync) {
    return new RightsReview(
        jobs, dips, new ArchivesSpaceRecords(jobs.journal(), export, queue), sync);
  }
}
