package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.GETFIELD;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFNULL;
import static net.bytebuddy.jar.asm.Opcodes.INVOKESPECIAL;
import static net.bytebuddy.jar.asm.Opcodes.INVOKEVIRTUAL;
import static net.bytebuddy.jar.asm.Opcodes.NEW;
import static net.bytebuddy.jar.asm.Type.getInternalName;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.Condition;
import dev.threadx.compiler.emit.expr.Bodies;
import dev.threadx.compiler.emit.expr.Captures;
import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.expr.Parts;
import dev.threadx.compiler.emit.jvm.Anchors;
import dev.threadx.compiler.emit.jvm.Closure;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Listing;
import dev.threadx.compiler.emit.jvm.Shared;
import dev.threadx.compiler.emit.jvm.Trampoline;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.loop.Loops;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Visibility;
import dev.threadx.compiler.link.member.Functional;
import dev.threadx.compiler.optimize.Optimizer;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.TermPrinter;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/** The way into the emitter: from a lowered function to an instance of a hidden class. */
public final class Generator {
  private static final String CLASS_NAME = "Compiled";
  private static final String RUN_SHARED = "runShared";

  private Generator() {}

  /**
   * {@code type} is a functional interface, and the function was lowered for its method.
   *
   * @param name what profiles are to call it
   */
  public static Object implement(
      Lambda lowered, Class<?> type, @Nullable Serializable serialForm, @Nullable String name) {
    Lambda function = Optimizer.optimize(lowered).function();
    if (name == null && canName(type)) {
      return direct(function, type, serialForm).instantiate(Unit.HOME);
    }
    Lookup home = canName(type) ? Unit.HOME : Anchors.beside(type);
    MethodType signature = signature(Functional.abstractMethods(type).get(0));
    return implementation(home, type, serialForm, indirectly(function, signature, false, name))
        .instantiate(home);
  }

  /** Whether a class of ours can implement the interface. */
  public static boolean canName(Class<?> type) {
    return Visibility.canName(type) && Visibility.canName(Functional.abstractMethods(type).get(0));
  }

  /** The same for a function with supplied constants, and an interface that we {@link #canName}. */
  public static Shared share(Lambda lowered, Class<?> type, @Nullable String name) {
    Lambda function = Optimizer.optimize(lowered).function();
    Method method = Functional.abstractMethods(type).get(0);
    MethodType signature = signature(method);
    MethodType withConstants = signature.appendParameterTypes(Object[].class);
    // A named function's code is in another class, whose profile cannot be watched from this one.
    Promotion promotion = new Promotion(function.body(), name != null);
    List<Unit.Member> members =
        forms(type, code -> enterShared(code, type, method, withConstants, promotion));
    members.add(
        new Unit.Member(
            RUN_SHARED,
            withConstants,
            name == null
                ? directly(function, signature, true)
                : indirectly(function, signature, true, name)));
    members.add(
        new Unit.Member(
            "newShared",
            MethodType.methodType(Shared.class),
            code -> {
              code.asm.visitTypeInsn(NEW, code.owner());
              code.asm.visitInsn(DUP);
              code.asm.visitMethodInsn(INVOKESPECIAL, code.owner(), "<init>", "()V", false);
              code.returnAs(Shared.class);
            }));
    return (Shared) Unit.ofShared(type, members).instantiate(Unit.HOME);
  }

  /**
   * A function of one parameter, still to be bound to the values of {@code captured} and then an
   * array of the supplied constants.
   */
  public static Closure.Step closure(Lambda lowered, List<Variable> captured) {
    Captures captures =
        new Captures(captured, Collections.nCopies(captured.size(), Type.OBJECT), true);
    return (Closure.Step)
        Parts.closureUnit(Loops.WRITER, Optimizer.optimize(lowered).function(), captures)
            .instantiate(Unit.HOME);
  }

  /** What {@link #implement} would make, for an interface that our package can name. */
  public static String explain(Lambda lowered, Class<?> type) {
    Optimizer.Result optimized = Optimizer.optimize(lowered);
    Lambda function = optimized.function();
    return "Optimised\n"
        + TermPrinter.print(function).indent(2)
        + "\nRules\n"
        + (optimized.fired().isEmpty() ? "none" : String.join(", ", optimized.fired())).indent(2)
        + "\n"
        + Listing.of(direct(function, type, null));
  }

  /** The specialised classes that come of running a compiled function again and again. */
  public static String explainWarm(Runnable evaluation) {
    return Listing.ofSpecialized(evaluation);
  }

  private static Unit direct(Lambda function, Class<?> type, @Nullable Serializable serialForm) {
    MethodType signature = signature(Functional.abstractMethods(type).get(0));
    return implementation(Unit.HOME, type, serialForm, directly(function, signature, false));
  }

