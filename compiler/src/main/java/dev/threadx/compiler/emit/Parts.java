package dev.threadx.compiler.emit;

import dev.threadx.compiler.link.Handles;
import dev.threadx.compiler.plan.Term;
import dev.threadx.compiler.plan.Term.Lambda;
import dev.threadx.compiler.plan.Terms;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/** Code that goes into a class of its own, which is generated when it is first reached. */
final class Parts {
  private Parts() {}

  /** Pushes the value of a term for which the current method has no room. */
  static Type outline(Emitter emitter, Term term) {
    Captures captures = Captures.push(emitter, Terms.freeVariables(term));
    MethodType type = captures.methodType(Terms.isBoolean(term) ? boolean.class : Object.class);
    emitter.code.dynamic("more", type, new Outlined(term, captures, type));
    return Type.declared(type.returnType());
  }

  /** Pushes a lambda as a {@code Function}. */
  static Type closure(Emitter emitter, Lambda lambda) {
    Captures captures = Captures.push(emitter, Terms.freeVariables(lambda));
    emitter.code.dynamic(
        "function", captures.methodType(Object.class), new Enclosed(lambda, captures));
    return Type.OBJECT;
  }

  static Unit staticUnit(Term term, Captures captures, MethodType type) {
    return Unit.ofStatic(
        "Part",
        type,
        code -> {
          Emitter emitter = new Emitter(code);
          captures.receive(emitter);
          emitter.returnValue(term, type.returnType());
        });
  }

  static Unit closureUnit(Lambda lambda, Captures captures) {
    Unit.Member apply =
        new Unit.Member(
            "apply",
            MethodType.genericMethodType(1),
            code -> {
              Emitter emitter = new Emitter(code);
              captures.unpack(emitter);
              emitter.bind(lambda.parameters().get(0), new Value.Local(Type.OBJECT, 1));
              emitter.returnValue(lambda.body(), Object.class);
            });
    return Unit.ofInstance(Unit.HOME, "Step", Closure.class, List.of(apply));
  }

  private record Outlined(Term term, Captures captures, MethodType shape) implements Linker {
    @Override
    public CallSite link(MethodType type) {
      return new ConstantCallSite(units().get(0).staticMethod(type));
    }

    @Override
    public List<Unit> units() {
      return List.of(staticUnit(term, captures, shape));
    }
  }

  private record Enclosed(Lambda lambda, Captures captures) implements Linker {
    @Override
    public CallSite link(MethodType type) {
      Object function = units().get(0).instantiate(Unit.HOME);
      MethodHandle maker =
          type.parameterCount() == 0
              ? MethodHandles.constant(Object.class, function)
              : Handles.find(Closure.class, "bind", Object[].class)
                  .bindTo(function)
                  .asCollector(Object[].class, type.parameterCount());
      return new ConstantCallSite(maker.asType(type));
    }

    @Override
    public List<Unit> units() {
      return List.of(closureUnit(lambda, captures));
    }
  }
}
