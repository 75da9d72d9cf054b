package dev.threadx.compiler.emit.expr;

import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The way out of code that relies on guesses, for one function. Where a guard fails, nothing is run
 * again: general code takes the values so far, and does the rest of the function.
 */
final class Speculation {
  final Tier tier;
  final HoistedReads reads = new HoistedReads();
  private final Emitter emitter;
  private final Consumer<Type> leave;

  /** Innermost first: each puts a term in the place of the one that is being written. */
  private final Deque<UnaryOperator<Term>> contexts = new ArrayDeque<>();

  /** {@code leave} finds the function's result on the stack, and must not fall through. */
  Speculation(Emitter emitter, Tier tier, Consumer<Type> leave) {
    this.emitter = emitter;
    this.tier = tier;
    this.leave = leave;
  }

  void enter(UnaryOperator<Term> context) {
    contexts.push(context);
  }

  void exit() {
    contexts.pop();
  }

  /** Writes the way out from just before an operation, whose operands are known. */
  void escape(Apply apply, List<Value> args) {
    escape(apply.with(args.stream().map(this::name).toList()));
  }

  /** The same, for an operation that has not been reached so far. No code need follow it. */
  Type leaveOut(Apply apply, List<Value> args) {
    escape(apply.with(args.stream().map(this::name).toList()), true);
    return emitter.code.never();
  }

  /** Writes the way out, with {@code pending} in the place of the term that is being written. */
  void escape(Term pending) {
    escape(pending, false);
  }

  private void escape(Term pending, boolean unreached) {
    Term rest = pending;
    for (UnaryOperator<Term> context : contexts) {
      rest = context.apply(rest);
    }
    emitter.invariants.clear();
    leave.accept(Parts.escape(emitter, rest, tier, unreached));
  }

  /** A term for a value that is already computed. */
  Term name(Value value) {
    if (value instanceof Value.Known known) {
      return new Term.Constant(known.constant());
    }
    Variable variable = new Variable();
    emitter.bind(variable, value);
    return variable;
  }
}
