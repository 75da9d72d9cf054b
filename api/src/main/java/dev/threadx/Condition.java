package dev.threadx;

import dev.threadx.tree.Node;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An expression whose value must be a boolean. It is a {@link Predicate} too. */
public final class Condition extends Expr<Boolean> implements Predicate<@Nullable Object> {
  private static final long serialVersionUID = 1;

  /** What a condition compiles to. */
  @FunctionalInterface
  public interface Compiled
      extends Function<@Nullable Object, Boolean>, Predicate<@Nullable Object> {
    @Override
    default Boolean apply(@Nullable Object x) {
      return test(x);
    }
  }

  /** Racy, as {@code Expr}'s function is. A field of its own spares {@link #test} a cast. */
  private transient @Nullable Compiled predicate;

  Condition(Node tree, Extent extent) {
    super(tree, tree, extent);
  }

  @Override
  public boolean test(@Nullable Object x) {
    Compiled current = predicate;
    return current != null ? current.test(x) : Boolean.TRUE.equals(applyCold(x));
  }

  @Override
  public Compiled compile() {
    return compile(Compiled.class);
  }

  @Override
  public Compiled interpret() {
    return interpret(Compiled.class);
  }

  @Override
  public Condition with(String name, @Nullable Object value) {
    return new Condition(bind(tree(), name, value), extent());
  }

  @Override
  Class<?> functionType() {
    return Compiled.class;
  }

  @Override
  void use(Function<@Nullable Object, ?> function) {
    super.use(function);
    predicate = (Compiled) function;
  }
}
