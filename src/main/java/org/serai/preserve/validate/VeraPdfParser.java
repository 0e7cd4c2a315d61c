package org.serai.preserve.validate;

import static java.util.stream.Collectors.joining;

import jakarta.xml.bind.JAXBException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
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
import org.verapdf.pdfa.validation.profiles.Profiles;
import org.verapdf.pdfa.validation.profiles.ValidationProfile;

/** PDF/A conformance by veraPDF. */
public final class VeraPdfParser implements HostedParser {
  private static final int MAX_MESSAGES = 3;
  private static final Map<PDFAFlavour, ValidationProfile> PROFILES =
      new EnumMap<>(PDFAFlavour.class);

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
            Foundries.defaultInstance().createValidator(profile(parser.getFlavour()), false)) {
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

  /** Asked for one of its profiles, veraPDF would read them all. */
  private static ValidationProfile profile(PDFAFlavour flavour) throws IOException {
    ValidationProfile profile = PROFILES.get(flavour);
    if (profile == null) {
      try (InputStream xml =
          Profiles.class.getResourceAsStream(
              "/org/verapdf/pdfa/validation/PDFA-"
                  + flavour.getId().toUpperCase(Locale.ROOT)
                  + ".xml")) {
        profile =
            xml == null
                ? Profiles.getVeraProfileDirectory().getValidationProfileByFlavour(flavour)
                : Profiles.profileFromXml(xml);
      } catch (JAXBException e) {
        throw new IllegalStateException(e);
      }
      PROFILES.put(flavour, profile);
    }
    return profile;
  }
}
