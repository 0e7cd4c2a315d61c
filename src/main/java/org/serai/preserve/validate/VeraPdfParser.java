package org.serai.preserve.validate;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import org.serai.finding.Fault;
import org.serai.tool.helper.HostedParser;
import org.verapdf.ReleaseDetails;
import org.verapdf.core.VeraPDFException;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.PDFAParser;
import org.verapdf.pdfa.PDFAValidator;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.results.TestAssertion;
import org.verapdf.pdfa.results.ValidationResult;

/** PDF/A conformance by veraPDF. */
public final class VeraPdfParser implements HostedParser {
  private static final int MAX_MESSAGES = 3;

  @Override
  public String version() {
    VeraGreenfieldFoundryProvider.initialise();
    return ReleaseDetails.getInstance().getVersion();
  }

  @Override
  public String parse(Path file, String argument) throws IOException {
    return validate(file).json();
  }

  /** Against the level that the file claims, or PDF/A-1b if it claims none. */
  private static Verdict validate(Path file) throws IOException {
    VeraGreenfieldFoundryProvider.initialise();
    try (PDFAParser parser =
            Foundries.defaultInstance()
                .createParser(file.toFile(), PDFAFlavour.NO_FLAVOUR, PDFAFlavour.PDFA_1_B);
        PDFAValidator validator =
            Foundries.defaultInstance().createValidator(parser.getFlavour(), false)) {
      ValidationResult result = validator.validate(parser);
      String broken =
          result.getTestAssertions().stream()
              .filter(test -> test.getStatus() == TestAssertion.Status.FAILED)
              .map(test -> test.getRuleId().getClause() + " " + test.getMessage())
              .distinct()
              .limit(MAX_MESSAGES)
              .collect(joining("; "));
      return new Verdict(
          result.isCompliant() ? Verdict.PASS : Verdict.FAIL,
          "format=\"PDF/A\"; version=\""
              + result.getPDFAFlavour().getId()
              + "\"; result=\""
              + (result.isCompliant()
                  ? "compliant\""
                  : "not compliant\"; errors=\"" + broken + "\""));
    } catch (VeraPDFException e) {
      return new Verdict(
          Verdict.FAIL,
          "format=\"PDF/A\"; result=\"not readable\"; errors=\"" + Fault.describe(e) + "\"");
    }
  }
}
