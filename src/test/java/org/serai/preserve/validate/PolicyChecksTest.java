package org.serai.preserve.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** A site's MediaConch policies. */
class PolicyChecksTest extends SiteTest {
  @Test
  void policyChecksRunOnOriginalsAndOnBothKindsOfCopy() throws Exception {
    Fixtures.files(
        SITE.home().policies(),
        "mediaconch/stereo.xml",
        "<policy type='and' name='Stereo'><rule name='two channels' value='Channels' tracktype='Audio' occurrence='*' operator='='>2</rule></policy>");
    policy(
        """
        commands: [{id: stereo, tool: mediaconch, usage: validation, script-type: builtin, script: mediaconch stereo.xml}]
        rules: [{purpose: policy-check, formats: [fmt/414], command: stereo}]
        """);
    Path source = made("cp \"$1\" .", Fixtures.SAMPLES.resolve("letters/objects/bell.aiff"));
    Ingested result =
        ingest(
                source,
                "policy-check-originals=yes policy-check-preservation=yes policy-check-access=yes")
            .holds(source);
    assertThat(result.findings("policy-check-failed"))
        .singleElement()
        .asString()
        .contains("stereo.xml", "two channels");
    assertThat(result.events("bell.aiff", "validation"))
        .anyMatch(
            event -> event.contains("policy-check=\"original\" | pass | policy=\"playable.xml\""))
        .anyMatch(event -> event.contains("policy-check=\"access\" | pass"));
    assertThat(result.copyEvents("bell.aiff", "validation"))
        .anyMatch(event -> event.contains("policy-check=\"preservation\" | pass"));
    assertThat(result.data().resolve("logs/policyChecks/stereo/policy.xml")).exists();
    assertThat(ingest(source).select("//p:eventDetail[contains(., 'policy-check')]")).isEmpty();
  }
}
