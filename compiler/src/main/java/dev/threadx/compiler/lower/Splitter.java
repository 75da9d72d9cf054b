package dev.threadx.compiler.lower;

import dev.threadx.compiler.term.Term;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lowers the parts of a tree that run on pieces of its input. */
public interface Splitter {
  /** From the step at {@code start} on, a pipeline is lowered by {@code rest}, with x an atom. */
  record Request(int start, Lowering.Rule rest) {}

  /** The function's body, given the way to lower the whole tree in a scope. */
  Term body(Node tree, Scope scope, Function<Scope, Term> whole);

  /** Null if no step from that one on asks for pieces. */
  @Nullable Request find(List<Node> steps, int from, Scope scope);
}
