package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.ACONST_NULL;
import static net.bytebuddy.jar.asm.Opcodes.ATHROW;
import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.GETFIELD;
import static net.bytebuddy.jar.asm.Opcodes.GETSTATIC;
import static net.bytebuddy.jar.asm.Opcodes.IFNE;
import static net.bytebuddy.jar.asm.Type.getDescriptor;
import static net.bytebuddy.jar.asm.Type.getInternalName;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Join;
import dev.threadx.compiler.emit.jvm.Linker;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Visibility;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.Await;
import dev.threadx.compiler.link.CastOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.InlineCache;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.link.Metered;
import dev.threadx.compiler.link.MethodOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Probe;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.StaticOp;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.budget.Budget;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Writes one operation, in the most direct way that the types of its operands allow: as
 * instructions, as a plain call, as a constant method handle, or else as an inline cache.
 */
final class Operations {
  /** Each such operand doubles the code. */
  private static final int MOST_SPLIT = 2;

  private Operations() {}

  static Type push(Emitter emitter, Apply apply, List<Value> given) {
    List<Value> args =
        apply.operation().takesAnyWhole() ? given.stream().map(Values::widened).toList() : given;
    Code code = emitter.code;
    if (Terms.setsUpBudget(apply)) {
      // A number is no input to speak of, and boxing it would cost something.
      Value input = args.get(1).type().isReference() ? args.get(1) : new Value.Known(null);
      return Objects.requireNonNull(
          linked(code, apply, apply.operation(), List.of(args.get(0), input)));
    }
    boolean plainRead =
        apply.operation() instanceof ReadOp && HoistedReads.isPlainMap(args.get(0).type());
    if (apply.operation() instanceof StaticOp
        || !args.stream().skip(plainRead ? 1 : 0).allMatch(Operations::isInert)) {
      emitter.mayHaveEffects();
    }
    Type type = onNumbers(code, apply, args);
    type = type != null ? type : asCheck(code, apply, args);
    if (type == null
        && apply.operation() instanceof ReadOp
        && (apply.budget() == null || args.get(args.size() - 1).type().unboxed().isNumber())) {
      type = Reads.push(code, apply, args);
    }
    if (type != null) {
      return type;
    }
    Operation operation = apply.operation();
    List<Value> all = new ArrayList<>(args);
    if (apply.budget() != null) {
      operation = new Metered(operation);
      all.add(
          new Value.Local(
              Type.exactly(Budget.class), ((Value.Local) emitter.operand(apply.budget())).slot()));
    }
    type = linked(code, apply, operation, all);
    type = type != null ? type : byWidth(emitter, apply, args);
    if (type != null) {
      return type;
    }
    boolean unknown =
        args.stream().anyMatch(arg -> arg.type().isReference() && !arg.type().exact());
    if (unknown && emitter.isProfiled()) {
      code.foundDynamicSite();
    }
    return cached(code, apply, operation, all);
  }

  /**
   * Where only a tag hides an operand's class, a call for an int and one for a long need no box.
   */
  private static @Nullable Type byWidth(Emitter emitter, Apply apply, List<Value> args) {
    List<Value> unknown = args.stream().filter(arg -> arg.type().certainClass() == null).toList();
    if (unknown.isEmpty()
        || unknown.size() > MOST_SPLIT
        || !unknown.stream().allMatch(arg -> arg.type().java() == Type.Whole.class)
        || !(unknown.get(0) instanceof Value.Local whole)) {
      return null;
    }
    Code code = emitter.code;
    Join join = new Join(code);
    Label wide = new Label();
    code.load(int.class, whole.slot() + 2);
    code.asm.visitJumpInsn(IFNE, wide);
    Values.push(code, whole, int.class);
    join.add(push(emitter, apply, replaced(args, whole, code.store(Type.INT))));
    code.asm.visitLabel(wide);
    return join.finish(push(emitter, apply, replaced(args, whole, Values.widened(whole))));
  }

  private static List<Value> replaced(List<Value> args, Value old, Value fresh) {
    return args.stream().map(arg -> arg.equals(old) ? fresh : arg).toList();
  }

  /** Whether it is sure to be a value that no user code stands behind. */
  private static boolean isInert(Value value) {
    Type type = value.type().unboxed();
    return !type.isReference() || type.equals(Type.NULL) || type.java() == String.class;
  }

  private static @Nullable Type onNumbers(Code code, Apply apply, List<Value> boxed) {
    Operation operation = apply.operation();
    boolean numeric =
        operation instanceof ArithmeticOp
            || operation instanceof ComparisonOp
            || operation instanceof CastOp;
    if (!numeric || !boxed.stream().allMatch(arg -> arg.type().unboxed().isNumber())) {
      return null;
    }
    List<Value> args = boxed.stream().map(arg -> Values.unbox(code, arg)).toList();
    if (operation instanceof ArithmeticOp arithmetic) {
      return Primitives.arithmetic(code, arithmetic, args, apply.site());
    }
    if (operation instanceof ComparisonOp comparison) {
      return Branches.materialize(
          code,
          no ->
              Primitives.compare(code, comparison.operator(), args.get(0), args.get(1), false, no));
    }
    return Primitives.cast(code, args.get(0), operation.result(), apply.site());
  }

