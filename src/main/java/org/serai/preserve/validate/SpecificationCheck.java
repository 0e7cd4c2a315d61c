package org.serai.preserve.validate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.home.Home;
import org.serai.intake.control.ChecksumReader;
import org.serai.intake.control.ExpectedDigest;
import org.serai.job.Batch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.policy.Specification;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.SheetCsv;
import org.serai.support.text.Values;
import org.serai.transfer.Changes;
import org.serai.transfer.Characterization;
import org.serai.transfer.Condition;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Identification;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/**
 * Holds a delivery against its specification, writes the sheet for the vendor, and does what
 * on-policy-failure says.
 */
@RouteBean("specification")
public record SpecificationCheck(Home home) {
  private static final String TAG = "specification";
  private static final String FAILED = "specification-failed";
  private static final String WHOLE = "whole";
  private static final String UNKNOWN = "not known";

  /** On a transfer that has been checked: how many originals it had then. */
  private static final FactType<Long> CHECKED = new FactType<>("specification-checked", Long.class);

  /** What a file has, and whether that will do. */
  private record Test(String requirement, String found, String wanted, boolean passed) {
    String fault() {
      return requirement + " is " + found + ", but must be " + wanted;
    }
  }

  @Step(
      value =
          "Checks the originals against the configuration's specification, and waits or rejects after a failure if the configuration asks.",
      before = "packager.arrange")
  public void check(TransferWork job) throws IOException {
    // A site's routes may come here early, and then it waits for the last checkpoint.
    if (job.entries().areInspected()) {
      conclude(job);
    }
  }

  /** The same, whatever has been done to the files so far. */
  public void conclude(TransferWork job) throws IOException {
    String name = job.config().get(Option.SPECIFICATION);
    long originals =
        name.isEmpty() || job.reingest().isPresent() ? 0 : job.entries().count(Use.ORIGINAL);
    // An appraisal may have discarded files since.
    if (originals > 0 && !job.facts(job.uuid(), CHECKED).contains(originals)) {
      job.forget(TAG);
      Path sheet = Trees.prepare(job.area().logs().resolve("specification.csv"));
      try (OutputStream out = Files.newOutputStream(sheet);
          Batch batch = job.batch(TAG)) {
        write(job, Specification.named(name, home), new SheetCsv(out), batch);
      }
      Path forVendor = home.reports().resolve(job.transfer().packageName() + "-specification.csv");
      Files.copy(sheet, Trees.prepare(forVendor), StandardCopyOption.REPLACE_EXISTING);
      job.products().record(Product.SPECIFICATION, forVendor.toString());
      job.commit(TAG, new Changes().state(job.uuid(), CHECKED, originals));
    }
    actOnFailures(job);
  }

  /** A later version is not held up by what was reported of the first. */
  public static void actOnFailures(TransferWork job) {
    if (job.reingest().isEmpty()
        && !job.config().get(Option.ON_POLICY_FAILURE).equals("report")
        && Stream.of(FAILED, FormatValidator.POLICY_FAILED)
            .anyMatch(code -> job.findings().withCode(code).iterator().hasNext())
        && job.choice(Option.ON_POLICY_FAILURE).equals("reject")) {
      throw new Rejection(
          "policy-not-met",
          null,
          "Some files do not meet the specification or a policy, and on-policy-failure is reject.");
    }
  }

