package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.ThreadxException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Checks lines of {@code text => result}, restricted and trusted, cold and specialised. */
final class Table {
  /** Past the counts at which sites link, and code is written again. */
  private static final int WARM = 2500;

  private Table() {}

  /** A result is as {@code str} writes it; or, after a {@code !}, a part of the error's message. */
  static Stream<DynamicTest> on(Object input, String lines) {
    return on(input, lines, Options.restricted(), Options.trusted());
  }

  static Stream<DynamicTest> on(Object input, String lines, Options... ways) {
    return lines
        .lines()
        .map(
            line ->
                DynamicTest.dynamicTest(
                    line,
                    () -> {
                      for (Options options : ways) {
                        check(line.split(" +=> ", 2), input, options);
                      }
                    }));
  }

  private static void check(String[] line, Object input, Options options) {
    if (line[1].startsWith("!")) {
      assertThatThrownBy(() -> Both.of(Threadx.parse(line[0], options)).on(input).get())
          .isInstanceOf(ThreadxException.class)
          .hasMessageContaining(line[1].substring(1));
      return;
    }
    Expr<Object> expr = Threadx.parse(line[0], options);
    assertThat(Threadx.parse(expr.toString(), options)).isEqualTo(expr);
    Both both = Both.of(expr.then(Steps.str())).gives(input, line[1]);
    for (int i = 0; i < WARM; i++) {
      assertThat(both.compiled().apply(input).equals(line[1])).isTrue();
    }
    assertThat(Threadx.xf(input, expr, Steps.str())).isEqualTo(line[1]);
  }
}
