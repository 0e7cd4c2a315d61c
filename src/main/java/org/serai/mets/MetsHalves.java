package org.serai.mets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Cuts a METS that Serai wrote into two documents at an amdSec, so that two cores can validate it.
 * Between them they hold every byte of the file.
 */
final class MetsHalves {
  private static final String ROOT_END = "<mets:metsHdr ";
  private static final String SECTION = "\n <mets:amdSec ";
  private static final String CLOSING = "<mets:structMap><mets:div/></mets:structMap></mets:mets>";
  private static final int WINDOW = 1 << 18;

  private final Path mets;
  private final String opening;
  private final long cut;

  private MetsHalves(Path mets, String opening, long cut) {
    this.mets = mets;
    this.opening = opening;
    this.cut = cut;
  }

  /** Empty if the file is small, or no section starts near its middle. */
  static Optional<MetsHalves> of(Path mets) throws IOException {
    long middle = Files.size(mets) / 2;
    if (middle < WINDOW) {
      return Optional.empty();
    }
    String start = window(mets, 0);
    int section = window(mets, middle).indexOf(SECTION);
    return section < 0 || !start.contains(ROOT_END)
        ? Optional.empty()
        : Optional.of(
            new MetsHalves(mets, start.substring(0, start.indexOf(ROOT_END)), middle + section));
  }

  private static String window(Path mets, long from) throws IOException {
    try (InputStream in = from(mets, from)) {
      return new String(in.readNBytes(WINDOW), ISO_8859_1);
    }
  }

  private static InputStream from(Path mets, long position) throws IOException {
    return Channels.newInputStream(Files.newByteChannel(mets).position(position));
  }

  InputStream first() throws IOException {
    return new SequenceInputStream(
        BoundedInputStream.builder().setPath(mets).setMaxCount(cut).get(), bytesOf(CLOSING));
  }

  InputStream second() throws IOException {
    return new SequenceInputStream(bytesOf(opening), from(mets, cut));
  }

  private static InputStream bytesOf(String text) {
    return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
  }
}
