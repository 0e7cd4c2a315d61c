package org.serai.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * A list that is too long for memory, as lines of JSON in a file. It is read a batch at a time, so
 * no file stays open.
 */
public final class Spool<T> implements Iterable<T> {
  private static final int BATCH = 500;

  private final Path file;
  private final Class<T> type;

  /** Adds to the list until it is closed. */
  public static final class Writer<T> implements Closeable {
    private final BufferedWriter out;

    private Writer(Path file) throws IOException {
      out = Files.newBufferedWriter(file);
    }

    public void add(T item) throws IOException {
      out.write(Json.write(item) + "\n");
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  public Spool(Path file, Class<T> type) {
    this.file = file;
    this.type = type;
  }

  /** Starts the list anew. */
  public Writer<T> write() throws IOException {
    return new Writer<>(file);
  }

  @Override
  public Iterator<T> iterator() {
    return new Iterator<>() {
      private final Deque<T> batch = new ArrayDeque<>();
      private long position;

      @Override
      public boolean hasNext() {
        if (batch.isEmpty()) {
          position = readFrom(position, batch);
        }
        return !batch.isEmpty();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return batch.remove();
      }
    };
  }

  /** Returns the position after what it has read. */
  private long readFrom(long position, Deque<T> batch) {
    try (BufferedReader in =
        new BufferedReader(
            Channels.newReader(Files.newByteChannel(file).position(position), UTF_8))) {
      long end = position;
      for (String line = in.readLine();
          line != null && batch.size() < BATCH;
          line = in.readLine()) {
        batch.add(Json.read(line, type));
        end += line.getBytes(UTF_8).length + 1;
      }
      return end;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
