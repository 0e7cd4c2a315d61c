package org.serai.access;

import java.util.ArrayList;
import java.util.List;
import org.serai.finding.Finding;
import org.serai.rights.Hold;
import org.serai.rights.Publication;

/** The answer of the {@link Gate} for one original and one day. Nothing else can make one. */
public final class Ruling {
  /** The code of the finding on a file that a reingest has closed before it was stored. */
  public static final String UNSTORED = "rights-not-stored";

  private final Publication publication;
  private final Dissemination rights;
  private final boolean closedByRoute;

  Ruling(Publication publication, Dissemination rights, boolean closedByRoute) {
    this.publication = publication;
    this.rights = rights;
    this.closedByRoute = closedByRoute;
  }

  /**
   * Whether its content may be given out. A record that is merely unpublished does not bar that.
   */
  public boolean isOpen() {
    return !closedByRoute && !publication.restricted() && (publication.publish() || rights.open());
  }

  /** The released name, for a site's routes. */
  public boolean withholdsCopies() {
    return !isOpen();
  }

  /** Why, as a clause for the archivist. */
  public String reason() {
    return closedByRoute && rights.open()
        ? "a route of this site has closed its record, or that of a file in it"
        : publication.reason();
  }

  /** The flags of its record, before any route of the site's. */
  public Publication publication() {
    return publication;
  }

  /** What its rights say, before the settings that overrule them. */
  public Dissemination rights() {
    return rights;
  }

  boolean isClosedByRoute() {
    return closedByRoute;
  }

  /** What a person should know about the file of this name. */
  public List<Finding> findings(String name) {
    List<Finding> findings = new ArrayList<>();
    rights
        .remarks()
        .forEach(remark -> findings.add(Finding.warning("rights-in-time", name, remark)));
    if (publication.publish() && !rights.open()) {
      findings.add(
          Finding.warning(
              "rights-overruled",
              name,
              "archivesspace.publish is yes, so its record is published although "
                  + rights.reason()));
    }
    if (rights.ground().hold() == Hold.UNSTORED_RIGHTS) {
      findings.add(
          Finding.warning(
              UNSTORED,
              name,
              "it is closed, because a reingest that is not stored brought stricter rights for it. Make that reingest again, or lift the hold with serai rights clear"));
    }
    return findings;
  }
}
