package org.serai.storage.holdings;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.serai.finding.Fault;
import org.serai.storage.location.Location;
import org.serai.storage.location.LocationUnreachable;

/** A location that kept a caller waiting in vain is not waited for again with the next AIP. */
public final class Absences {
  private static final Duration BEARABLE = Duration.ofSeconds(2);

  private final Map<String, Absence> absent = new ConcurrentHashMap<>();

  @FunctionalInterface
  public interface Question<T> {
    T ask() throws IOException;
  }

  private record Absence(String cause, long untilNanos) {}

  public <T> T ask(Location place, Question<T> question) throws IOException {
    long asked = System.nanoTime();
    Absence absence = absent.get(place.address());
    if (absence != null && absence.untilNanos() - asked > 0) {
      throw new LocationUnreachable(absence.cause());
    }
    try {
      return question.ask();
    } catch (LocationUnreachable e) {
      long waited = System.nanoTime() - asked;
      if (waited > BEARABLE.toNanos()) {
        absent.put(
            place.address(), new Absence(Fault.describe(e), System.nanoTime() + 10 * waited));
      }
      throw e;
    }
  }
}
