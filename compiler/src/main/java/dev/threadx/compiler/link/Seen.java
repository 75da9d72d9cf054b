package dev.threadx.compiler.link;

import java.util.ArrayList;
import java.util.List;

/**
 * The classes that one operand has had. It is a hint: a race may lose one, and that is harmless.
 */
public final class Seen {
  private static final int MOST = 4;

  private volatile List<Class<?>> classes = List.of();
  private volatile boolean many;

  public void add(Class<?> type) {
    List<Class<?>> known = classes;
    if (!many && !known.contains(type)) {
      many = known.size() == MOST;
      List<Class<?>> more = new ArrayList<>(known);
      more.add(type);
      classes = List.copyOf(more);
    }
  }

  /** In order of appearance; and just the first few, if there were many. */
  public List<Class<?>> classes() {
    return classes;
  }

  /** Whether there were too many to test for each. */
  public boolean isMany() {
    return many;
  }
}
