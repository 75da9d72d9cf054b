package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.ACONST_NULL;
import static net.bytebuddy.jar.asm.Opcodes.ARRAYLENGTH;
import static net.bytebuddy.jar.asm.Opcodes.IADD;
import static net.bytebuddy.jar.asm.Opcodes.IALOAD;
import static net.bytebuddy.jar.asm.Opcodes.IAND;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFGE;
import static net.bytebuddy.jar.asm.Opcodes.IFNE;
import static net.bytebuddy.jar.asm.Opcodes.IF_ICMPGE;
import static net.bytebuddy.jar.asm.Opcodes.LCMP;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Matches;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.compiler.value.sequence.Window;
import java.lang.reflect.Method;
import java.util.Iterator;
import java.util.List;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/** The locals of an open sequence, and the code that pulls one element from it. */
sealed interface Feed {
  /** Pulls an element, or jumps to {@code exhausted}. */
  Value next(Code code, Label exhausted);

  /** How many elements have been pulled. */
  Local count();

  /** The iterator, if there is one. It must be closed. */
  default @Nullable Local iterator() {
    return null;
  }

  static Feed open(Code code, SourceKind kind, Value source, Site site) {
    Values.push(code, source, kind.type);
    if (kind == SourceKind.ITERATOR) {
      code.at(site, () -> code.call(Sequences.class, "iterate", Object.class));
      return new Iterated(code.store(Type.declared(Iterator.class)), Values.counter(code, 0L));
    }
    Local sequence = code.store(Type.declared(kind.type));
    if (kind == SourceKind.MATCHES) {
      return new Linked(sequence, Values.counter(code, 0));
    }
    if (kind == SourceKind.INT_RANGE || kind == SourceKind.LONG_RANGE) {
      return new Counted(
          sequence,
          kind == SourceKind.INT_RANGE ? Type.INT : Type.LONG,
          property(code, sequence, "start"),
          property(code, sequence, "step"),
          property(code, sequence, "size"),
          Values.counter(code, 0L));
    }
    if (kind.backing() != kind) {
      Values.push(code, sequence);
      code.call(Window.class, "array");
      code.cast(kind.backing().type);
      return new Indexed(
          kind.backing(),
          code.store(Type.declared(kind.backing().type)),
          property(code, sequence, "offset"),
          property(code, sequence, "size"),
          Values.counter(code, 0));
    }
    Values.push(code, sequence);
    if (kind == SourceKind.LIST) {
      code.call(List.class, "size");
    } else {
      code.asm.visitInsn(ARRAYLENGTH);
    }
    return new Indexed(kind, sequence, null, code.store(Type.INT), Values.counter(code, 0));
  }

  /** Pushes the two arguments that tell {@link Sequences#locate} where the loop is. */
  default void pushPosition(Code code) {
    Local iterator = iterator();
    if (iterator == null) {
      code.asm.visitInsn(ACONST_NULL);
    } else {
      Values.push(code, iterator);
    }
    Values.push(code, count(), long.class);
  }

  private static Local property(Code code, Local owner, String name) {
    Method getter = Handles.method(owner.type().java().getSuperclass(), name);
    Values.push(code, owner);
    code.call(getter);
    return code.store(Type.declared(getter.getReturnType()));
  }

  /** A list or an array; or, with an offset, a {@link Window}. */
  record Indexed(SourceKind kind, Local sequence, @Nullable Local offset, Local size, Local count)
      implements Feed {
    @Override
    public Value next(Code code, Label exhausted) {
      Value element = at(code, count, exhausted);
      code.asm.visitIincInsn(count.slot(), 1);
      return element;
    }

    Indexed upTo(Local limit) {
      return new Indexed(kind, sequence, offset, limit, count);
    }

    /** The element in the place of the one that another feed has just given. */
    Value beside(Code code, Indexed leader, Label exhausted) {
      Values.push(code, leader.count);
      code.pushInt(-1);
      code.asm.visitInsn(IADD);
      return at(code, code.store(Type.INT), exhausted);
    }

    private Value at(Code code, Local index, Label exhausted) {
      Values.push(code, index);
      Values.push(code, size);
      code.asm.visitJumpInsn(IF_ICMPGE, exhausted);
      Values.push(code, sequence);
      Values.push(code, index);
      if (offset != null) {
        Values.push(code, offset);
        code.asm.visitInsn(IADD);
      }
      Class<?> element = kind == SourceKind.LIST ? Object.class : kind.type.getComponentType();
      if (kind == SourceKind.LIST) {
        code.call(List.class, "get", int.class);
      } else {
        code.asm.visitInsn(getType(element).getOpcode(IALOAD));
      }
      return code.store(Type.declared(element));
    }
  }

  /** A range. */
  record Counted(Local range, Type element, Local current, Local step, Local size, Local count)
      implements Feed {
    @Override
    public Value next(Code code, Label exhausted) {
      Values.push(code, count);
      Values.push(code, size);
      code.asm.visitInsn(LCMP);
      code.asm.visitJumpInsn(IFGE, exhausted);
      Label paid = new Label();
      Values.push(code, count, int.class);
      code.pushInt(Interrupts.MASK);
      code.asm.visitInsn(IAND);
      code.asm.visitJumpInsn(IFNE, paid);
      Values.push(code, range, Range.class);
      Values.push(code, count);
      code.call(Range.class, "pay", long.class);
      code.asm.visitLabel(paid);
      Values.push(code, current, element.java());
      Local value = code.store(element);
      Values.increase(code, current, step);
      Values.increase(code, count, new Known(1L));
      return value;
    }
  }

  /** The matches of a join. */
  record Linked(Local rest, Local count) implements Feed {
    @Override
    public Value next(Code code, Label exhausted) {
      Values.push(code, rest, Matches.class);
      code.call(Matches.class, "isEmpty");
      code.asm.visitJumpInsn(IFNE, exhausted);
      Values.push(code, rest, Matches.class);
      code.call(Matches.class, "row");
      Local row = code.store(Type.OBJECT);
      Values.push(code, rest, Matches.class);
      code.call(Matches.class, "rest");
      code.assign(rest);
      code.asm.visitIincInsn(count.slot(), 1);
      return row;
    }
  }

  /** Any other sequence. */
  record Iterated(Local iterator, Local count) implements Feed {
    @Override
    public Value next(Code code, Label exhausted) {
      Values.push(code, iterator);
      code.call(Iterator.class, "hasNext");
      code.asm.visitJumpInsn(IFEQ, exhausted);
      Values.push(code, iterator);
      code.call(Iterator.class, "next");
      Local value = code.store(Type.OBJECT);
      Values.increase(code, count, new Known(1L));
      return value;
    }
  }
}
