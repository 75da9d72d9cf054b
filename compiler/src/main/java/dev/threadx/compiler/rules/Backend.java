package dev.threadx.compiler.rules;

import dev.threadx.tree.Node;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** How the engine runs a tree. */
public interface Backend {
  /** By the code of its shape, which is interpreted until it is hot. */
  Function<@Nullable Object, ?> shared(Node tree);

  /** By a class of its own; or null, while none can be made without waiting. */
  @Nullable ToIntFunction<Object> compiled(Node tree);
}
