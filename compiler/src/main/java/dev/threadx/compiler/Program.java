package dev.threadx.compiler;

import dev.threadx.compiler.emit.Generator;
import dev.threadx.compiler.emit.jvm.Closure;
import dev.threadx.compiler.emit.jvm.Shared;
import dev.threadx.compiler.interpret.Interpreter;
import dev.threadx.compiler.interpret.Interpreter.CompiledLoop;
import dev.threadx.compiler.rules.IndexedMatch;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function with supplied constants, which is interpreted while it is cold. A loop over a large
 * source does not wait.
 */
final class Program implements Interpreter.Handover {
  /** The calls and elements after which code is taken to be worth compiling. */
  static final int HOT = 10_000;

  /** Interpreting this many elements takes longer than loading the generator. */
  private static final int WORTH_WAITING = 500_000;

  private final Lambda function;
  private final Class<?> type;
  private final @Nullable String name;
  private final IdentityHashMap<Loop, CompiledLoop> loops = new IdentityHashMap<>();
  private volatile @Nullable Shared compiled;

  /** Racy, since a lost count only delays compiling. */
  private long work;

  /** The function was lowered for the interface {@code type}. */
  Program(Lambda function, Class<?> type, @Nullable String name) {
    this.function = IndexedMatch.in(function, RuleCode.INSTANCE);
    this.type = type;
    this.name = name;
  }

  @Nullable Object interpret(@Nullable Object x, @Nullable Object y, Object[] constants) {
    work++;
    return new Interpreter(constants, Compiling.ALLOWED ? this : null).call(function, x, y);
  }

  /** Its class, if it has one or has earned one. */
  @Nullable Shared compiledIfHot() {
    Shared code = compiled;
    return code != null || work < HOT || !Compiling.isReady(type) ? code : compile();
  }

  Shared compiled() {
    Shared code = compiled;
    return code != null ? code : compile();
  }

  @Override
  public @Nullable CompiledLoop consider(Loop loop, @Nullable Object source) {
    long size = Sequences.sizeHint(source);
    if (size < WORTH_WAITING && (Math.max(size, work) < HOT || !Compiling.isReady())) {
      work += size;
      return null;
    }
    synchronized (this) {
      return loops.computeIfAbsent(loop, Program::compile);
    }
  }

  private synchronized Shared compile() {
    Shared code = compiled;
    if (code == null) {
      code = Generator.share(function, type, name);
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
