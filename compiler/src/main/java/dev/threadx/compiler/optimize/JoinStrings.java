package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Texts;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ConcatOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Joins a chain of {@code +} with a string in it at once, and writes {@code str(n)} straight into
 * it.
 */
final class JoinStrings implements Rule {
  private static final Operation LEFT = LibraryOp.intrinsic(Texts.class, "left");
  private static final Operation RIGHT = LibraryOp.intrinsic(Texts.class, "right");
  private static final Operation LENGTH = LibraryOp.intrinsic(Texts.class, "length");
  private static final Operation PAID_LENGTH = LibraryOp.intrinsic(Texts.class, "paidLength");

  @Override
  public Term apply(Term function) {
    return Terms.any(
            function,
            term -> isAdd(term) && ((Apply) term).args().stream().anyMatch(JoinStrings::isText))
        ? rewrite(function, Terms.uses(function))
        : function;
  }

  private static Term rewrite(Term original, Map<Variable, Integer> uses) {
    Term term = original instanceof Block block ? unchained(block, uses) : original;
    List<Apply> adds = spine(term);
    int first = 0;
    while (first < adds.size() && adds.get(first).args().stream().noneMatch(JoinStrings::isText)) {
      first++;
    }
    List<Apply> joins = adds.subList(first, adds.size());
    boolean gains =
        joins.size() > 1
            || (joins.size() == 1 && joins.get(0).args().stream().anyMatch(JoinStrings::isStr));
    return gains && joins.size() < ConcatOp.MOST_PARTS
        ? join(joins, part -> rewrite(part, uses))
        : Terms.map(term, part -> rewrite(part, uses));
  }

  private static Term join(List<Apply> adds, UnaryOperator<Term> inner) {
    BlockBuilder block = new BlockBuilder(Variable::new);
    Term leftmost = adds.get(0).args().get(0);
    List<Term> parts = new ArrayList<>(List.of(block.bindWhole(spelled(inner.apply(leftmost)))));
    Term length = null;
    for (Apply add : adds) {
      Term operand = add.args().get(1);
      Term part = block.bindWhole(spelled(inner.apply(operand)));
      if (parts.size() == 1 && !isText(leftmost)) {
        parts.set(0, block.bind(new Apply(LEFT, List.of(parts.get(0), part), add.site())));
      } else if (!isText(operand)) {
        part = block.bind(new Apply(RIGHT, List.of(part), add.site()));
      }
      parts.add(part);
      Term budget = add.budget();
      if (budget != null) {
        Term before =
            length != null ? length : new Apply(LENGTH, List.of(parts.get(0)), add.site().copy());
        length =
            block.bind(
                new Apply(
                    PAID_LENGTH,
                    List.of(budget, before, new Apply(LENGTH, List.of(part), add.site())),
                    add.site()));
      }
    }
    return block.build(new Apply(new ConcatOp(), parts, adds.get(0).site()));
  }

  /** Lowering names every few links of a chain. This puts those of strings together again. */
  private static Term unchained(Block block, Map<Variable, Integer> uses) {
    List<Statement> statements = new ArrayList<>(block.statements());
    Term result = block.result();
    while (!statements.isEmpty() && statements.get(statements.size() - 1) instanceof Bind last) {
      List<Apply> outer = spine(result);
      List<Apply> inner = spine(last.value());
      if (outer.isEmpty()
          || inner.isEmpty()
          || outer.size() + inner.size() >= ConcatOp.MOST_PARTS
          || !outer.get(0).args().get(0).equals(last.variable())
          || uses.getOrDefault(last.variable(), 0) != 1
          || inner.stream().flatMap(add -> add.args().stream()).noneMatch(JoinStrings::isText)) {
        break;
      }
      result = last.value();
      for (Apply add : outer) {
        result = add.with(List.of(result, add.args().get(1)));
      }
      statements.remove(statements.size() - 1);
    }
    return Terms.same(result, block.result()) ? block : Simplifier.build(statements, result);
  }

  /** The additions down the left side that one budget pays for, in the order in which they run. */
  private static List<Apply> spine(Term term) {
    List<Apply> adds = new ArrayList<>();
    for (Term left = term;
        isAdd(left) && Objects.equals(((Apply) left).budget(), ((Apply) term).budget());
        left = adds.get(0).args().get(0)) {
      adds.add(0, (Apply) left);
    }
    return adds;
  }

  private static Term spelled(Term term) {
    return isStr(term) && term instanceof Apply str && str.operation() instanceof LibraryOp call
        ? new Apply(call.sibling("spelled"), str.args(), str.site(), str.budget())
        : term;
  }

  private static boolean isAdd(Term term) {
    return term instanceof Apply apply
        && apply.operation() instanceof ArithmeticOp op
        && op.operator() == Arithmetic.ADD;
  }

  private static boolean isStr(Term term) {
    return Terms.calls(term, Core.class, "str");
  }

  private static boolean isText(Term term) {
    return term instanceof Apply apply
        ? apply.operation() instanceof LibraryOp && apply.operation().result() == String.class
        : term instanceof Term.Supplied supplied
            ? supplied.type() == String.class
            : term instanceof Constant constant && constant.value() instanceof String;
  }
}
