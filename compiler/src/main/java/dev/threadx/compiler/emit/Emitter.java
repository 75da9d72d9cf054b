package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.AALOAD;
import static net.bytebuddy.jar.asm.Opcodes.IRETURN;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.plan.Term;
import dev.threadx.compiler.plan.Term.Apply;
import dev.threadx.compiler.plan.Term.Block;
import dev.threadx.compiler.plan.Term.Constant;
import dev.threadx.compiler.plan.Term.Lambda;
import dev.threadx.compiler.plan.Term.Loop;
import dev.threadx.compiler.plan.Term.Variable;
import dev.threadx.compiler.value.Casts;
import dev.threadx.compiler.value.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the terms of one method. It finds types as it goes, since the same term has other types in
 * the loop for an {@code int[]} than in the one for a list.
 */
final class Emitter {
  /**
   * HotSpot does not JIT-compile a method of more than 8,000 bytes. Past this size, what is left
   * goes to other classes; the gap is for the largest construct that cannot be cut.
   */
  private static final int ROOM = 5500;

  /** What an unfinished operation, and each of its operands, may yet add. */
  private static final int BYTES_PER_OPERAND = 45;

  final Code code;
  private final Map<Variable, Value> variables = new HashMap<>();
  private final int room;
  private int reserved;

  Emitter(Code code) {
    this(code, ROOM);
  }

  Emitter(Code code, int room) {
    this.code = code;
    this.room = room;
  }

  void bind(Variable variable, Value value) {
    variables.put(variable, value);
  }

  /** Whether further terms should go to another class. */
  boolean isFull() {
    return code.size() + reserved > room;
  }

  /** Notes that code is still to come after the term that is written next; or, negative, is not. */
  void reserve(int operands) {
    reserved += operands * BYTES_PER_OPERAND;
  }

  void returnValue(Term term, Class<?> type) {
    Values.convert(code, push(term), type);
    code.asm.visitInsn(getType(type).getOpcode(IRETURN));
  }

  /** Leaves the term's value on the stack. */
  Type push(Term term) {
    Value ready = ready(term);
    if (ready != null) {
      return Values.push(code, ready);
    }
    if (term instanceof Term.Supplied supplied) {
      Type type = Type.declared(Casts.unbox(supplied.type()));
      code.pushSupplied();
      code.pushInt(supplied.index());
      code.asm.visitInsn(AALOAD);
      Values.convert(code, Type.exactly(supplied.type()), type.carrier());
      return supplied.type() == Object.class ? type : type.assured();
    }
    if (term instanceof Term.Here here) {
      code.pushSite(here.site());
      return Type.exactly(Site.class);
    }
    if (term instanceof Lambda lambda) {
      return Parts.closure(this, lambda);
    }
    if (isFull()) {
      return Parts.outline(this, term);
    }
    int mark = code.mark();
    Type type;
    if (term instanceof Block block) {
      type = Blocks.push(this, block);
    } else if (term instanceof Loop loop) {
      type = loop.fold() == null ? LazyLoops.push(this, loop) : LoopSite.push(this, loop);
    } else {
      Apply apply = (Apply) term;
      type =
          apply.operation() instanceof Logic && !apply.operation().equals(Logic.TRUTH)
              ? Branches.push(this, apply)
              : Operations.push(code, apply, operands(apply));
    }
    code.release(mark);
    return type;
  }

  /** Evaluates the term, and keeps its value. */
  Value operand(Term term) {
    Value ready = ready(term);
    return ready != null ? ready : code.store(push(term));
  }

  List<Value> operands(Apply apply) {
    int pending = apply.args().size() + 1;
    reserve(pending);
    List<Value> values = new ArrayList<>();
    for (Term arg : apply.args()) {
      values.add(operand(arg));
    }
    reserve(-pending);
    return values;
  }

  /** The lambda's body, with its parameters bound to these values. */
  Term enter(Lambda lambda, Value... args) {
    for (int i = 0; i < args.length; i++) {
      bind(lambda.parameters().get(i), args[i]);
    }
    return lambda.body();
  }

  /** The term's value, if it takes no code to get it. */
  @Nullable Value ready(Term term) {
    if (term instanceof Constant constant) {
      return new Value.Known(constant.value());
    }
    if (term instanceof Variable variable) {
      return Objects.requireNonNull(variables.get(variable));
    }
    if (term instanceof Apply apply
        && apply.operation() instanceof ReadOp
        && apply.args().get(1) instanceof Constant key
        && key.value() instanceof Integer index
        && index >= -2
        && index < 2
        && ready(apply.args().get(0)) instanceof Value.Both pair) {
      return (index & 1) == 0 ? pair.left() : pair.right();
    }
    return null;
  }
}
