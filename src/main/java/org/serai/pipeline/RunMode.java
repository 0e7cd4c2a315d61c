package org.serai.pipeline;

/** What a process is for. */
public enum RunMode {
  COMMAND,
  SERVE,
  WORKER
}
