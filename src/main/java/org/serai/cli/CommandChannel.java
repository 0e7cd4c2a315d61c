package org.serai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import jdk.net.ExtendedSocketOptions;

/** The messages between a command and the service that runs it, over a Unix socket. */
final class CommandChannel implements Closeable {
  /** In the service's temporary folder, and for its account alone. */
  static final String FOLDER = "commands";

  static final String SOCKET = "socket";

  /** A confined tool can reach a socket, but cannot read this file. */
  static final String KEY = "key";

  private static final int MAX_BYTES = 1 << 24;
  private static final List<Kind> KINDS = List.of(Kind.values());

  enum Kind {
    // From the command.
    KEY,
    SURROUNDINGS,
    VARIABLES,
    PATHS,
    ARGUMENTS,
    BEGIN,
    LINE,
    // From the service.
    READY,
    OUT,
    ERR,
    READ,
    EXIT
  }

  record Message(Kind kind, List<String> texts) {
    String text() {
      return texts.get(0);
    }
  }

  @FunctionalInterface
  private interface AddressUse<T> {
    T apply(UnixDomainSocketAddress address) throws IOException;
  }

  private final SocketChannel socket;

  CommandChannel(SocketChannel socket) {
    this.socket = socket;
  }

  static ServerSocketChannel listenIn(Path folder) throws IOException {
    ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      return withAddressIn(folder, server::bind);
    } catch (IOException | RuntimeException e) {
      server.close();
      throw e;
    }
  }

  static CommandChannel connectTo(Path folder) throws IOException {
    return new CommandChannel(withAddressIn(folder, SocketChannel::open));
  }

  /** A socket's address has at most 107 bytes, so a longer one goes through a link. */
  private static <T> T withAddressIn(Path folder, AddressUse<T> use) throws IOException {
    if (folder.resolve(SOCKET).toString().getBytes(UTF_8).length < 100) {
      return use.apply(UnixDomainSocketAddress.of(folder.resolve(SOCKET)));
    }
    Path link = Files.createSymbolicLink(Path.of("/tmp", "serai-" + UUID.randomUUID()), folder);
    try {
      return use.apply(UnixDomainSocketAddress.of(link.resolve(SOCKET)));
    } finally {
      Files.delete(link);
    }
  }

  boolean isSameAccount() throws IOException {
    return socket
        .getOption(ExtendedSocketOptions.SO_PEERCRED)
        .user()
        .equals(Files.getOwner(Path.of("/proc/self")));
  }

  void send(Kind kind, String text) throws IOException {
    send(kind, List.of(text));
  }

  void send(Kind kind, Map<String, String> pairs) throws IOException {
    List<String> texts = new ArrayList<>();
    pairs.forEach((name, value) -> Collections.addAll(texts, name, value));
    send(kind, texts);
  }

  /** As characters, so that any string arrives as it was. */
  synchronized void send(Kind kind, List<String> texts) throws IOException {
    int size = Byte.BYTES;
    for (String text : texts) {
      size += Integer.BYTES + Character.BYTES * text.length();
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES + size).putInt(size).put((byte) KINDS.indexOf(kind));
    for (String text : texts) {
      bytes.putInt(text.length()).asCharBuffer().put(text);
      bytes.position(bytes.position() + Character.BYTES * text.length());
    }
    for (bytes.flip(); bytes.hasRemaining(); ) {
      socket.write(bytes);
    }
  }

  Message receive() throws IOException {
    ByteBuffer bytes = read(read(Integer.BYTES).getInt());
    Kind kind = KINDS.get(bytes.get());
    List<String> texts = new ArrayList<>();
    while (bytes.hasRemaining()) {
      int length = bytes.getInt();
      texts.add(bytes.asCharBuffer().limit(length).toString());
      bytes.position(bytes.position() + Character.BYTES * length);
    }
    return new Message(kind, texts);
  }

  Message receive(Kind expected) throws IOException {
    Message message = receive();
    if (message.kind() != expected) {
      throw new IOException(message.kind() + " came in the place of " + expected);
    }
    return message;
  }

  Map<String, String> receivePairs(Kind expected) throws IOException {
    List<String> texts = receive(expected).texts();
    Map<String, String> pairs = new HashMap<>();
    for (int i = 0; i + 1 < texts.size(); i += 2) {
      pairs.put(texts.get(i), texts.get(i + 1));
    }
    return pairs;
  }

  private ByteBuffer read(int size) throws IOException {
    if (size < 1 || size > MAX_BYTES) {
      throw new IOException("a message cannot have " + size + " bytes");
    }
    ByteBuffer bytes = ByteBuffer.allocate(size);
    while (bytes.hasRemaining()) {
      if (socket.read(bytes) < 0) {
        throw new EOFException("the other process has gone");
      }
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
