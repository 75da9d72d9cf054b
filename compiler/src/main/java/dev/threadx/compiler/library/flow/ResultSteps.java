package dev.threadx.compiler.library.flow;

import dev.threadx.Result;
import dev.threadx.compiler.library.contract.Opaque;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steps that look at one value, or go on from a {@link Result}. */
@Opaque
@SuppressWarnings("NullAway") // It does not follow type arguments.
public final class ResultSteps {
  private ResultSteps() {}

  public static @Nullable Object peek(
      @Nullable Object input, Function<@Nullable Object, ?> action) {
    Object unused = action.apply(input);
    return input;
  }

  public static Object mapOk(@Nullable Object input, Function<@Nullable Object, ?> f) {
    return result(input, "needs").map(f);
  }

  public static Object mapErr(@Nullable Object input, Function<@Nullable Object, ?> f) {
    return result(input, "needs")
        .mapErr(
            error -> {
              Object mapped = f.apply(error);
              if (mapped == null) {
                throw Fault.of("needs a function that gives an error, but found null");
              }
              return mapped;
            });
  }

  public static Object andThen(@Nullable Object input, Function<@Nullable Object, ?> next) {
    return result(input, "needs")
        .andThen(value -> result(next.apply(value), "needs a function that gives"));
  }

  @SuppressWarnings("unchecked")
  private static Result<Object, Object> result(@Nullable Object value, String needs) {
    if (value instanceof Result<?, ?> result) {
      return (Result<Object, Object>) result;
    }
    throw Fault.of(
        needs + " a Result, such as that of attempt, but found " + Phrases.describe(value));
  }
}
