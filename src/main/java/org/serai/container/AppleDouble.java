package org.serai.container;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import org.serai.support.disk.Names;

/** A Mac file's resource fork as the {@code ._} file in which other systems keep it. */
public record AppleDouble(Member.Content fork, long size, ByteBuffer finderInfo)
    implements Member.Content {
  public static final int FINDER_INFO_BYTES = 32;
  private static final int HEADER_BYTES = 82;

  /**
   * The member that goes beside a file.
   *
   * @param fork under the name of the file that it belongs to
   */
  public static Member.Document of(Member.Document fork, byte[] finderInfo) {
    String base = Names.base(fork.name());
    return new Member.Document(
        fork.name().substring(0, fork.name().length() - base.length()) + "._" + base,
        HEADER_BYTES + fork.size(),
        fork.modified(),
        new AppleDouble(fork.content(), fork.size(), ByteBuffer.wrap(finderInfo)));
  }

  @Override
  public InputStream open() throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    ByteBuffer.wrap(header)
        .putInt(0x00051607)
        .putInt(0x00020000)
        .put(new byte[16])
        .putShort((short) 2)
        .putInt(9)
        .putInt(HEADER_BYTES - FINDER_INFO_BYTES)
        .putInt(FINDER_INFO_BYTES)
        .putInt(2)
        .putInt(HEADER_BYTES)
        .putInt((int) size)
        .put(finderInfo.duplicate());
    return new SequenceInputStream(new ByteArrayInputStream(header), fork.open());
  }
}
