package dev.threadx.compiler.emit;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Profile;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.MethodOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Seen;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Decides whether the long-lived instances of a shape's class should get classes of their own.
 * Counting calls and passing them on costs more than a cheap test does, so it is done only where
 * the shared code is the slower: where constants can be exploited, or its users differ in classes.
 */
final class Promotion {
  private static final Set<Arithmetic> CHEAP =
      Set.of(Arithmetic.ADD, Arithmetic.SUB, Arithmetic.MUL, Arithmetic.AND, Arithmetic.OR);
  private static final Set<String> CHEAP_METHODS = Set.of("startsWith", "endsWith");
  private static final Set<Class<?>> PLAIN =
      Set.of(Integer.class, Long.class, Double.class, Boolean.class, String.class, Void.class);

  private final List<Term.Apply> onConstants = new ArrayList<>();
  private final MutableCallSite gains = new MutableCallSite(answer(false));
  private boolean decided;

  /** With {@code always}, nothing is looked at. */
  Promotion(Term body, boolean always) {
    Terms.walk(
        body,
        part -> {
          if (part instanceof Term.Apply apply
              && apply.args().stream().anyMatch(Term.Supplied.class::isInstance)) {
            onConstants.add(apply);
          }
        });
    if (always
        || Terms.any(body, Term.Loop.class::isInstance)
        || !onConstants.stream().allMatch(Promotion::isCheap)) {
      decide();
    }
  }

  /** Pushes the answer, which is a constant to the JIT until the code's profile changes it. */
  void push(Code code) {
    Profile profile = code.profile();
    profile.whenSpecialized(
        () -> {
          if (profile.hasMany() || !onConstants.stream().allMatch(a -> isPlain(profile.of(a)))) {
            decide();
          }
        });
    code.dynamic("promotes", gains.type(), unused -> gains);
  }

  private synchronized void decide() {
    if (!decided) {
      decided = true;
      gains.setTarget(answer(true));
    }
  }

  private static boolean isCheap(Term.Apply apply) {
    Operation operation = apply.operation();
    return (operation instanceof ComparisonOp
            || (operation instanceof ArithmeticOp sum && CHEAP.contains(sum.operator()))
            || (operation instanceof MethodOp && CHEAP_METHODS.contains(operation.label())))
        && apply.args().stream()
            .allMatch(arg -> !(arg instanceof Term.Supplied given) || PLAIN.contains(given.type()));
  }

  /** Beside a decimal, a date or an enum, a constant is converted ahead. */
  private static boolean isPlain(List<Seen> operands) {
    return operands.stream().allMatch(seen -> PLAIN.containsAll(seen.classes()));
  }

  private static MethodHandle answer(boolean value) {
    return MethodHandles.constant(boolean.class, value);
  }
}
