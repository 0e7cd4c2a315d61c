package org.serai.storage.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;

/**
 * A key holds 1,024 bytes, and a path in an AIP can be longer. Such an object lies under a short
 * key in one of the folders above it, and a note beside it has its true key.
 */
final class LongKeys {
  private static final int MAX_BYTES = 1024;
  private static final int FOLDER_BYTES = 900;

  /** No name in a path is longer, so a folder that is cut to fit keeps all before this. */
  private static final int KEPT_BYTES = FOLDER_BYTES - 256;

  private static final String NOTE = ".key";
  private static final Pattern STAND_IN = Pattern.compile("(?s).*/\\.long-[0-9a-f]{64}");

  private LongKeys() {}

  static boolean isLong(String key) {
    return key.getBytes(UTF_8).length > MAX_BYTES;
  }

  static String stored(String key) {
    return isLong(key) ? folderWithin(key, FOLDER_BYTES) + ".long-" + Digests.sha256(key) : key;
  }

  /** The prefix under which all keys that start so are stored. */
  static String toList(String prefix) {
    return prefix.getBytes(UTF_8).length > KEPT_BYTES ? folderWithin(prefix, KEPT_BYTES) : prefix;
  }

  private static String folderWithin(String key, int bytes) {
    String start = Names.fit(key, bytes);
    return start.substring(0, start.lastIndexOf('/') + 1);
  }

  static boolean standsIn(String stored) {
    return STAND_IN.matcher(stored).matches();
  }

  static String noteOf(String stored) {
    return stored + NOTE;
  }

  static boolean isNote(String stored) {
    return stored.endsWith(NOTE) && standsIn(stored.substring(0, stored.length() - NOTE.length()));
  }
}
