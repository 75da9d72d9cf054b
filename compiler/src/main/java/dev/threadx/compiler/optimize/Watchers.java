package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.MethodOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.link.Watching;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Range;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Makes a term raise an alarm just before it may run user code. Until then, nothing can tell how
 * often it is run, or when.
 */
final class Watchers {
  private static final Set<StageKind> UNWATCHED =
      EnumSet.of(
          StageKind.FLAT_MAP,
          StageKind.ZIP,
          StageKind.WITH_STATE,
          StageKind.DISTINCT_BY,
          StageKind.DEDUP_ADJACENT);

  private final Term alarm;

  /** The alarm is an atom for a {@code Runnable}. */
  Watchers(Term alarm) {
    this.alarm = alarm;
  }

  static boolean canWatch(Term term) {
    return !Terms.any(
        term,
        part ->
            part instanceof Apply apply
                ? Traits.quiet(apply.operation(), 0) == null
                : part instanceof Loop loop
                    && loop.stages().stream().anyMatch(stage -> UNWATCHED.contains(stage.kind())));
  }

  static boolean isQuietSource(Class<?> type) {
    return Plain.isList(type) || type.isArray() || Range.class.isAssignableFrom(type);
  }

  Term watch(Term term) {
    return Terms.rewrite(term, this::watchOperands);
  }

  private Term watchOperands(Term term) {
    if (term instanceof Loop loop) {
      return new Block(
          List.of(
              new Bind(
                  new Variable(), watching(loop.source(), Watchers::isQuietSource, loop.site()))),
          loop);
    }
    if (!(term instanceof Apply apply)) {
      return term;
    }
    List<Term> args = new ArrayList<>(apply.args());
    for (int i = 0; i < args.size(); i++) {
      Predicate<Class<?>> quiet = Objects.requireNonNull(Traits.quiet(apply.operation(), i));
      Term arg = args.get(i);
      boolean sure =
          quiet.equals(Traits.ANY)
              || (arg instanceof Constant constant
                  && quiet.test(Operation.classOf(constant.value())))
              || (arg instanceof Apply made
                  && (made.operation() instanceof ArithmeticOp
                      || made.operation().result().isPrimitive())
                  && !(apply.operation() instanceof MethodOp));
      args.set(i, sure ? arg : watching(arg, quiet, apply.site()));
    }
    return apply.with(args);
  }

  Term watching(Term value, Predicate<Class<?>> quiet, Site site) {
    return new Apply(new Watching(quiet), List.of(value, alarm), site);
  }
}
