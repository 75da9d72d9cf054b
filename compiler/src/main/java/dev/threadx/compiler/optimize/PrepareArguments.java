package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.Prepares;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the parsing of a pattern a call of its own, which the other rules can then fold or
 * remember.
 */
final class PrepareArguments implements Rule {
  @Override
  public Term apply(Term function) {
    return Terms.rewrite(function, PrepareArguments::prepare);
  }

  private static Term prepare(Term term) {
    if (!(term instanceof Apply apply
        && apply.operation() instanceof LibraryOp call
        && call.method().isAnnotationPresent(Prepares.class))) {
      return term;
    }
    Operation parser =
        LibraryOp.intrinsic(call.method().getAnnotation(Prepares.class).value(), "prepare");
    List<Term> args = new ArrayList<>(apply.args());
    args.set(1, new Apply(parser, List.of(args.get(1)), apply.site()));
    return apply.with(args);
  }
}
