package dev.threadx;

import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An expression that gives an {@code int}. Once it is hot, only {@link #apply} boxes.
 *
 * @param <T> the type of {@code x}
 */
public sealed class AsInt<T extends @Nullable Object>
    implements ToIntFunction<T>, Function<T, Integer> {
  private final Direct<ToIntFunction<T>> ofObject;

  AsInt(Expr<?> expr) {
    ofObject = new Direct<>(expr, ToIntFunction.class);
  }

  @Override
  public final int applyAsInt(T x) {
    ToIntFunction<T> f = ofObject.hot();
    return f != null ? f.applyAsInt(x) : ofObject.<Integer>cold(x, null);
  }

  @Override
  public final Integer apply(T x) {
    return applyAsInt(x);
  }

  /** One that takes any {@code x}, and so serves the primitive streams too. */
  @SuppressWarnings("overloads") // Of andThen and compose.
  public static final class OfAny extends AsInt<@Nullable Object>
      implements IntUnaryOperator, LongToIntFunction, DoubleToIntFunction, IntBinaryOperator {
    private final Direct<IntUnaryOperator> ofInt;
    private final Direct<LongToIntFunction> ofLong;
    private final Direct<DoubleToIntFunction> ofDouble;
    private final Direct<IntBinaryOperator> ofTwo;

    OfAny(Expr<?> expr) {
      super(expr);
      ofInt = new Direct<>(expr, IntUnaryOperator.class);
      ofLong = new Direct<>(expr, LongToIntFunction.class);
      ofDouble = new Direct<>(expr, DoubleToIntFunction.class);
      ofTwo = new Direct<>(expr, IntBinaryOperator.class);
    }

    @Override
    public int applyAsInt(int x) {
      IntUnaryOperator f = ofInt.hot();
      return f != null ? f.applyAsInt(x) : ofInt.<Integer>cold(x, null);
    }

    @Override
    public int applyAsInt(long x) {
      LongToIntFunction f = ofLong.hot();
      return f != null ? f.applyAsInt(x) : ofLong.<Integer>cold(x, null);
    }

    @Override
    public int applyAsInt(double x) {
      DoubleToIntFunction f = ofDouble.hot();
      return f != null ? f.applyAsInt(x) : ofDouble.<Integer>cold(x, null);
    }

    @Override
    public int applyAsInt(int x, int y) {
      IntBinaryOperator f = ofTwo.hot();
      return f != null ? f.applyAsInt(x, y) : ofTwo.<Integer>cold(x, y);
    }
  }
}
