package org.serai.access;

import java.util.Set;

/**
 * An original as it comes before the {@link Gate}.
 *
 * @param inside the files that it contains, at any depth; those with equal rights count once
 */
public record Case(FileRights own, Set<FileRights> inside) {
  public static Case of(FileRights own) {
    return new Case(own, Set.of());
  }
}
