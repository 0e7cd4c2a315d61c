package org.serai.container.bag;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A BagIt manifest, by its file name.
 *
 * @param ofTags it lists the tag files, not the payload
 */
public record Manifest(String algorithm, boolean ofTags) {
  private static final Pattern NAME = Pattern.compile("(tag)?manifest-(\\w+)\\.txt");

  public static Optional<Manifest> named(String fileName) {
    return Optional.of(NAME.matcher(fileName))
        .filter(Matcher::matches)
        .map(name -> new Manifest(name.group(2), name.group(1) != null));
  }

  public String fileName() {
    return (ofTags ? "tag" : "") + "manifest-" + algorithm + ".txt";
  }
}
