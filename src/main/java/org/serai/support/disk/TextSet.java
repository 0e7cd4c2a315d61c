package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.stream.LongStream;

/**
 * A set of paths or digests at 8 to 32 bytes each. Two texts are taken for one with a chance of
 * about one in 10^19, so whatever is made with its help is verified afterwards.
 */
public final class TextSet {

  private long[] slots = new long[1024];
  private int size;

  public void add(String text) {
    if (++size * 2 > slots.length) {
      long[] full = slots;
      slots = new long[full.length * 2];
      LongStream.of(full).forEach(hash -> slots[slotOf(hash)] = hash);
    }
    long hash = hash(text);
    slots[slotOf(hash)] = hash;
  }

  public boolean contains(String text) {
    return slots[slotOf(hash(text))] != 0;
  }

  /** How many texts were added, repeats too. */
  public int size() {
    return size;
  }

  private int slotOf(long hash) {
    int slot = (int) (hash >>> 32) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Never 0, which marks a free slot. */
  private long hash(String text) {
    return ByteBuffer.wrap(Digests.start(Digests.SHA256).digest(text.getBytes(UTF_8))).getLong()
        | 1;
  }
}
