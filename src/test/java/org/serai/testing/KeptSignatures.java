package org.serai.testing;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.serai.home.Home;
import org.serai.policy.pronom.Signatures;

/**
 * A process reads the signatures again when the home that it read them from is gone, which costs
 * seconds. So this reads them from a home that outlasts the tests.
 */
public final class KeptSignatures implements BeforeAllCallback, BeforeEachCallback {
  private static Signatures kept;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    beforeEach(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    if (context.getTags().contains(SiteTest.TOOLS)
        || context.getRequiredTestClass().getName().endsWith("IT")) {
      signatures().current();
    }
  }

  private static synchronized Signatures signatures() throws IOException {
    if (kept == null) {
      kept =
          new Signatures(
              Home.open(Files.createTempDirectory(Fixtures.ROOT.resolve("target"), "signatures")));
    }
    return kept;
  }
}
