package org.serai.transfer;

import org.serai.support.text.Values;

/** A sweep over the files of a transfer, which {@code files:NAME} makes. Its text is its name. */
public sealed interface FilePass permits Pass, FilePass.Own {

  /** A site's own, over the originals. It has no rank, so it can stand between any two others. */
  record Own(String name) implements FilePass {
    /** The start of the name of the facts that mark a file as done. */
    public static final String MARK = "own-pass ";

    @Override
    public String toString() {
      return name;
    }
  }

  static FilePass named(String name) {
    return Pass.routed()
        .filter(pass -> pass.toString().equals(Values.word(name)))
        .<FilePass>map(pass -> pass)
        .findFirst()
        .orElseGet(() -> new Own(name));
  }

  /** What its results are stored under. */
  default String tag() {
    return this instanceof Own ? Own.MARK + this : toString();
  }
}