  /** A check of a value's class, which gives the value itself where that is right. */
  private static @Nullable Type asCheck(Code code, Apply apply, List<Value> args) {
    Operation operation = apply.operation();
    Type given = args.isEmpty() ? Type.OBJECT : args.get(0).type();
    if (operation instanceof Await
        && (given.exact() || given.isFinal())
        && !CompletionStage.class.isAssignableFrom(given.java())) {
      return Values.push(code, args.get(0));
    }
    if (!(operation instanceof CastOp || operation.equals(Logic.TRUTH))) {
      return null;
    }
    Class<?> wanted = operation.result();
    Value value = wanted == boolean.class ? Values.unbox(code, args.get(0)) : args.get(0);
    Type type = value.type();
    Class<?> certain = type.certainClass();
    if ((!type.isTagged() && wanted.isAssignableFrom(type.java()))
        || (certain != null && wanted.isAssignableFrom(certain))) {
      return Values.push(code, value);
    }
    if (wanted.isPrimitive() || !type.isReference() || !Visibility.canName(wanted)) {
      return null;
    }
    Label fits = new Label();
    Values.push(code, value);
    code.asm.visitInsn(DUP);
    code.instanceOf(wanted);
    code.asm.visitJumpInsn(IFNE, fits);
    Values.convert(code, type, void.class);
    cached(code, apply, operation, args);
    code.asm.visitLabel(fits);
    return Type.declared(wanted);
  }

  /** Links now, if the classes are known or don't matter. */
  private static @Nullable Type linked(
      Code code, Apply apply, Operation operation, List<Value> args) {
    List<Class<?>> classes = new ArrayList<>();
    boolean known = true;
    boolean checksNull = false;
    for (Value arg : args) {
      Class<?> certain = arg.type().certainClass();
      boolean receiver =
          classes.isEmpty()
              && (apply.operation() instanceof ReadOp || apply.operation() instanceof MethodOp);
      if (certain == null && receiver) {
        certain = arg.type().isFinal() ? arg.type().java() : apply.operation().receiver();
        checksNull = certain != null;
      }
      known &= certain != null;
      classes.add(certain != null ? certain : Object.class);
    }
    Target target = known ? operation.link(classes) : operation.fixed();
    target = target != null ? target : operation.fixed();
    if (target == null) {
      return null;
    }
    if (checksNull) {
      // On null both operations fail, and the general code knows how to say so.
      Label present = new Label();
      Branches.jumpIfSame(code, args.get(0), null, false, present);
      cached(code, apply, operation, args);
      code.asm.visitInsn(ACONST_NULL);
      code.asm.visitInsn(ATHROW);
      code.asm.visitLabel(present);
    }
    Class<?> own = target.handle().type().returnType();
    Class<?> result = operation.result() != Object.class ? operation.result() : own;
    Member member = target.member();
    if (member != null && result == own && Visibility.canName(member)) {
      direct(code, apply, args, target.handle().type(), member);
    } else {
      Target constant = target;
      site(
          code,
          apply,
          args,
          result,
          type -> new ConstantCallSite(InlineCache.adapt(operation, constant, classes, type)));
    }
    return Values.receive(code, result);
  }

  private static void direct(
      Code code, Apply apply, List<Value> args, MethodType type, Member member) {
    for (int i = 0; i < type.parameterCount(); i++) {
      Values.push(code, args.get(i), type.parameterType(i));
    }
    if (member instanceof Field field) {
      code.asm.visitFieldInsn(
          Modifier.isStatic(field.getModifiers()) ? GETSTATIC : GETFIELD,
          getInternalName(field.getDeclaringClass()),
          field.getName(),
          getDescriptor(field.getType()));
    } else if (member.getDeclaringClass().getPackageName().startsWith("dev.threadx.compiler.")) {
      code.at(apply.site(), () -> code.call((Method) member));
    } else {
      code.call((Method) member);
    }
  }

  private static Type cached(Code code, Apply apply, Operation operation, List<Value> args) {
    List<@Nullable Class<?>> known = new ArrayList<>();
    args.forEach(arg -> known.add(arg.type().certainClass()));
    Probe probe = new Probe(operation, known, code.profile().of(apply));
    Class<?> result = operation.result();
    if (code.isTemporary()) {
      code.pushObject(probe, Probe.class);
      Values.pushArray(code, args.size(), i -> Values.push(code, args.get(i), Object.class));
      code.at(apply.site(), () -> code.call(Probe.class, "call", Object[].class));
      Values.convert(code, Type.OBJECT, result.isPrimitive() ? result : Object.class);
    } else {
      site(code, apply, args, result, type -> new InlineCache(type, probe));
    }
    return Values.receive(code, result);
  }

  private static void site(
      Code code, Apply apply, List<Value> args, Class<?> result, Linker linker) {
    List<Class<?>> carriers = new ArrayList<>();
    for (Value arg : args) {
      carriers.add(arg.type().carrier());
      Values.push(code, arg, arg.type().carrier());
    }
    MethodType type = MethodType.methodType(result.isPrimitive() ? result : Object.class, carriers);
    code.at(apply.site(), () -> code.dynamic(apply.operation().label(), type, linker));
  }
}
