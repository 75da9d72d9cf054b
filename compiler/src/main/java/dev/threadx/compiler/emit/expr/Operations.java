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
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Visibility;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.CastOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.InlineCache;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.link.Metered;
import dev.threadx.compiler.link.MethodOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Probe;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.compiler.value.operator.Comparison;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
    List<Value> args = new ArrayList<>(given);
    Operation operation = apply.operation();
    for (int i = 0; i < args.size(); i++) {
      args.set(i, operation.takesAnyWhole(i) ? Values.widened(args.get(i)) : args.get(i));
      operation =
          args.get(i) instanceof Known known && known.constant() != null
              ? operation.given(i, known.constant())
              : operation.holding(i, args.get(i).type().elements());
    }
    Code code = emitter.code;
    if (Terms.setsUpBudget(apply) && !args.get(1).type().isReference()) {
      // A number is no input to speak of, and boxing it would cost something.
      args.set(1, new Known(null));
    }
    if (!isQuiet(operation, args)) {
      emitter.mayHaveEffects();
    }
    Type type = onNumbers(code, apply, args);
    type = type != null ? type : asCheck(code, apply, args);
    if (type == null
        && apply.operation() instanceof ReadOp
        && (apply.budget() == null || isFreeKey(args.get(args.size() - 1).type()))) {
      type = Reads.push(code, apply, args);
    }
    if (type != null) {
      return type;
    }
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
        IntStream.range(0, args.size())
            .anyMatch(
                i ->
                    apply.operation().inspects(i)
                        && args.get(i).type().isReference()
                        && !args.get(i).type().exact());
    if (unknown && emitter.isProfiled()) {
      code.foundDynamicSite();
    }
    return cached(code, apply, operation, all);
  }

  /** Where only a tag hides an operand's class, a call for each class needs no box. */
  private static @Nullable Type byWidth(Emitter emitter, Apply apply, List<Value> args) {
    List<Value> unknown =
        IntStream.range(0, args.size())
            .filter(apply.operation()::inspects)
            .mapToObj(args::get)
            .filter(arg -> arg.type().certainClass() == null)
            .toList();
    if (unknown.isEmpty()
        || unknown.size() > MOST_SPLIT
        || !unknown.stream().allMatch(arg -> arg.type().isTagged())
        || !(unknown.get(0) instanceof Value.Local tagged)) {
      return null;
    }
    Code code = emitter.code;
    Join join = new Join(code);
    if (tagged.type().equals(Type.MIXED)) {
      Mixed.byTag(
          code, tagged, number -> join.add(push(emitter, apply, replaced(args, tagged, number))));
      return join.finish();
    }
    Label wide = new Label();
    code.load(int.class, tagged.slot() + 2);
    code.asm.visitJumpInsn(IFNE, wide);
    Values.push(code, tagged, int.class);
    join.add(push(emitter, apply, replaced(args, tagged, code.store(Type.INT))));
    code.asm.visitLabel(wide);
    return join.finish(push(emitter, apply, replaced(args, tagged, Values.widened(tagged))));
  }

  private static boolean isFreeKey(Type key) {
    return isSure(key, Metered::isAtomic);
  }

  private static List<Value> replaced(List<Value> args, Value old, Value fresh) {
    return args.stream().map(arg -> arg.equals(old) ? fresh : arg).toList();
  }

  /** Whether it is sure to run no user code. */
  private static boolean isQuiet(Operation operation, List<Value> args) {
    for (int i = 0; i < args.size(); i++) {
      Predicate<Class<?>> quiet = Traits.quiet(operation, i);
      if (quiet == null || !(quiet.equals(Traits.ANY) || isSure(args.get(i).type(), quiet))) {
        return false;
      }
    }
    return !args.isEmpty() || operation.traits().effect() != Traits.Effect.CALLS;
  }

  /** Whether every class that a value of this type may have passes the test. */
  private static boolean isSure(Type type, Predicate<Class<?>> test) {
    return type.isTagged()
        ? test.test(Long.class)
        : (type.exact() || type.java() == String.class) && test.test(Casts.box(type.java()));
  }

  private static @Nullable Type onNumbers(Code code, Apply apply, List<Value> boxed) {
    Operation operation = apply.operation();
    Comparison picks = Traits.picks(operation);
    if (picks != null
        && boxed.stream().allMatch(arg -> arg.type().unboxed().isNumber())
        && boxed.get(0).type().unboxed().java() != boxed.get(1).type().unboxed().java()) {
      return Primitives.pick(
          code, picks, Values.unbox(code, boxed.get(0)), Values.unbox(code, boxed.get(1)));
    }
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
    if (!args.isEmpty()
        && (isSure(given, operation::passesOn)
            || (given.isFinal()
                && operation.passesOn(given.java())
                && operation.passesOn(Void.class)))) {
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
      Class<?> certain = classFor(operation, classes.size(), arg);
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
    Target target = known ? operation.link(classes) : null;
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
    Type received = Values.receive(code, result);
    return target.exact()
        ? Type.exactly(own)
        : member != null && received.isReference()
            ? received.holding(Declarations.elementsOf(member))
            : received;
  }

  /** The class to link for, or null if only the run can tell. */
  private static @Nullable Class<?> classFor(Operation operation, int operand, Value value) {
    Class<?> certain = value.type().certainClass();
    return certain != null || operation.inspects(operand) ? certain : Object.class;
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
      code.calling(apply.site(), () -> code.call((Method) member));
    }
  }

  private static Type cached(Code code, Apply apply, Operation operation, List<Value> args) {
    List<@Nullable Class<?>> known = new ArrayList<>();
    args.forEach(arg -> known.add(classFor(operation, known.size(), arg)));
    Probe probe = new Probe(operation, known, code.profile().probe(apply));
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
