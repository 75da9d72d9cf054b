package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.io.Input;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells each {@code json} which keys are read of its value, so that it builds no others. */
final class NarrowParses implements Rule {
  @Override
  public Term apply(Term function) {
    return Terms.any(function, term -> Terms.calls(term, Input.class, "json"))
        ? narrow(function, Demands.ofParses(function))
        : function;
  }

  private static Term narrow(Term term, Map<Apply, Keys> demands) {
    Term rewritten = Terms.map(term, part -> narrow(part, demands));
    Keys keys = term instanceof Apply apply ? demands.get(apply) : null;
    if (keys != null
        && rewritten instanceof Apply apply
        && apply.operation() instanceof LibraryOp json) {
      List<Term> args = new ArrayList<>(apply.args());
      args.add(new Constant(keys));
      return new Apply(
          json.sibling(args.size() == 2 ? "jsonKeys" : "jsonKeysWith"),
          args,
          apply.site(),
          apply.budget());
    }
    return rewritten;
  }
}
