package org.serai.archivesspace;

import org.serai.home.Settings;
import org.serai.rights.Dissemination;
import org.serai.transfer.FactType;

/** What a file's digital object says about access, and why. */
public record Publication(boolean publish, boolean restricted, String reason) {
  public static final FactType<Publication> FACT = new FactType<>("publication", Publication.class);

  public static Publication of(Settings.ArchivesSpace settings, Dissemination rights) {
    String overruled =
        (settings.publish() == Settings.Basis.PREMIS
                ? ""
                : "; the setting archivesspace.publish is " + settings.publish())
            + (settings.restrictions() == Settings.Basis.PREMIS
                ? ""
                : "; the setting archivesspace.restrictions is " + settings.restrictions());
    return new Publication(
        settings.publish().decide(rights.open()),
        settings.restrictions().decide(!rights.open()),
        rights.reason() + overruled);
  }

  /** With the flags as they were written, after any route of the site's. */
  Publication as(boolean published, boolean withRestrictions) {
    return new Publication(
        published,
        withRestrictions,
        published == publish && withRestrictions == restricted
            ? reason
            : "a route of this site changed the record");
  }
}
