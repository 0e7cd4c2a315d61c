package org.serai;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.access.Dissemination;
import org.serai.access.Gate;
import org.serai.access.Ground;
import org.serai.access.Outlook;
import org.serai.access.Ruling;
import org.serai.access.StandingMigration;
import org.serai.cli.Main;
import org.serai.finding.BadRequest;
import org.serai.intake.Intake;
import org.serai.job.Batch;
import org.serai.job.FileJob;
import org.serai.job.Rulings;
import org.serai.job.Step;
import org.serai.job.TransferJob;
import org.serai.pipeline.loader.DeclaredStep;
import org.serai.rights.Publication;
import org.serai.rights.RightsDate;
import org.serai.service.Downloads;
import org.serai.service.PackageDownloads;
import org.serai.storage.Fetcher;
import org.serai.storage.OpenCopies;
import org.serai.storage.Store;
import org.serai.storage.history.SuppliedReplicas;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.location.Location;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.testing.Fixtures;
import org.serai.transfer.Changes;
import org.serai.transfer.Event;
import org.serai.watch.SourceRelease;

/** The rules behind docs/developer/architecture.md. */
class ArchitectureTest {
  /** From the ground up. A package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "finding",
          "support",
          "transfer",
          "rights",
          "access",
          "home",
          "journal",
          "policy",
          "job",
          "tool",
          "workbook",
          "container",
          "mets",
          "aip",
          "history",
          "storage",
          "intake",
          "appraisal",
          "watch",
          "preserve",
          "reingest",
          "review",
          "archivesspace",
          "search",
          "pipeline",
          "service",
          "web",
          "app",
          "cli");

  private static final JavaClasses SERAI = Fixtures.productClasses();

  private static String[] in(String... packages) {
    return Stream.of(packages).map(name -> "org.serai." + name + "..").toArray(String[]::new);
  }

  private static void onlyThese(String[] users, String... used) {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(SERAI);
  }

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    ArchRuleDefinition.classes()
        .should()
        .resideInAnyPackage(in(LAYERS.toArray(String[]::new)))
        .check(SERAI);
    for (int i = 1; i < LAYERS.size(); i++) {
      onlyThese(in(LAYERS.subList(i, LAYERS.size()).toArray(String[]::new)), in(LAYERS.get(i)));
    }
  }

  @Test
  void theMapNamesEveryLayerInOrder() throws IOException {
    assertThat(Fixtures.ROOT.resolve("docs/developer/architecture.md"))
        .content()
        .containsSubsequence(LAYERS.stream().map(layer -> "| `" + layer + "` |").toList());
  }

  @Test
  void theStepsFormNoCycle() {
    SlicesRuleDefinition.slices()
        .matching("org.serai.preserve.(*)..")
        .should()
        .beFreeOfCycles()
        .check(SERAI);
  }

  @ParameterizedTest
  @ValueSource(strings = {"archivesspace", "storage", "pipeline"})
  void theRoomsOfALargePackageFormNoCycle(String name) {
    SlicesRuleDefinition.slices()
        .matching("org.serai.(**)")
        .should()
        .beFreeOfCycles()
        .check(SERAI.that(JavaClass.Predicates.resideInAnyPackage(in(name))));
  }

  @Test
  void onlyWhatStartsEndsOrGuardsARunHoldsTheWholeJob() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(in("job", "pipeline", "service"))
        .and()
        .doNotBelongToAnyOf(Intake.class, Store.class, SourceRelease.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(TransferJob.class)
        .orShould()
        .callMethod(FileJob.class, "job")
        .check(SERAI);
  }

  @Test
  void aFindingIsRecordedWithAddFinding() {
    ArchRuleDefinition.noClasses()
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "it is a name that is kept for a site's routes",
                access ->
                    access.getName().equals("find")
                        && Stream.of(TransferJob.class, Batch.class, Changes.class)
                            .anyMatch(access.getTargetOwner()::isEquivalentTo)))
        .check(SERAI);
  }

  @Test
  void eachStepBelongsToABeanThatTheBuildHasListed() {
    ArchRuleDefinition.methods()
        .that()
        .areAnnotatedWith(Step.class)
        .should()
        .bePublic()
        .andShould()
        .beDeclaredInClassesThat()
        .belongToAnyOf(DeclaredStep.beans().values().toArray(Class<?>[]::new))
        .check(SERAI);
  }

  @Test
  void onlyTheEdgesKnowCamelAndSpring() {
    onlyThese(in("pipeline", "web", "app"), "org.apache.camel..", "org.springframework..");
  }

  @Test
  void onlySearchKnowsLucene() {
    onlyThese(in("search"), "org.apache.lucene..");
  }

  @Test
  void onlyTheJournalSpeaksSql() {
    onlyThese(in("journal"), "java.sql..", "com.zaxxer..");
  }

  @Test
  void onlyTheWaysInRefuseARequest() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(in("finding", "service", "web", "cli"))
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName(BadRequest.class.getName())
        .check(SERAI);
  }

  @Test
  void onlyTheGateDecidesWhatIsOpen() throws ClassNotFoundException {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(in("access", "rights"))
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "it makes a ruling, or weighs a statement's dates",
                access ->
                    (Stream.of(Ruling.class, Dissemination.class, Ground.class)
                                .anyMatch(access.getTargetOwner()::isEquivalentTo)
                            && List.of("<init>", "of").contains(access.getName()))
                        || (access.getTargetOwner().isEquivalentTo(RightsDate.class)
                            && access.getName().matches("(mayBe|isSurely).*"))))
        .check(SERAI);
    onlyTheseCall(
        Gate.class,
        "decide",
        Rulings.class,
        Outlook.class,
        StandingMigration.class,
        Class.forName("org.serai.search.AccessCheck"));
  }

  /** A new exit takes its copies from OpenCopies. */
  @Test
  void onlyTheStoreAndTheStaffsDownloadsReachACopyWithoutTheGate() throws ClassNotFoundException {
    onlyTheseCall(RestrictedCopies.class, "pathIn", AccessCopies.class);
    onlyTheseCall(
        AccessCopies.class,
        "find",
        OpenCopies.class,
        Downloads.class,
        PackageDownloads.class,
        Fetcher.class,
        SuppliedReplicas.class,
        Class.forName("org.serai.search.StoredFiles"));
    ArchRuleDefinition.noClasses()
        .that()
        .haveNameMatching(
            ".*\\.(OpenFiles|ReadingRoomPages|SearchApi|Export|ExportNames|ExportCommand|SentFiles)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            StoredPackage.class,
            Location.class,
            Fetcher.class,
            AccessCopies.class,
            Publication.class)
        .check(SERAI);
    ArchRuleDefinition.noClasses()
        .that()
        .haveNameNotMatching(".*\\.(OpenCopies|ExportCommand)(\\$.*)?")
        .should()
        .accessField(OpenCopies.Audience.class, "STAFF")
        .check(SERAI);
  }

  private static void onlyTheseCall(Class<?> owner, String method, Class<?>... callers) {
    assertThat(
            SERAI.get(owner).getMethodCallsToSelf().stream()
                .filter(call -> call.getName().equals(method))
                .map(call -> call.getOriginOwner().getName()))
        .isNotEmpty()
        .isSubsetOf(Stream.of(callers).map(Class::getName).toList());
  }

  @Test
  void timeComesFromAClock() {
    // Main makes the clock, and Event.now is there for a site's routes alone.
    ArchRuleDefinition.noClasses()
        .that()
        .doNotBelongToAnyOf(Main.class, Event.class)
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "it reads the system's time",
                call ->
                    call.getTarget()
                        .getFullName()
                        .matches(
                            "java\\.time\\.\\w+\\.now\\((java.time.ZoneId)?\\)|java.time.Clock.system.*|java.lang.System.currentTimeMillis.*|org.serai.transfer.Event.now.*")))
        .check(SERAI);
  }
}
