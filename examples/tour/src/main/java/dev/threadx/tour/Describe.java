package dev.threadx.tour;

import static dev.threadx.Steps.str;
import static dev.threadx.Threadx.let;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.ref;
import static dev.threadx.Threadx.stop;
import static dev.threadx.Threadx.when;
import static dev.threadx.Threadx.x;

import dev.threadx.Expr;

/** Conditional threading: each step applies only if its condition on the number holds. */
final class Describe {
  private static final Expr<Object> N = ref("n");

  static final Expr<Object> NUMBER =
      let(
          "n",
          pipe(
              str(x).add(" is"),
              when(N.eq(0), x.add(" zero")),
              when(N.eq(0), stop()),
              when(N.lt(0), x.add(" negative,")),
              when(N.mod(2).eq(0), x.add(" even"), x.add(" odd")),
              when(N.mod(5).eq(0), x.add(" and a multiple of five"))));

  private Describe() {}
}
