package org.serai.appraisal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.Map;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Space;
import org.serai.support.text.Json;

/**
 * What a sheet does, or would do.
 *
 * @param confirmation the same whenever the same would be done to the same files
 */
public record Outcome(
    Map<Effect.Kind, Long> counts,
    long discardedBytes,
    String confirmation,
    Iterable<Effect> effects) {
  public String line() {
    return counts.isEmpty()
        ? "no file changed"
        : counts.entrySet().stream()
            .map(
                each ->
                    each.getValue()
                        + " "
                        + each.getKey().done()
                        + (each.getKey() == Effect.Kind.DISCARD
                            ? " (" + Space.readable(discardedBytes) + ")"
                            : ""))
            .collect(joining(", "));
  }

  static Outcome of(Iterable<Effect> effects) {
    Map<Effect.Kind, Long> counts = new EnumMap<>(Effect.Kind.class);
    MessageDigest list = Digests.start(Digests.SHA256);
    long bytes = 0;
    for (Effect effect : effects) {
      counts.merge(effect.effect(), 1L, Long::sum);
      bytes += effect.effect() == Effect.Kind.DISCARD ? effect.size() : 0;
      list.update(Json.write(effect).getBytes(UTF_8));
    }
    return new Outcome(counts, bytes, Digests.hex(list), effects);
  }
}
