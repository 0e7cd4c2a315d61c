package org.serai.service;

import java.io.IOException;
import java.util.List;
import org.serai.policy.PolicyStore;
import org.serai.policy.pronom.Signatures;
import org.serai.tool.InstalledTools;

/** The tools and signatures that this machine has. */
public record ToolList(InstalledTools installed, PolicyStore policies, Signatures signatures) {
  public List<InstalledTools.State> list() throws IOException {
    return installed.survey(policies.current());
  }

  public String signatureVersion() throws IOException {
    return signatures.current().version();
  }
}
