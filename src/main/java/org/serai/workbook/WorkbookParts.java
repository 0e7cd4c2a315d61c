package org.serai.workbook;

import java.io.IOException;

/** Takes what a reader finds in a workbook: the cells in their order, and all else as it comes. */
public interface WorkbookParts {
  void cell(StoredCell cell) throws IOException;

  default void sheet(String name, boolean hidden) {}

  default void comment(String text) {}

  default void picture() {}

  /** Something that it holds, and that this reader cannot list. */
  default void unread(String what) {}
}
