package org.serai.container.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Objects;

/** Bytes from a disk, read as unsigned numbers in little-endian or big-endian order. */
final class Block {
  private final byte[] bytes;

  Block(byte[] bytes) {
    this.bytes = bytes;
  }

  int size() {
    return bytes.length;
  }

  int u8(int at) {
    return bytes[at] & 0xFF;
  }

  int le16(int at) {
    return u8(at) | (u8(at + 1) << 8);
  }

  int be16(int at) {
    return (u8(at) << 8) | u8(at + 1);
  }

  long le32(int at) {
    return le16(at) | ((long) le16(at + 2) << 16);
  }

  long be32(int at) {
    return ((long) be16(at) << 16) | be16(at + 2);
  }

  long le64(int at) {
    return le32(at) | (le32(at + 4) << 32);
  }

  byte[] bytes(int at, int length) {
    return Arrays.copyOfRange(
        bytes, at, Objects.checkFromIndexSize(at, length, bytes.length) + length);
  }

  Block part(int at, int length) {
    return new Block(bytes(at, length));
  }

  /** One character for each byte. */
  String text(int at, int length) {
    return new String(bytes, at, length, ISO_8859_1);
  }

  boolean has(int at, String mark) {
    return at + mark.length() <= bytes.length && text(at, mark.length()).equals(mark);
  }
}
