package org.serai.support;

/** Threads that do not keep the process from ending. */
public final class Daemons {
  private Daemons() {}

  /** Not yet started. */
  public static Thread named(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
