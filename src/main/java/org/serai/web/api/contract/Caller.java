package org.serai.web.api.contract;

/** The least that someone must be to call an operation. */
public enum Caller {
  /** Needs no key. */
  ANYONE,
  READER,
  ARCHIVIST,
  ADMINISTRATOR
}
