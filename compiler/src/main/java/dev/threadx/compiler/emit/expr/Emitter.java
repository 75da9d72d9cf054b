package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.AALOAD;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.value.error.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes the terms of one method. It finds types as it goes, since the same term has other types in
 * the loop for an {@code int[]} than in the one for a list. Operands wait in locals, so the stack
 * is empty between operations.
 */
public final class Emitter {
  /**
   * HotSpot does not JIT-compile a method of more than 8,000 bytes. Past this size, what is left
   * goes to other classes; the gap is for the largest construct that cannot be cut.
   */
  private static final int ROOM = 5500;

  /** What an unfinished operation, and each of its operands, may yet add. */
  private static final int BYTES_PER_OPERAND = 45;

  private static final int BYTES_PER_GUARDED_OPERAND = 150;

  public final Code code;
  public final Invariants invariants;
  final LoopWriter loops;
  private final Map<Variable, Value> variables = new HashMap<>();

  /** What variables were before guards said more of them. */
  private final List<Map.Entry<Variable, Value>> unrefined = new ArrayList<>();

  private final int room;
  private int reserved;
  private boolean profiled = true;
  private @Nullable Speculation speculation;

  public Emitter(Code code, LoopWriter loops) {
    this(code, loops, ROOM);
  }

  public Emitter(Code code, LoopWriter loops, int room) {
    this.loops = loops;
    this.code = code;
    this.room = room;
    this.invariants = new Invariants(code);
  }

  Emitter copyFor(Code other) {
    Emitter copy = new Emitter(other, loops, room);
    copy.variables.putAll(variables);
    return copy;
  }

  public void bind(Variable variable, Value value) {
    variables.put(variable, value);
  }

  /** The lambda's body, with its parameters bound to these values. */
  public Term enter(Lambda lambda, Value... args) {
    for (int i = 0; i < args.length; i++) {
      bind(lambda.parameters().get(i), args[i]);
    }
    return lambda.body();
  }

  // Room

  /** Whether further terms should go to another class. */
  public boolean isFull() {
    return code.size()
            + reserved * (speculation == null ? BYTES_PER_OPERAND : BYTES_PER_GUARDED_OPERAND)
        > room;
  }

  /** Notes that code is still to come after the term that is written next; or, negative, is not. */
  public void reserve(int operands) {
    reserved += operands;
  }

  // Speculation

  /** Runs {@code writer}, which writes {@code function}, with guesses from the tier's profile. */
  void speculate(Tier tier, Term function, Consumer<Type> leave, Runnable writer) {
    Speculation outer = speculation;
    Speculation own = new Speculation(this, tier, leave);
    int known = refinements();
    speculation = own;
    if (tier.isBold()) {
      own.reads.hoist(this, own, function);
    }
    writer.run();
    speculation = outer;
    forgetRefinements(known);
  }

  /** The tier whose guesses the code that is being written relies on. */
  public @Nullable Tier guesses() {
    return speculation == null ? null : speculation.tier;
  }

  /** Writes the way out to general code, which does this term and then the rest of the function. */
  public void escape(Term pending) {
    Objects.requireNonNull(speculation).escape(pending);
  }

  /** Writes code that makes no guesses, or else has ways out of its own. */
  public Type apart(Supplier<Type> writer) {
    Speculation outer = speculation;
    speculation = null;
    Type type = writer.get();
    speculation = outer;
    return type;
  }

  /** Whether so many bytes more would fit. */
  public boolean hasRoomFor(int bytes) {
    return code.size() + bytes + reserved * BYTES_PER_GUARDED_OPERAND < room;
  }

  /** Says what remains to be done with the value of the term that is written next. */
  void enterContext(UnaryOperator<Term> context) {
    if (speculation != null) {
      speculation.enter(context);
    }
  }

  void exitContext() {
    if (speculation != null) {
      speculation.exit();
    }
  }

