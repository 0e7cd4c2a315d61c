package org.serai.transfer;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms in which people paste the name of a record in ArchivesSpace. */
public final class ParentReference {
  private static final Pattern IN_TREE =
      Pattern.compile("(?is).*#tree::(archival_object|resource)_(\\d+)");
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(?:\\S*?/)??(?:repositories/(\\d+)/)?(archival_objects|resources)/(\\d+)(?:/edit|/collection_organization)?/?(?:[?#]\\S*)?");
  private static final Pattern FROM_EAD =
      Pattern.compile("aspace_(\\p{XDigit}{32}|ref\\d+(?:_\\w+)?)");
  private static final Pattern REPOSITORY = Pattern.compile("/repositories/(\\d+)/");

  private ParentReference() {}

  /**
   * The URI or ref_id that it stands for. Anything else is left as it is.
   *
   * @param repository for an address of the staff interface, which names none
   */
  public static String plain(String pasted, String repository) {
    Matcher tree = IN_TREE.matcher(pasted);
    Matcher address = ADDRESS.matcher(pasted);
    Matcher ead = FROM_EAD.matcher(pasted);
    if (tree.matches()) {
      Matcher named = REPOSITORY.matcher(pasted);
      return uri(named.find() ? named.group(1) : repository, tree.group(1) + "s", tree.group(2));
    } else if (address.matches()) {
      return uri(
          requireNonNullElse(address.group(1), repository), address.group(2), address.group(3));
    }
    return ead.matches() ? ead.group(1) : pasted;
  }

  private static String uri(String repository, String kind, String number) {
    return "/repositories/" + repository + "/" + kind.toLowerCase(Locale.ROOT) + "/" + number;
  }

  /** Why it can name no parent, if it cannot. A ref_id has only these characters. */
  public static Optional<String> doubtAbout(String pasted) {
    return Optional.of(
            "\""
                + pasted
                + "\" is neither a ref_id nor the address of an archival object or a resource")
        .filter(
            unused ->
                !plain(pasted, "1")
                    .matches("[\\w:.-]*|/repositories/\\d+/(archival_objects|resources)/\\d+"));
  }
}
