package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The arrays that a loop over a range may be reading by its element. */
final class Columns {
  private static final int MOST = 12;

  private Columns() {}

  /**
   * The stage, with each container from outside it that it reads by its element under a new name.
   */
  static Stage named(Stage first, UnaryOperator<Term> name) {
    if (first.kind() != StageKind.SELECT) {
      return first;
    }
    Term index = first.function().parameters().get(0);
    List<Variable> outer = Terms.freeVariables(first.argument());
    IdentityHashMap<@Nullable Object, Term> names = new IdentityHashMap<>();
    return first.with(
        Terms.rewrite(
            first.argument(),
            term -> {
              if (!(term instanceof Apply read
                  && read.operation() instanceof ReadOp
                  && read.args().get(1).equals(index)
                  && names.size() < MOST)) {
                return term;
              }
              Term column = read.args().get(0);
              return (column instanceof Variable ? outer.contains(column) : Terms.isAtom(column))
                  ? read.with(
                      List.of(
                          names.computeIfAbsent(
                              column instanceof Constant constant ? constant.value() : column,
                              unused -> name.apply(column)),
                          index))
                  : term;
            }));
  }
}
