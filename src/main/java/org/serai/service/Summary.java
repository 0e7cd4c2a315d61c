package org.serai.service;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Cause;
import org.serai.finding.Finding;
import org.serai.job.Exposure;
import org.serai.journal.Deliveries;
import org.serai.reingest.NothingChanged;
import org.serai.rights.PublicationCount;
import org.serai.transfer.Question;
import org.serai.transfer.Status;

/** A transfer as {@code --json} and the API show it: one flat object, in this order. */
public record Summary(
    @Nullable UUID uuid,
    String name,
    Status status,
    long files,
    @JsonUnwrapped Rights rights,
    @JsonUnwrapped Products products,
    @JsonUnwrapped Course course,
    @JsonUnwrapped Storage storage,
    @JsonUnwrapped Account account) {

  /**
   * While it waits, what would hold if it were stored today. A count is null while it is not known.
   *
   * @param published the open ones, less those that a delivery has found held back on the server
   * @param open by their rights, whatever has become of their records
   * @param publishedOnServer those whose record Serai last saw published in ArchivesSpace
   * @param line the counts in a line
   */
  public record Rights(
      @Nullable Long published,
      @Nullable Long restricted,
      List<PublicationCount.Reason> reasons,
      @Nullable Long open,
      @Nullable Long publishedOnServer,
      @JsonIgnore String line) {
    static final Rights UNKNOWN = new Rights(null, null, List.of(), null, null, "");

    /** Of a transfer that is not stored. */
    static Rights of(PublicationCount count) {
      return new Rights(
          count.published(),
          count.restricted(),
          count.reasons(),
          count.published(),
          null,
          count.published() + " to be open, " + count.restricted() + " restricted");
    }

    static Rights of(PublicationCount count, Exposure exposure) {
      return new Rights(
          count.published(),
          count.restricted(),
          count.reasons(),
          exposure.open(),
          exposure.published().orElse(null),
          exposure.line(count.restricted()));
    }
  }

  /** Paths are absolute, or null. */
  public record Products(
      @Nullable String aip,
      @Nullable String dip,
      @Nullable String archivesspace,
      @Nullable String report,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String specificationSheet) {
    static final Products NONE = new Products(null, null, null, null, null);
  }

  /** How far it has come, and since when. */
  public record Course(
      String stage,
      @Nullable Question question,
      Deliveries.@Nullable State delivery,
      @Nullable Instant created) {
    static final Course NOT_BEGUN = new Course("", null, null, null);

    Course withoutQuestion() {
      return new Course(stage, null, delivery, created);
    }
  }

  /** The newest version of its AIP, and the replicas other than the primary one. */
  public record Storage(@Nullable Integer version, List<ReplicaState> replicas) {
    static final Storage NONE = new Storage(null, List.of());
  }

  /** Its findings, one by one and by cause. */
  public record Account(Iterable<Finding> findings, @JsonIgnore Iterable<Cause> causes) {
    static Account of(Finding only) {
      return new Account(List.of(only), List.of(Cause.of(only)));
    }
  }

  /** The counts in a line; empty if there are none. */
  public String rightsLine() {
    return rights.reasons().isEmpty() ? "" : rights.line();
  }

  /** This summary after a failure that the journal could not record. */
  public Summary failed(Finding cause) {
    return endedAs(Status.ERROR, Account.of(cause));
  }

  /**
   * As the result of a reingest that was to make this version. Its AIP is stored whether or not it
   * did.
   */
  public Summary afterReingest(int wanted) {
    return status != Status.STORED
            || requireNonNullElse(storage.version(), 0) >= wanted
            || StreamSupport.stream(account.findings().spliterator(), false)
                .anyMatch(finding -> finding.code().equals(NothingChanged.CODE))
        ? this
        : endedAs(Status.REJECTED, account);
  }

  private Summary endedAs(Status end, Account why) {
    return new Summary(
        uuid, name, end, files, Rights.UNKNOWN, products, course.withoutQuestion(), storage, why);
  }

  /** For a path that never became a transfer. */
  public static Summary refused(String name, Finding reason) {
    return new Summary(
        null,
        name,
        Status.REJECTED,
        0,
        Rights.of(PublicationCount.NONE),
        Products.NONE,
        Course.NOT_BEGUN,
        Storage.NONE,
        Account.of(reason));
  }
}
