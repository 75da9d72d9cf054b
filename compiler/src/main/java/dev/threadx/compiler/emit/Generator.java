package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.INVOKEVIRTUAL;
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
import org.jspecify.annotations.Nullable;

/** The way into the emitter: from a lowered function to an instance of a hidden class. */
public final class Generator {
  private static final String CLASS_NAME = "Compiled";

  private Generator() {}

  /** {@code type} is a functional interface, and the function was lowered for its method. */
  public static Object implement(Lambda lowered, Class<?> type, @Nullable Serializable serialForm) {
    Lambda function = Optimizer.optimize(lowered).function();
    Method method = Functional.abstractMethods(type).get(0);
    if (Visibility.canName(type) && Visibility.canName(method)) {
      return direct(function, type, serialForm).instantiate(Unit.HOME);
    }
    Lookup home = Anchors.beside(type);
    return shell(function, type, home, serialForm).instantiate(home);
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
    return implementation(
        Unit.HOME,
        type,
        serialForm,
        code -> {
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
          Bodies.write(emitter, function.body(), signature.returnType());
        });
  }

  /** A class beside the interface, which calls the real code through a constant method handle. */
  private static Unit shell(
      Lambda function, Class<?> type, Lookup home, @Nullable Serializable serialForm) {
    MethodType signature = signature(Functional.abstractMethods(type).get(0));
    Captures parameters =
        new Captures(
            function.parameters(),
            signature.parameterList().stream().map(Type::declared).toList(),
            false);
    MethodType erased = signature.erase();
    MethodType inner = parameters.methodType(erased.returnType());
    MethodHandle body =
        Parts.staticUnit(Loops.WRITER, function.body(), parameters, inner)
            .staticMethod(inner)
            .asType(erased);
    return implementation(
        home,
        type,
        serialForm,
        code -> {
          code.pushObject(body, MethodHandle.class);
          forward(code, signature, getInternalName(MethodHandle.class), "invokeExact", erased);
        });
  }

  /** The interface's method with this body, and a bridge for each other form that it has. */
  private static Unit implementation(
      Lookup home, Class<?> type, @Nullable Serializable serialForm, Consumer<Code> body) {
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
    if (serialForm != null && !name.equals(Unit.WRITE_REPLACE)) {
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
    int slot = 1;
    for (int i = 0; i < own.parameterCount(); i++) {
      code.load(own.parameterType(i), slot);
      if (own.parameterType(i) != target.parameterType(i)) {
        code.cast(target.parameterType(i));
      }
      slot += getType(own.parameterType(i)).getSize();
    }
    code.asm.visitMethodInsn(INVOKEVIRTUAL, owner, name, target.toMethodDescriptorString(), false);
    if (own.returnType() != target.returnType()) {
      Values.convert(code, Type.declared(target.returnType()), own.returnType());
    }
    code.returnAs(own.returnType());
  }

  private static MethodType signature(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes());
  }
}
