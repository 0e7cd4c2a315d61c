package org.serai.policy;

import org.serai.support.text.Values;

/** A property that a derivative must share with its source. */
public enum Trait {
  PAGES,
  PIXEL_SIZE,
  BIT_DEPTH,
  ALPHA,
  SAMPLE_RATE,
  CHANNELS,
  STREAMS,
  SUBTITLES,
  DURATION,
  MESSAGES,
  ATTACHMENTS,
  CONTENT;

  @Override
  public String toString() {
    return Values.label(this);
  }
}
