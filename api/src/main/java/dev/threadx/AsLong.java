package dev.threadx;

import java.util.function.DoubleToLongFunction;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An expression that gives a {@code long}. Once it is hot, only {@link #apply} boxes.
 *
 * @param <T> the type of {@code x}
 */
public sealed class AsLong<T extends @Nullable Object>
    implements ToLongFunction<T>, Function<T, Long> {
  private final Direct<ToLongFunction<T>> ofObject;

  AsLong(Expr<?> expr) {
    ofObject = new Direct<>(expr, ToLongFunction.class);
  }

  @Override
  public final long applyAsLong(T x) {
    ToLongFunction<T> f = ofObject.hot();
    return f != null ? f.applyAsLong(x) : ofObject.<Long>cold(x, null);
  }

  @Override
  public final Long apply(T x) {
    return applyAsLong(x);
  }

  /** One that takes any {@code x}, and so serves the primitive streams too. */
  @SuppressWarnings("overloads") // Of andThen and compose.
  public static final class OfAny extends AsLong<@Nullable Object>
      implements IntToLongFunction, LongUnaryOperator, DoubleToLongFunction, LongBinaryOperator {
    private final Direct<IntToLongFunction> ofInt;
    private final Direct<LongUnaryOperator> ofLong;
    private final Direct<DoubleToLongFunction> ofDouble;
    private final Direct<LongBinaryOperator> ofTwo;

    OfAny(Expr<?> expr) {
      super(expr);
      ofInt = new Direct<>(expr, IntToLongFunction.class);
      ofLong = new Direct<>(expr, LongUnaryOperator.class);
      ofDouble = new Direct<>(expr, DoubleToLongFunction.class);
      ofTwo = new Direct<>(expr, LongBinaryOperator.class);
    }

    @Override
    public long applyAsLong(int x) {
      IntToLongFunction f = ofInt.hot();
      return f != null ? f.applyAsLong(x) : ofInt.<Long>cold(x, null);
    }

    @Override
    public long applyAsLong(long x) {
      LongUnaryOperator f = ofLong.hot();
      return f != null ? f.applyAsLong(x) : ofLong.<Long>cold(x, null);
    }

    @Override
    public long applyAsLong(double x) {
      DoubleToLongFunction f = ofDouble.hot();
      return f != null ? f.applyAsLong(x) : ofDouble.<Long>cold(x, null);
    }

    @Override
    public long applyAsLong(long x, long y) {
      LongBinaryOperator f = ofTwo.hot();
      return f != null ? f.applyAsLong(x, y) : ofTwo.<Long>cold(x, y);
    }
  }
}
