package dev.threadx;

import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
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

  Condition(@Nullable Template template, @Nullable Object[] operands, @Nullable Recorded given) {
    super(template, operands, given);
  }

  Condition(Recorded given) {
    super(given);
  }

  @Override
  public boolean test(@Nullable Object x) {
    Compiled current = predicate;
    return current != null ? current.test(x) : Boolean.TRUE.equals(ColdCall.of(this, x));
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
    return new Condition(recorded().with(name, value));
  }

  @Override
  public Condition named(String name) {
    return Construct.NAMED.condition(Objects.requireNonNull(name, "name"), this);
  }

  /** As a test of the elements of an {@code IntStream}, which are not boxed once it is hot. */
  public IntPredicate onInts() {
    Direct<IntPredicate> test = new Direct<>(this, IntPredicate.class);
    return value -> {
      IntPredicate f = test.hot();
      return f != null ? f.test(value) : test.<Boolean>cold(value, null);
    };
  }

  /** The same for a {@code LongStream}. */
  public LongPredicate onLongs() {
    Direct<LongPredicate> test = new Direct<>(this, LongPredicate.class);
    return value -> {
      LongPredicate f = test.hot();
      return f != null ? f.test(value) : test.<Boolean>cold(value, null);
    };
  }

  /** The same for a {@code DoubleStream}. */
  public DoublePredicate onDoubles() {
    Direct<DoublePredicate> test = new Direct<>(this, DoublePredicate.class);
    return value -> {
      DoublePredicate f = test.hot();
      return f != null ? f.test(value) : test.<Boolean>cold(value, null);
    };
  }

  @Override
  Class<?> functionType() {
    return Compiled.class;
  }

  @Override
  void receive(Object function) {
    Compiled compiled = (Compiled) function;
    use(compiled);
    predicate = compiled;
  }
}
