package org.serai.home;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.rights.DateOrder;
import org.serai.rights.FlagOverride;
import org.serai.rights.PublicationRules;
import org.serai.transfer.Agent;

/** The site's settings. {@code serai.yaml} among the resources explains each. Empty means unset. */
public record Settings(
    Repository repository,
    Ingest ingest,
    Limits limits,
    Storage storage,
    Rights rights,
    ArchivesSpace archivesSpace,
    Services services,
    Deployment deployment) {
  /** The institution, which is an agent in every AIP. */
  public record Repository(String code, String name) {}

  public record Ingest(
      Map<String, Path> sources,
      Duration quietPeriod,
      Duration keepStored,
      int workers,
      boolean trustSuppliedConfiguration) {}

  /** The locations by name, and those of them that get a replica of every AIP. */
  public record Storage(
      Map<String, Path> folders,
      Map<String, Bucket> buckets,
      List<String> replicas,
      Duration auditInterval) {}

  /** What Serai and a site's routes call on, other than ArchivesSpace. */
  public record Services(
      Handles handles,
      String clamavDatabase,
      String pronomUrl,
      NoticeSettings notices,
      RouteSecrets secrets) {}

  public record Deployment(Server server, Cluster cluster, SignOn signOn) {}

  /** What routes read as {{secret:NAME}}. The values never show in a log. */
  public record RouteSecrets(Map<String, String> byName) {
    @Override
    public String toString() {
      return byName.keySet().toString();
    }
  }

  /** The location that is the home's own aips/ or dips/. */
  public static final String OWN_LOCATION = "default";

  /** The home's own, the folders and the buckets. */
  public List<String> locationNames() {
    return Stream.of(Set.of(OWN_LOCATION), locations().keySet(), buckets().keySet())
        .flatMap(Set::stream)
        .distinct()
        .toList();
  }

  /**
   * A location in S3. Without keys, those of the machine are used. The keys never show in a log.
   */
  public record Bucket(
      String name,
      String prefix,
      String endpoint,
      String region,
      String accessKey,
      String secretKey) {
    public static final String SCHEME = "s3://";

    @Override
    public String toString() {
      return SCHEME + name + (prefix.isEmpty() ? "" : "/" + prefix);
    }
  }

  public PublicationRules publicationRules() {
    return new PublicationRules(
        rights.restrictionsLapse(),
        archivesSpace.flags().publish(),
        archivesSpace.flags().restrictions());
  }

  public record Limits(
      Duration toolTimeout,
      long toolOutput,
      ParserLimits parser,
      PackageLimits packages,
      int transferFiles,
      long identificationScan,
      long upload) {}

  public record ParserLimits(Duration timeout, long memory) {}

  /** How far the extraction of a package may go. */
  public record PackageLimits(int depth, int entries, long size, int ratio) {}

  public record Rights(DateOrder dateOrder, boolean restrictionsLapse, boolean openByItself) {}

  /** A server and an account on it. The password never shows in a log. */
  public record Login(String url, String user, String password) {
    public boolean isSet() {
      return !url.isEmpty();
    }

    @Override
    public String toString() {
      return user + " at " + url;
    }
  }

  public record ArchivesSpace(
      String uriPrefix,
      RecordValues values,
      Flags flags,
      Inherited inherited,
      Target target,
      Extras extras) {
    public Login login() {
      return target.login();
    }

    public int repository() {
      return target.repository();
    }
  }

  /** What the site puts in the fields of every record. */
  public record RecordValues(
      String objectType,
      String useStatement,
      String xlinkActuate,
      String xlinkShow,
      String accessConditions,
      String useConditions) {}

  /** What bears on a record's flags, beside its rights. */
  public record Flags(
      FlagOverride restrictions, FlagOverride publish, boolean publishUnderUnpublished) {}

  /** What a record takes from its parent. */
  public record Inherited(boolean notes, boolean agents, boolean subjects) {}

  /** The server that records are delivered to. */
  public record Target(Login login, int repository, Duration retryAfter, boolean createAgents) {}

  /** What a record can have beyond the mapping. Each is off unless it is asked for. */
  public record Extras(
      boolean groupsByParent,
      boolean titleFromMetadata,
      boolean thumbnails,
      String thumbnailPrefix,
      boolean rightsStatements,
      boolean withholdsRestricted) {}

  public record Handles(Login login, String prefix, String target, String certificate) {
    public boolean isComplete() {
      return login.isSet()
          && prefix.matches("[\\w.-]+")
          && target.contains("{uuid}")
          && login.user().matches("\\d{1,9}:.+");
    }
  }

  public record Server(String address, int port, boolean servesOpenCopies) {}

  public record Cluster(Login database, Login broker) {}

  // A site's routes read these through job.settings(), so they keep their released names.

  public String repositoryCode() {
    return repository.code();
  }

  public String repositoryName() {
    return repository.name();
  }

  public Map<String, Path> sources() {
    return ingest.sources();
  }

  public Duration quietPeriod() {
    return ingest.quietPeriod();
  }

  /** The agents of all that Serai does. */
  public List<Agent> keepers() {
    return List.of(Agent.SERAI, Agent.repository(repositoryCode(), repositoryName()));
  }

  public Duration keepStored() {
    return ingest.keepStored();
  }

  public int workers() {
    return ingest.workers();
  }

  public boolean trustSuppliedConfiguration() {
    return ingest.trustSuppliedConfiguration();
  }

  public Map<String, Path> locations() {
    return storage.folders();
  }

  public Map<String, Bucket> buckets() {
    return storage.buckets();
  }

  public List<String> replicas() {
    return storage.replicas();
  }

  public Duration auditInterval() {
    return storage.auditInterval();
  }

  public Handles handles() {
    return services.handles();
  }

  public String clamavDatabase() {
    return services.clamavDatabase();
  }

  public String pronomUrl() {
    return services.pronomUrl();
  }

  public NoticeSettings notices() {
    return services.notices();
  }

  public RouteSecrets secrets() {
    return services.secrets();
  }

  public Server server() {
    return deployment.server();
  }

  public Cluster cluster() {
    return deployment.cluster();
  }
}
