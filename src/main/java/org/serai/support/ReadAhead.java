package org.serai.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Prepares the next items on the other cores, in lots, while the caller works on those before. */
public final class ReadAhead<T, R> implements Iterator<R> {
  private static final int LOT = 100;
  private static final int LOTS_AHEAD = Math.min(4, Runtime.getRuntime().availableProcessors()) + 1;

  /** Not a fixed number, or a small transfer would wait for a large one's files. */
  private static final Executor THREADS =
      Executors.newCachedThreadPool(task -> Daemons.named("read-ahead", task));

  private final Iterator<T> source;
  private final Function<T, R> prepare;
  private final ToLongFunction<T> weight;
  private final Deque<CompletableFuture<List<R>>> coming = new ArrayDeque<>();
  private Iterator<R> ready = Collections.emptyIterator();

  private ReadAhead(Iterator<T> source, Function<T, R> prepare, ToLongFunction<T> weight) {
    this.source = source;
    this.prepare = prepare;
    this.weight = weight;
  }

  /**
   * In the source's order. Several threads call the function at once, and none is in the caller's
   * transaction.
   */
  public static <T, R> Iterable<R> of(Iterable<T> source, Function<T, R> prepare) {
    return () -> new ReadAhead<>(source.iterator(), prepare, unused -> 0);
  }

  /**
   * The same for a stream.
   *
   * @param weight how many other items one takes as long as
   */
  public static <T, R> Iterator<R> over(
      Stream<T> source, Function<T, R> prepare, ToLongFunction<T> weight) {
    return new ReadAhead<>(source.iterator(), prepare, weight);
  }

  /** Each item on a thread of its own, a few at a time. */
  public static <T, R> List<R> sideBySide(List<T> items, Function<T, R> work) {
    List<R> results = new ArrayList<>();
    over(items.stream(), work, unused -> LOT).forEachRemaining(results::add);
    return results;
  }

  private void startLots() {
    while (coming.size() < LOTS_AHEAD && source.hasNext()) {
      List<T> lot = new ArrayList<>();
      for (long load = 0; load < LOT && source.hasNext(); ) {
        T item = source.next();
        lot.add(item);
        load += 1 + weight.applyAsLong(item);
      }
      coming.add(CompletableFuture.supplyAsync(() -> lot.stream().map(prepare).toList(), THREADS));
    }
  }

  @Override
  public boolean hasNext() {
    if (!ready.hasNext()) {
      startLots();
      if (!coming.isEmpty()) {
        ready = collect().iterator();
      }
    }
    return ready.hasNext();
  }

  /** After a failure no lot is still at work, so the caller may clear up. */
  private List<R> collect() {
    try {
      return coming.remove().join();
    } catch (CompletionException e) {
      coming.forEach(other -> other.exceptionally(alsoFailed -> List.of()).join());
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
