package dev.threadx.tree;

import java.util.Set;

/**
 * What one evaluation of restricted text may do. {@code Options} describes each part.
 *
 * @param allowed further methods, each as a class's binary name, {@code #} and the method's name
 */
public record Restriction(long maxSteps, long maxBuilt, Set<String> allowed) {
  /** Copies the set. */
  public Restriction {
    if (maxSteps < 1 || maxBuilt < 1) {
      throw new IllegalArgumentException("A limit must be at least 1");
    }
    allowed = Set.copyOf(allowed);
  }
}