  /** Notes that what was just written may have run user code. */
  public void mayHaveEffects() {
    invariants.clear();
    if (speculation != null) {
      speculation.reads.forget();
    }
  }

  void refine(Variable variable, Value value) {
    unrefined.add(Map.entry(variable, Objects.requireNonNull(variables.put(variable, value))));
  }

  /** Pass this to {@link #forgetRefinements} where the guards in between may not have run. */
  public int refinements() {
    return unrefined.size();
  }

  public void forgetRefinements(int count) {
    while (unrefined.size() > count) {
      Map.Entry<Variable, Value> old = unrefined.remove(unrefined.size() - 1);
      bind(old.getKey(), old.getValue());
    }
  }

  /**
   * Writes code that will never be given guesses, so that its unknown types are no reason for any.
   */
  public <T> T unprofiled(Supplier<T> writer) {
    profiled = false;
    T result = writer.get();
    profiled = true;
    return result;
  }

  boolean isProfiled() {
    return profiled;
  }

  // Terms

  public void returnValue(Term term, Class<?> type) {
    Values.convert(code, push(term), type);
    code.returnAs(type);
  }

  /** Leaves the term's value on the stack. */
  public Type push(Term term) {
    Value ready = ready(term);
    if (ready != null) {
      return Values.push(code, ready);
    }
    if (term instanceof Term.Supplied supplied) {
      Type boxed = supplied.type() == Object.class ? Type.OBJECT : Type.exactly(supplied.type());
      code.pushSupplied();
      code.pushInt(supplied.index());
      code.asm.visitInsn(AALOAD);
      Values.convert(code, boxed, boxed.unboxed().carrier());
      return boxed.unboxed();
    }
    if (term instanceof Term.Here here) {
      code.pushSite(here.site());
      return Type.exactly(Site.class);
    }
    if (term instanceof Lambda lambda) {
      return Parts.closure(this, lambda);
    }
    if (isFull()) {
      mayHaveEffects();
      return Parts.outline(this, term);
    }
    int mark = code.mark();
    Type type;
    if (term instanceof Block block) {
      type = Blocks.push(this, block);
    } else if (term instanceof Loop loop) {
      type = loops.push(this, loop);
    } else {
      Apply apply = (Apply) term;
      type =
          apply.operation() instanceof Logic && !apply.operation().equals(Logic.TRUTH)
              ? Branches.push(this, apply)
              : operation(apply, operands(apply));
    }
    code.release(mark);
    return type;
  }

  /** Pushes the result of an operation whose operands are evaluated. */
  Type operation(Apply apply, List<Value> args) {
    if (args.stream().anyMatch(arg -> arg.type().equals(Type.NEVER))) {
      return code.never();
    }
    Type type = null;
    if (speculation != null) {
      type = speculation.reads.push(code, apply, args);
      type = type != null ? type : new Guards(this, speculation, apply, args).push();
    }
    return type != null ? type : Operations.push(this, apply, args);
  }

  /** Evaluates the term, and keeps its value. */
  public Value operand(Term term) {
    Value ready = ready(term);
    return ready != null ? ready : code.store(push(term));
  }

  List<Value> operands(Apply apply) {
    int pending = apply.args().size() + 1;
    reserve(pending);
    List<Value> values = new ArrayList<>();
    enterContext(
        current -> {
          List<Term> args = new ArrayList<>(apply.args());
          for (int i = 0; i < values.size(); i++) {
            args.set(i, Objects.requireNonNull(speculation).name(values.get(i)));
          }
          args.set(values.size(), current);
          return apply.with(args);
        });
    for (Term arg : apply.args()) {
      values.add(operand(arg));
    }
    exitContext();
    reserve(-pending);
    return values;
  }

  /** The term's value, if it takes no code to get it. */
  @Nullable Value ready(Term term) {
    if (term instanceof Constant constant) {
      return new Value.Known(constant.value());
    }
    if (term instanceof Variable variable) {
      return Objects.requireNonNull(variables.get(variable));
    }

    return null;
  }
}
