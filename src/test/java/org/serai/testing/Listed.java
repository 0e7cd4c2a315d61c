package org.serai.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.Finding;
import org.serai.job.TransferJob;
import org.serai.journal.Page;
import org.serai.transfer.FactType;
import org.serai.transfer.Use;

/** A transfer that has been listed, with its control files read. */
public record Listed(TransferJob job) {
  /** The messages of the findings with this code. */
  public List<String> findings(String code) {
    return all().filter(finding -> finding.code().equals(code)).map(Finding::message).toList();
  }

  /** The reasons for which it is refused. */
  public List<String> errors() {
    return job.findings().errors().stream().map(Finding::message).toList();
  }

  /** The warnings and errors. */
  public List<String> problems() {
    return all()
        .filter(finding -> finding.severity() != Finding.Severity.INFO)
        .map(Finding::line)
        .toList();
  }

  private Stream<Finding> all() {
    return job.findings().list(Page.ALL).stream();
  }

  /** The originals that would be published, by their paths in objects/. */
  public List<String> published() {
    assertThat(errors()).isEmpty();
    return StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
        .filter(original -> job.rulingOn(original).publication().publish())
        .map(original -> original.name().replaceFirst("^objects/", ""))
        .toList();
  }

  public <T> List<T> facts(String path, FactType<T> type) {
    return job.facts(job.entries().named("objects/" + path).get(0).uuid(), type);
  }
}
