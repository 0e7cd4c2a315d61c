package org.serai.testing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** The system's clock, until a test fixes it on a day. */
public final class StoppableClock extends Clock {
  private volatile Clock source = Clock.system(ZoneId.systemDefault());

  public void fixOn(String day) {
    source =
        Clock.fixed(LocalDate.parse(day).atTime(12, 0).atZone(getZone()).toInstant(), getZone());
  }

  public void release() {
    source = Clock.system(getZone());
  }

  public void pass(Duration time) {
    source = Clock.offset(source, time);
  }

  @Override
  public Instant instant() {
    return source.instant();
  }

  @Override
  public ZoneId getZone() {
    return source.getZone();
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return source.withZone(zone);
  }
}
