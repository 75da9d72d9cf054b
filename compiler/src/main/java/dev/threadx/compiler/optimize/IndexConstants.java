package dev.threadx.compiler.optimize;

import dev.threadx.compiler.link.AmongOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.InOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Trial;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.key.Members;
import dev.threadx.compiler.value.key.Membership;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code in} with a list of constants, or a small collection that cannot change, a few
 * comparisons, or else a look-up in a table.
 */
final class IndexConstants implements Rule {
  static final Operation HOLDS = LibraryOp.intrinsic(Members.class, "holds");
  private static final int MOST_COMPARED = 4;

  @Override
  public Term apply(Term function) {
    return Terms.rewrite(function, IndexConstants::index);
  }

  private static Term index(Term term) {
    if (term instanceof Apply apply && apply.operation() instanceof AmongOp) {
      return among(apply);
    }
    if (term instanceof Apply apply
        && apply.operation() instanceof InOp
        && apply.args().get(1) instanceof Constant constant
        && Plain.isFrozen(Operation.classOf(constant.value()))) {
      Collection<?> all =
          constant.value() instanceof Map<?, ?> map
              ? map.keySet()
              : (Collection<?>) Objects.requireNonNull(constant.value());
      // A larger one gets its snapshot when it is first needed.
      return all.size() < Membership.FREE && all.stream().allMatch(IndexConstants::isScalar)
          ? lookUp(List.copyOf(all), apply.args().get(0), apply)
          : term;
    }
    if (term instanceof Apply apply
        && apply.operation() instanceof InOp
        && apply.args().get(1) instanceof Apply made) {
      Trial trial = FoldConstants.trial(made);
      if (trial != null
          && trial.value() instanceof List<?> list
          && list.size() < Membership.FREE
          && list.stream().allMatch(IndexConstants::isScalar)) {
        BlockBuilder block = new BlockBuilder(Variable::new);
        return block.build(
            FoldConstants.paying(
                trial, made, lookUp(list, block.bindWhole(apply.args().get(0)), apply)));
      }
    }
    return term;
  }

  private static Term among(Apply apply) {
    List<Term> options = apply.args().subList(1, apply.args().size());
    if (options.size() > MOST_COMPARED
        && options.stream()
            .allMatch(
                option -> option instanceof Constant constant && isScalar(constant.value()))) {
      return lookUp(
          options.stream().map(option -> ((Constant) option).value()).toList(),
          apply.args().get(0),
          apply);
    }
    BlockBuilder block = new BlockBuilder(Variable::new);
    Term item = block.bindWhole(apply.args().get(0));
    for (Term option : options) {
      block.leave(
          new Apply(
              new ComparisonOp(Comparison.EQ), List.of(item, option), apply.site(), apply.budget()),
          Terms.TRUE);
    }
    return block.build(Terms.FALSE);
  }

  private static Term lookUp(List<?> scalars, Term item, Apply apply) {
    return new Apply(
        HOLDS, List.of(new Constant(Members.ofConstants(scalars)), item), apply.site());
  }

  private static boolean isScalar(@Nullable Object value) {
    return Plain.isScalar(Operation.classOf(value)) && !Digits.isLong(value);
  }
}
