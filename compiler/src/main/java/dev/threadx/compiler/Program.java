package dev.threadx.compiler;

import dev.threadx.compiler.emit.Generator;
import dev.threadx.compiler.emit.jvm.Closure;
import dev.threadx.compiler.interpret.Interpreter;
import dev.threadx.compiler.interpret.Interpreter.CompiledLoop;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function that is interpreted while it is cold. A loop over a large source does not wait. */
final class Program implements Interpreter.Handover {
  /** The calls and elements after which code is taken to be worth compiling. */
  static final int HOT = 10_000;

  /** The system property for where classes cannot be generated. */
  static final String SETTING = "dev.threadx.interpret";

  static final boolean COMPILES = !Boolean.getBoolean(SETTING);

  private final Lambda function;
  private final IdentityHashMap<Loop, CompiledLoop> loops = new IdentityHashMap<>();
  private volatile Closure.@Nullable Step compiled;

  /** Racy, since a lost count only delays compiling. */
  private int work;

  Program(Lambda function) {
    this.function = function;
  }

  @Nullable Object run(@Nullable Object x, Object[] constants) {
    Closure.Step code = compiled;
    if (code == null && (!COMPILES || work++ < HOT)) {
      return new Interpreter(constants, COMPILES ? this : null).call(function, x, null);
    }
    return (code != null ? code : compile()).applyWith(new Object[] {constants}, x);
  }

  @Override
  public @Nullable CompiledLoop consider(Loop loop, @Nullable Object source) {
    long size = Sequences.sizeHint(source);
    if (size < HOT && work < HOT) {
      work += (int) size;
      return null;
    }
    synchronized (this) {
      return loops.computeIfAbsent(loop, Program::compile);
    }
  }

  private synchronized Closure.Step compile() {
    Closure.Step code = compiled;
    if (code == null) {
      code = Generator.closure(function, List.of());
      compiled = code;
    }
    return code;
  }

  private static CompiledLoop compile(Loop loop) {
    List<Variable> free = Terms.freeVariables(loop);
    Closure.Step code = Generator.closure(new Lambda(List.of(new Variable()), loop, 0), free);
    return (variables, constants) -> {
      @Nullable Object[] captured = new Object[free.size() + 1];
      for (int i = 0; i < free.size(); i++) {
        captured[i] = variables.apply(free.get(i));
      }
      captured[free.size()] = constants;
      return code.applyWith(captured, null);
    };
  }
}
