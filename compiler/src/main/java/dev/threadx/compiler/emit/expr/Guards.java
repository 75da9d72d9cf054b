package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFNONNULL;
import static net.bytebuddy.jar.asm.Opcodes.IFNULL;
import static net.bytebuddy.jar.asm.Opcodes.IF_ACMPNE;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Join;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.emit.type.Visibility;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.Lease;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.Seen;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.value.adapt.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/** Writes an operation for the classes that the profile saw: guards, and then typed code. */
public final class Guards {
  private static final Set<Class<?>> WHOLES = Set.of(Integer.class, Long.class);
  private static final Set<Class<?>> NUMBERS = Set.of(Integer.class, Long.class, Double.class);

  private final Emitter emitter;
  private final Code code;
  private final Speculation speculation;
  private final Apply apply;
  private final List<Value> args;
  private final List<Seen> seen;

  Guards(Emitter emitter, Speculation speculation, Apply apply, List<Value> args) {
    this.emitter = emitter;
    this.code = emitter.code;
    this.speculation = speculation;
    this.apply = apply;
    this.args = args;
    this.seen = code.profile().of(apply);
  }

  /** Null, with nothing written, where the profile gives nothing to go on. */
  @Nullable Type push() {
    List<List<Type>> guesses = new ArrayList<>();
    int varying = -1;
    for (int i = 0; i < args.size(); i++) {
      guesses.add(guess(i));
      int count = guesses.get(i).size();
      if (count == 0 && speculation.tier.canExtend() && code.profile().isUnreached(apply)) {
        return speculation.leaveOut(apply, args);
      }
      if (count == 0 || (count > 1 && varying >= 0)) {
        return null;
      }
      varying = count > 1 ? i : varying;
    }
    Label miss = new Label();
    List<Value> typed = new ArrayList<>(args);
    for (int i = 0; i < args.size(); i++) {
      if (i != varying) {
        typed.set(i, guard(code, args.get(i), guesses.get(i).get(0), miss));
      }
    }
    Join join = new Join(code);
    boolean escapes =
        !typed.equals(args) || varying >= 0 || Mixed.applies(apply.operation(), typed);
    for (Type guess : varying < 0 ? List.of(Type.OBJECT) : guesses.get(varying)) {
      Label other = new Label();
      List<Value> own = new ArrayList<>(typed);
      if (varying >= 0) {
        own.set(varying, guard(code, args.get(varying), guess, other));
      }
      Type result =
          Mixed.applies(apply.operation(), own)
              ? Mixed.push(code, apply.operation(), own, miss)
              : Operations.push(emitter, apply, own);
      if (!escapes) {
        return result;
      }
      join.add(result);
      code.asm.visitLabel(other);
    }
    code.asm.visitLabel(miss);
    speculation.escape(apply, args);
    for (int i = 0; i < args.size(); i++) {
      if (apply.args().get(i) instanceof Variable variable
          && typed.get(i).type().isReference()
          && !typed.get(i).equals(args.get(i))) {
        emitter.refine(variable, typed.get(i));
      }
    }
    return join.finish();
  }

  /** The types to try for an operand, in turn. None means that it has to stay unknown. */
  private List<Type> guess(int index) {
    Type type = args.get(index).type();
    Operation operation = apply.operation();
    if (!type.isReference()
        || type.exact()
        || !operation.inspects(index)
        || (index == 0 && operation.receiver() != null)) {
      return List.of(type);
    }
    List<Class<?>> classes = seen.get(index).classes();
    if (classes.isEmpty()) {
      return List.of();
    }
    if (index == 0
        && operation instanceof ReadOp
        && !(classes.size() == 1 && Reads.refusesNoKey(classes.get(0)))) {
      // The JVM's own profile of the interface call tells these classes apart.
      for (Class<?> family : List.of(Map.class, List.class)) {
        if (classes.stream().allMatch(family::isAssignableFrom)
            && classes.stream().noneMatch(View.class::isAssignableFrom)
            && Reads.isDirect(family, seen.get(1).classes())) {
          return List.of(Type.declared(family).assuredPresent());
        }
      }
    }
    if (classes.size() > 1
        && (operation instanceof ArithmeticOp || operation instanceof ComparisonOp)) {
      if (WHOLES.containsAll(classes)) {
        return List.of(Type.WHOLE);
      }
      if (speculation.tier.isBold() && Mixed.handles(operation) && allAreNumbers()) {
        return List.of(Type.MIXED);
      }
    }
    if (classes.size() > 1 && operation.takesAnyWhole(index) && WHOLES.containsAll(classes)) {
      return List.of(Type.WHOLE);
    }
    return seen.get(index).isMany() ? List.of() : classes.stream().map(Type::exactly).toList();
  }

  private boolean allAreNumbers() {
    return seen.stream()
        .limit(args.size())
        .allMatch(operand -> NUMBERS.containsAll(operand.classes()));
  }

  /** Jumps to {@code miss} unless the value is of the guessed type, and gives it with that type. */
  public static Value guard(Code code, Value value, Type guess, Label miss) {
    Type type = value.type();
    boolean known = type.present() && !guess.exact() && guess.java().isAssignableFrom(type.java());
    if (known || guess.holding(type.elements()).equals(type) || !(value instanceof Local local)) {
      return value;
    }
    if (guess.equals(Type.MIXED)) {
      return Mixed.guard(code, value, miss);
    }
    Values.push(code, value);
    if (guess.equals(Type.WHOLE)) {
      return guardWhole(code, value, miss);
    }
    if (guess.equals(Type.NULL)) {
      code.asm.visitJumpInsn(IFNONNULL, miss);
    } else if ((!guess.exact() || guess.isFinal()) && Visibility.canName(guess.java())) {
      code.instanceOf(guess.java());
      code.asm.visitJumpInsn(IFEQ, miss);
    } else {
      code.asm.visitJumpInsn(IFNULL, miss);
      Values.push(code, value);
      code.call(Object.class, "getClass");
      code.pushObject(guess.java(), Object.class);
      code.asm.visitJumpInsn(IF_ACMPNE, miss);
    }
    Lease lease = Lease.of(guess.java());
    if (lease != null) {
      code.profile().add(lease);
      code.pushObject(lease, Lease.class);
      code.call(Lease.class, "renew");
    }
    return new Local(guess.holding(type.elements()), local.slot());
  }

  private static Value guardWhole(Code code, Value value, Label miss) {
    Label notInteger = new Label();
    Label done = new Label();
    code.instanceOf(Integer.class);
    code.asm.visitJumpInsn(IFEQ, notInteger);
    Values.push(code, value);
    Values.convert(code, Type.exactly(Integer.class), long.class);
    code.pushInt(0);
    code.asm.visitJumpInsn(GOTO, done);
    code.asm.visitLabel(notInteger);
    Values.push(code, guard(code, value, Type.exactly(Long.class), miss), long.class);
    code.pushInt(1);
    code.asm.visitLabel(done);
    return code.store(Type.WHOLE);
  }
}