  private static void write(
      TransferWork job, Specification specification, SheetCsv sheet, Batch batch)
      throws IOException {
    Numbering numbering = new Numbering();
    long passed = 0;
    long failed = 0;
    for (Entry file : job.entries().of(Use.ORIGINAL)) {
      if (!file.isRecord()
          || ChecksumReader.isNamedSo(file.name())
          || specification
              .naming()
              .ignored()
              .filter(ignored -> ignored.matcher(Names.base(file.name())).matches())
              .isPresent()) {
        continue;
      }
      List<Test> tests = tests(job, specification, file);
      if (passed + failed == 0) {
        sheet.row(
            Stream.concat(
                    Stream.of("file", "result", "faults"), tests.stream().map(Test::requirement))
                .toList());
      }
      List<String> faults = tests.stream().filter(test -> !test.passed()).map(Test::fault).toList();
      String result = faults.isEmpty() ? Verdict.PASS : "fail";
      sheet.row(
          Stream.concat(
                  Stream.of(file.name(), result, String.join("; ", faults)),
                  tests.stream().map(Test::found))
              .toList());
      batch
          .changes()
          .event(
              file,
              Event.at(
                  job.now(),
                  "validation",
                  Event.BY_SERAI
                      + "; policy-check=\"original\"; specification=\""
                      + specification.name()
                      + "\"",
                  result,
                  String.join("; ", faults)));
      faults.forEach(
          fault -> batch.addFinding(Finding.warning(FAILED, file.name(), "its " + fault)));
      passed += faults.isEmpty() ? 1 : 0;
      failed += faults.isEmpty() ? 0 : 1;
      if (specification.naming().noGaps()) {
        numbering.add(file.name());
      }
    }
    List<Numbering.Gap> gaps = numbering.gaps();
    for (Numbering.Gap gap : gaps) {
      String fault =
          "it is missing from the numbering"
              + (gap.first().equals(gap.last())
                  ? ""
                  : ", and so is each file up to " + Names.base(gap.last()));
      sheet.row(List.of(gap.first(), "fail", fault));
      batch.addFinding(Finding.warning(FAILED, gap.first(), fault));
    }
    for (String absent : job.facts(job.uuid(), ExpectedDigest.ABSENT)) {
      String fault = "it is in a list of checksums, but was not delivered";
      sheet.row(List.of(absent, "fail", fault));
      batch.addFinding(Finding.warning(FAILED, absent, fault));
    }
    sheet.finish();
    String account =
        passed
            + " of "
            + (passed + failed)
            + " files meet the specification "
            + specification.name()
            + (gaps.isEmpty()
                ? ""
                : ", and the numbering has " + gaps.size() + (gaps.size() == 1 ? " gap" : " gaps"))
            + ".";
    batch.addFinding(
        passed + failed == 0
            ? Finding.warning(
                FAILED, null, "The specification " + specification.name() + " ignores every file.")
            : Finding.info("specification-checked", null, account));
  }

  private static List<Test> tests(TransferWork job, Specification specification, Entry file) {
    Facts facts = job.facts(file.uuid());
    Measurements measured = new Measurements(facts.all(Characterization.FACT));
    List<Test> tests = new ArrayList<>();
    if (!specification.formats().isEmpty()) {
      tests.add(format(job, specification.formats(), file, measured));
    }
    if (specification.resolution() > 0) {
      OptionalLong found = measured.resolution();
      tests.add(
          new Test(
              "resolution",
              found.isEmpty() ? UNKNOWN : found.getAsLong() + " ppi",
              "at least " + specification.resolution(),
              found.orElse(0) >= specification.resolution()));
    }
    specification
        .allowed()
        .forEach(
            (measure, allowed) -> {
              List<String> found = measured.of(measure);
              tests.add(
                  new Test(
                      measure == Specification.Measure.CHANNELS
                          ? "number of channels"
                          : measure.toString().replace('-', ' '),
                      found.isEmpty()
                          ? UNKNOWN
                          : found.get(0) + (found.size() > 1 ? " (" + found.get(1) + ")" : ""),
                      String.join(" or ", allowed),
                      !Collections.disjoint(found, allowed)));
            });
    specification
        .naming()
        .names()
        .ifPresent(
            names -> {
              boolean fits = names.matcher(Names.base(file.name())).matches();
              tests.add(
                  new Test(
                      "name",
                      fits ? "in the pattern" : "outside the pattern",
                      "like " + names,
                      fits));
            });
    if (specification.needsAccessCopy()) {
      String found =
          job.entries().copies(file.uuid()).stream()
              .filter(copy -> copy.use() == Use.ACCESS && copy.isPresent() && copy.source() != null)
              .findFirst()
              .map(copy -> stateOf(copy, job.facts(copy.uuid())))
              .orElse("missing");
      tests.add(
          new Test(
              "access copy",
              found,
              found.equals("missing") ? "supplied in access/" : WHOLE,
              found.equals(WHOLE)));
    }
    String state = stateOf(file, facts);
    tests.add(new Test("content", state, WHOLE, state.equals(WHOLE)));
    return tests;
  }

  private static String stateOf(Entry file, Facts facts) {
    return file.size() == 0
        ? "empty"
        : facts
            .last(ExpectedDigest.UNMET)
            .map(unused -> "different from its checksum")
            .or(
                () ->
                    facts
                        .last(Condition.FACT)
                        .map(condition -> Values.label(condition).replace('-', ' ')))
            .orElse(WHOLE);
  }

  /**
   * A file's name proves nothing, so a format that was taken from it counts only as ExifTool
   * confirms it.
   */
  private static Test format(
      TransferWork job, List<String> wanted, Entry file, Measurements measured) {
    Identification format = file.format();
    List<String> extensions =
        format == null
            ? List.of()
            : job.policy().formats().get(format.id()).recognition().extensions();
    boolean isSure =
        format != null
            && (!format.basis().equals(Identification.BY_EXTENSION)
                || measured.extension().filter(extensions::contains).isPresent());
    return new Test(
        "format",
        format != null && isSure ? format.label() : UNKNOWN,
        String.join(" or ", wanted),
        isSure && (wanted.contains(file.formatId()) || !Collections.disjoint(wanted, extensions)));
  }
}
