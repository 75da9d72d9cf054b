package dev.threadx.compiler.emit.expr;

import dev.threadx.compiler.emit.jvm.Closure;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Linker;
import dev.threadx.compiler.emit.jvm.Profile;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Terms;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Code that goes into a class of its own, which is generated when it is first reached. */
public final class Parts {
  private Parts() {}

  /** Pushes the value of a term for which the current method has no room. */
  static Type outline(Emitter emitter, Term term) {
    Captures captures = Captures.of(emitter, Terms.freeVariables(term));
    MethodType type = captures.methodType(term);
    Linker part =
        new Part(
            () -> staticUnit(emitter.loops, term, captures, type), unit -> unit.staticMethod(type));
    return captures.call(emitter, "more", type, part);
  }

  /**
   * Pushes the value of the rest of a function, by general code that adds to the tier's profile.
   */
  static Type escape(Emitter emitter, Term rest, Tier tier, boolean unreached) {
    Captures captures = Captures.of(emitter, Terms.freeVariables(rest));
    MethodType type = captures.methodType(rest);
    Supplier<Unit> general = () -> generalUnit(emitter.loops, rest, captures, type, tier.profile);
    Linker part =
        new Part(general, unit -> tier.countingEscapes(unit.staticMethod(type), unreached));
    return captures.call(emitter, "escape", type, part);
  }

  /** Pushes a lambda as a {@code Function}. */
  static Type closure(Emitter emitter, Lambda lambda) {
    Captures captures = Captures.of(emitter, Terms.freeVariables(lambda));
    MethodType type = captures.methodType(Object.class);
    Supplier<Linker> part =
        () ->
            new Part(() -> closureUnit(emitter.loops, lambda, captures), unit -> maker(unit, type));
    return captures.call(
        emitter, "function", type, emitter.code.profile().part(lambda, captures.types(), part));
  }

  public static Unit staticUnit(LoopWriter loops, Term term, Captures captures, MethodType type) {
    return Unit.ofStatic(
        "Part",
        type,
        new Profile(),
        code -> {
          Emitter emitter = new Emitter(code, loops);
          captures.receive(emitter);
          Bodies.write(emitter, term, type.returnType());
        });
  }

  /** Code that stays general, and adds what it sees to a profile. */
  static Unit generalUnit(
      LoopWriter loops, Term term, Captures captures, MethodType type, Profile profile) {
    return Unit.ofStatic(
        "General", type, profile, code -> writeGeneral(loops, code, term, captures, type));
  }

  static void writeGeneral(
      LoopWriter loops, Code code, Term term, Captures captures, MethodType type) {
    Emitter emitter = new Emitter(code, loops);
    captures.receive(emitter);
    emitter.returnValue(term, type.returnType());
  }

  public static Unit closureUnit(LoopWriter loops, Lambda lambda, Captures captures) {
    Unit.Member apply =
        new Unit.Member(
            "apply",
            MethodType.genericMethodType(1),
            code -> {
              Emitter emitter = new Emitter(code, loops);
              captures.unpack(emitter);
              Bodies.write(
                  emitter, emitter.enter(lambda, new Value.Local(Type.OBJECT, 1)), Object.class);
            });
    return Unit.ofInstance(Unit.HOME, "Step", Closure.Step.class, List.of(apply));
  }

  private static MethodHandle maker(Unit closure, MethodType type) {
    Object function = closure.instantiate(Unit.HOME);
    return type.parameterCount() == 0
        ? MethodHandles.constant(Object.class, function)
        : Handles.find(Closure.class, "bind", Object[].class)
            .bindTo(function)
            .asCollector(Object[].class, type.parameterCount())
            .asType(type);
  }

  private static final class Part implements Linker {
    private final Supplier<Unit> generator;
    private final Function<Unit, MethodHandle> entry;
    private @Nullable CallSite site;

    Part(Supplier<Unit> generator, Function<Unit, MethodHandle> entry) {
      this.generator = generator;
      this.entry = entry;
    }

    @Override
    public synchronized CallSite link(MethodType type) {
      if (site == null) {
        site = new ConstantCallSite(entry.apply(generator.get()));
      }
      return site;
    }

    @Override
    public List<Unit> units() {
      return List.of(generator.get());
    }
  }
}
