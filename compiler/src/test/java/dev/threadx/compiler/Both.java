package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.Threadx;
import java.util.function.Function;
import java.util.function.Supplier;
import org.assertj.core.api.AbstractThrowableAssert;

/** One expression, interpreted and compiled. Each call runs both, and insists that they agree. */
public final class Both {
  private final Expr<?> expr;
  private final Function<Object, ?> interpreted;
  private final Function<Object, ?> compiled;

  private Both(Expr<?> expr) {
    this.expr = expr;
    interpreted = expr.interpret();
    compiled = expr.compile();
    assertThat(compiled.getClass().isHidden()).isTrue();
  }

  public static Both of(Expr<?> expr) {
    return new Both(expr);
  }

  public static Both text(String text) {
    return of(Threadx.parse(text));
  }

  public static Both trusted(String text) {
    return of(Threadx.parse(text, Options.trusted()));
  }

  public Function<Object, ?> compiled() {
    return compiled;
  }

  /** For input that can be used only once. */
  public Outcome onFresh(Supplier<?> input) {
    Outcome reference = Outcome.of(() -> interpreted.apply(input.get()));
    Outcome outcome = Outcome.of(() -> compiled.apply(input.get()));
    assertThat(outcome.fingerprint())
        .as(() -> "compiled " + expr)
        .isEqualTo(reference.fingerprint());
    return outcome;
  }

  public Outcome on(Object input) {
    return onFresh(() -> input);
  }

  /** The value must be of the expected one's class too, all the way down. */
  public Both gives(Object input, Object expected) {
    return givesOnFresh(() -> input, expected);
  }

  public Both givesOnFresh(Supplier<?> input, Object expected) {
    assertThat(Outcome.describe(onFresh(input).get()))
        .as(expr::toString)
        .isEqualTo(Outcome.describe(expected));
    return this;
  }

  public AbstractThrowableAssert<?, ?> fails(Object input) {
    Outcome outcome = on(input);
    return assertThatThrownBy(outcome::get).as(expr::toString);
  }

  /** Enough calls for the JIT to compile the generated code for this input. */
  public Both warmedOn(Object input) {
    for (int i = 0; i < 20_000; i++) {
      Object unused = compiled.apply(input);
    }
    return this;
  }
}
