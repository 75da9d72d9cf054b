package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.IAND;
import static net.bytebuddy.jar.asm.Opcodes.IF_ICMPNE;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.sequence.Pass;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.Iterator;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Writes what {@link Pass} does, for one feed: paying for steps, and noticing an interrupt.
 *
 * @param budget null in trusted code
 * @param polls false for a tight loop over what is in memory, which asks only at its end
 */
record Watch(Feed feed, @Nullable Value budget, Value terms, boolean polls) {
  static Watch open(Code code, Feed feed, Value source, @Nullable Value budget, boolean heavy) {
    Value terms = new Known(Pass.AT_THE_END);
    if (budget != null && (feed instanceof Feed.Iterated || feed instanceof Feed.Counted)) {
      Values.push(code, budget, Budget.class);
      Values.push(code, source, Object.class);
      code.call(Pass.class, "terms", Budget.class, Object.class);
      terms = code.store(Type.INT);
    }
    // A range asks by itself.
    return new Watch(
        feed,
        budget,
        terms,
        feed instanceof Feed.Iterated || (heavy && !(feed instanceof Feed.Counted)));
  }

  Watch over(Feed other) {
    return new Watch(other, budget, terms, polls);
  }

  /** Call it between two elements. */
  void poll(Code code) {
    if (polls) {
      Label later = new Label();
      Values.push(code, feed.count(), int.class);
      code.pushInt(Interrupts.MASK);
      code.asm.visitInsn(IAND);
      code.pushInt(Interrupts.MASK);
      code.asm.visitJumpInsn(IF_ICMPNE, later);
      code.call(Interrupts.class, "check");
      code.asm.visitLabel(later);
    }
  }

  /** Pulls an element, or jumps to {@code exhausted}. */
  Value next(Code code, Label exhausted) {
    Value element = feed.next(code, exhausted);
    Local iterator = feed.iterator();
    if (budget != null && iterator != null) {
      Values.push(code, budget, Budget.class);
      Values.push(code, terms);
      Values.push(code, iterator, Iterator.class);
      Values.push(code, element, Object.class);
      code.call(Pass.class, "pulled", Budget.class, int.class, Iterator.class, Object.class);
    }
    return element;
  }

  /** For every way out but a failure. */
  void close(Code code) {
    Local iterator = feed.iterator();
    if (iterator != null) {
      Values.push(code, iterator, Iterator.class);
      code.call(Sequences.class, "close", Iterator.class);
    } else if (!polls && feed instanceof Feed.Indexed) {
      Label brief = new Label();
      Primitives.compare(
          code, Comparison.LT, feed.count(), new Known(Interrupts.MASK), true, brief);
      code.call(Interrupts.class, "check");
      code.asm.visitLabel(brief);
    }
    if (budget != null) {
      Values.push(code, budget, Budget.class);
      Values.push(code, terms);
      Values.push(code, feed.count(), long.class);
      code.call(Pass.class, "ended", Budget.class, int.class, long.class);
    }
  }
}
