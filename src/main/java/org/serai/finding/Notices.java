package org.serai.finding;

/** Where a running process tells its operator things. */
@FunctionalInterface
public interface Notices {
  void tell(String line);
}
