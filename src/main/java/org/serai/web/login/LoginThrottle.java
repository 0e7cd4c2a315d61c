package org.serai.web.login;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** After a few failures, each further try at a name or from an address waits twice as long. */
final class LoginThrottle {
  private static final int FREE_PER_NAME = 5;
  private static final int FREE_PER_ADDRESS = 30;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
  private static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

  private final Clock clock;
  private final Map<String, Tries> tries = new HashMap<>();

  private record Tries(int count, Instant last) {}

  LoginThrottle(Clock clock) {
    this.clock = clock;
  }

  /** Counts the try before it is checked, so that tries in parallel gain nothing. */
  synchronized boolean admit(String name, String address) {
    Instant now = clock.instant();
    tries.values().removeIf(each -> each.last().plus(FORGOTTEN_AFTER).isBefore(now));
    if (mustWait("name " + name, FREE_PER_NAME, now)
        || mustWait("address " + address, FREE_PER_ADDRESS, now)) {
      return false;
    }
    Stream.of("name " + name, "address " + address)
        .forEach(
            key ->
                tries.merge(
                    key, new Tries(1, now), (before, one) -> new Tries(before.count() + 1, now)));
    return true;
  }

  private boolean mustWait(String key, int free, Instant now) {
    Tries before = tries.get(key);
    if (before == null || before.count() < free) {
      return false;
    }
    return now.isBefore(
        before
            .last()
            .plus(
                Collections.min(
                    List.of(
                        LONGEST_WAIT,
                        Duration.ofSeconds(5L << Math.min(10, before.count() - free))))));
  }

  synchronized void succeeded(String name, String address) {
    tries.remove("name " + name);
    tries.computeIfPresent(
        "address " + address, (key, before) -> new Tries(before.count() - 1, before.last()));
  }
}