  /** The body of an instance method. The supplied constants, if any, follow its parameters. */
  private static Consumer<Code> directly(Lambda function, MethodType signature, boolean supplied) {
    return code -> {
      Emitter emitter = new Emitter(code, Loops.WRITER);
      int slot = 1;
      for (int i = 0; i < signature.parameterCount(); i++) {
        Class<?> parameter = signature.parameterType(i);
        Value.Local value = new Value.Local(Type.declared(parameter), slot);
        if (parameter.isPrimitive() && value.type().isReference()) {
          code.load(parameter, slot);
          value = code.store(Values.receive(code, parameter));
        }
        emitter.bind(function.parameters().get(i), value);
        slot += getType(parameter).getSize();
      }
      if (supplied) {
        code.supply(new Value.Local(Type.OBJECT, slot));
      }
      Bodies.write(emitter, function.body(), signature.returnType());
    };
  }

  /** The same, but it calls the real code, in another class, through a constant method handle. */
  private static Consumer<Code> indirectly(
      Lambda function, MethodType signature, boolean supplied, @Nullable String name) {
    Captures parameters =
        new Captures(
            function.parameters(),
            signature.parameterList().stream().map(Type::declared).toList(),
            supplied);
    MethodType own = supplied ? signature.appendParameterTypes(Object[].class) : signature;
    MethodType erased = own.erase();
    MethodType inner = parameters.methodType(erased.returnType());
    MethodHandle real =
        Parts.staticUnit(Loops.WRITER, function.body(), parameters, inner)
            .staticMethod(inner)
            .asType(erased);
    MethodHandle body = name == null ? real : Trampoline.around(real, name);
    return code -> {
      code.pushObject(body, MethodHandle.class);
      forward(code, own, getInternalName(MethodHandle.class), "invokeExact", erased);
    };
  }

  /** Calls the instance's own function if it has one by now, and otherwise the shape's code. */
  private static void enterShared(
      Code code, Class<?> type, Method method, MethodType withConstants, Promotion promotion) {
    MethodType signature = signature(method);
    Label shared = new Label();
    promotion.push(code);
    code.asm.visitJumpInsn(IFEQ, shared);
    code.load(Object.class, 0);
    code.call(Shared.class, "ownFunction");
    Value.Local own = code.store(Type.OBJECT);
    Values.push(code, own);
    code.asm.visitJumpInsn(IFNULL, shared);
    Values.push(code, own, type);
    pushParameters(code, signature, signature);
    code.call(method);
    code.returnAs(signature.returnType());
    code.asm.visitLabel(shared);
    code.load(Object.class, 0);
    pushParameters(code, signature, signature);
    code.load(Object.class, 0);
    code.asm.visitFieldInsn(GETFIELD, code.owner(), "constants", "[Ljava/lang/Object;");
    code.asm.visitMethodInsn(
        INVOKEVIRTUAL, code.owner(), RUN_SHARED, withConstants.toMethodDescriptorString(), false);
    code.returnAs(signature.returnType());
  }

  /** The interface's method with this body, and a bridge for each other form that it has. */
  private static List<Unit.Member> forms(Class<?> type, Consumer<Code> body) {
    List<Method> forms = Functional.abstractMethods(type);
    String name = forms.get(0).getName();
    MethodType main = signature(forms.get(0));
    List<Unit.Member> members = new ArrayList<>(List.of(new Unit.Member(name, main, body)));
    forms.stream()
        .map(Generator::signature)
        .distinct()
        .skip(1)
        .forEach(form -> members.add(bridge(name, form, name, main)));
    if (type == Condition.Compiled.class) {
      // The default method would do, but all conditions would share its type profile.
      members.add(bridge("apply", MethodType.genericMethodType(1), name, main));
    }
    return members;
  }

  private static Unit implementation(
      Lookup home, Class<?> type, @Nullable Serializable serialForm, Consumer<Code> body) {
    List<Unit.Member> members = forms(type, body);
    if (serialForm != null && !members.get(0).name().equals(Unit.WRITE_REPLACE)) {
      members.add(
          new Unit.Member(
              Unit.WRITE_REPLACE,
              MethodType.genericMethodType(0),
              code -> {
                code.pushObject(serialForm, Object.class);
                code.returnAs(Object.class);
              }));
    }
    return Unit.ofInstance(home, CLASS_NAME, type, members);
  }

  private static Unit.Member bridge(String name, MethodType type, String target, MethodType main) {
    return new Unit.Member(
        name,
        type,
        code -> {
          code.load(Object.class, 0);
          forward(code, type, code.owner(), target, main);
        });
  }

  /** Passes the parameters to a method of the receiver on the stack, and returns its result. */
  private static void forward(
      Code code, MethodType own, String owner, String name, MethodType target) {
    pushParameters(code, own, target);
    code.asm.visitMethodInsn(INVOKEVIRTUAL, owner, name, target.toMethodDescriptorString(), false);
    if (own.returnType() != target.returnType()) {
      Values.convert(code, Type.declared(target.returnType()), own.returnType());
    }
    code.returnAs(own.returnType());
  }

  private static void pushParameters(Code code, MethodType own, MethodType target) {
    int slot = 1;
    for (int i = 0; i < own.parameterCount(); i++) {
      code.load(own.parameterType(i), slot);
      if (own.parameterType(i) != target.parameterType(i)) {
        code.cast(target.parameterType(i));
      }
      slot += getType(own.parameterType(i)).getSize();
    }
  }

  private static MethodType signature(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes());
  }
}
