package dev.threadx.compiler;

import dev.threadx.compiler.rules.Backend;
import dev.threadx.compiler.split.Splitting;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Runs the parts of rules. Their shapes have a cache of their own, and so push no others out. */
final class RuleCode implements Backend {
  static final RuleCode INSTANCE = new RuleCode();

  private final Shapes shapes = new Shapes();

  private RuleCode() {}

  @Override
  public Function<@Nullable Object, ?> shared(Node tree) {
    Engine.Prepared prepared = shapes.prepare(tree, Splitting.Part.WHOLE, Function.class);
    return x -> prepared.code().run(x, prepared.constants());
  }

  @Override
  @SuppressWarnings("unchecked") // It is asked for this interface.
  public @Nullable ToIntFunction<Object> compiled(Node tree) {
    return Compiling.isReady()
        ? (ToIntFunction<Object>) Compiling.ownClass(tree, ToIntFunction.class, null)
        : null;
  }
}
