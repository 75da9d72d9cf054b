package dev.threadx;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An expression that gives a {@code double}. Once it is hot, only {@link #apply} boxes.
 *
 * @param <T> the type of {@code x}
 */
public sealed class AsDouble<T extends @Nullable Object>
    implements ToDoubleFunction<T>, Function<T, Double> {
  private final Direct<ToDoubleFunction<T>> ofObject;

  AsDouble(Expr<?> expr) {
    ofObject = new Direct<>(expr, ToDoubleFunction.class);
  }

  @Override
  public final double applyAsDouble(T x) {
    ToDoubleFunction<T> f = ofObject.hot();
    return f != null ? f.applyAsDouble(x) : ofObject.<Double>cold(x, null);
  }

  @Override
  public final Double apply(T x) {
    return applyAsDouble(x);
  }

  /** One that takes any {@code x}, and so serves the primitive streams too. */
  @SuppressWarnings("overloads") // Of andThen and compose.
  public static final class OfAny extends AsDouble<@Nullable Object>
      implements IntToDoubleFunction,
          LongToDoubleFunction,
          DoubleUnaryOperator,
          DoubleBinaryOperator {
    private final Direct<IntToDoubleFunction> ofInt;
    private final Direct<LongToDoubleFunction> ofLong;
    private final Direct<DoubleUnaryOperator> ofDouble;
    private final Direct<DoubleBinaryOperator> ofTwo;

    OfAny(Expr<?> expr) {
      super(expr);
      ofInt = new Direct<>(expr, IntToDoubleFunction.class);
      ofLong = new Direct<>(expr, LongToDoubleFunction.class);
      ofDouble = new Direct<>(expr, DoubleUnaryOperator.class);
      ofTwo = new Direct<>(expr, DoubleBinaryOperator.class);
    }

    @Override
    public double applyAsDouble(int x) {
      IntToDoubleFunction f = ofInt.hot();
      return f != null ? f.applyAsDouble(x) : ofInt.<Double>cold(x, null);
    }

    @Override
    public double applyAsDouble(long x) {
      LongToDoubleFunction f = ofLong.hot();
      return f != null ? f.applyAsDouble(x) : ofLong.<Double>cold(x, null);
    }

    @Override
    public double applyAsDouble(double x) {
      DoubleUnaryOperator f = ofDouble.hot();
      return f != null ? f.applyAsDouble(x) : ofDouble.<Double>cold(x, null);
    }

    @Override
    public double applyAsDouble(double x, double y) {
      DoubleBinaryOperator f = ofTwo.hot();
      return f != null ? f.applyAsDouble(x, y) : ofTwo.<Double>cold(x, y);
    }
  }
}
