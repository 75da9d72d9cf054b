package dev.threadx;

import dev.threadx.tree.Node;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;

/** What an expression serializes as: its tree, with the restriction in it, and never its code. */
record SerialForm(
    int version, boolean condition, Node tree, Node threadedLast, int maxNesting, int maxNodes)
    implements Serializable {
  private static final int VERSION = 1;

  SerialForm(Expr<?> expr) {
    this(
        VERSION,
        expr instanceof Condition,
        expr.tree(),
        expr.threadedLast(),
        expr.extent().maxNesting(),
        expr.extent().maxNodes());
  }

  private Object readResolve() throws ObjectStreamException {
    if (version != VERSION) {
      throw new InvalidObjectException(
          "The expression is in format " + version + ", and this release reads format " + VERSION);
    }
    Extent extent = Extent.of(tree, maxNesting, maxNodes);
    return condition ? new Condition(tree, extent) : new Expr<>(tree, threadedLast, extent);
  }
}
