package org.serai.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** Prepares the next few items on another core, while the caller works on those before. */
public final class ReadAhead<T, R> implements Iterator<R> {
  private static final int CHUNK = 100;

  private final Iterator<T> source;
  private final Function<T, R> prepare;
  private Iterator<R> ready = Collections.emptyIterator();
  private CompletableFuture<List<R>> coming;

  private ReadAhead(Iterator<T> source, Function<T, R> prepare) {
    this.source = source;
    this.prepare = prepare;
    coming = CompletableFuture.supplyAsync(this::nextChunk);
  }

  /** In the source's order. Neither argument may need the caller's thread or transaction. */
  public static <T, R> Iterable<R> of(Iterable<T> source, Function<T, R> prepare) {
    return () -> new ReadAhead<>(source.iterator(), prepare);
  }

  private List<R> nextChunk() {
    List<R> chunk = new ArrayList<>();
    while (chunk.size() < CHUNK && source.hasNext()) {
      chunk.add(prepare.apply(source.next()));
    }
    return chunk;
  }

  @Override
  public boolean hasNext() {
    if (!ready.hasNext()) {
      List<R> chunk = collect();
      ready = chunk.iterator();
      coming =
          chunk.size() < CHUNK
              ? CompletableFuture.completedFuture(List.of())
              : CompletableFuture.supplyAsync(this::nextChunk);
    }
    return ready.hasNext();
  }

  private List<R> collect() {
    try {
      return coming.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public R next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.next();
  }
}
