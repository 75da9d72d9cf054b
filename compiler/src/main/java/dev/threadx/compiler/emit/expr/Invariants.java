package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.ACONST_NULL;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what an inner loop reads from a map outside it, from one element to the next. The locals
 * are cleared as the code runs, wherever user code may; null means that the key must be read.
 */
public final class Invariants {
  private static final int MOST_PATHS = 4;

  private final Code code;
  private Map<List<Object>, Local> kept = new LinkedHashMap<>();

  Invariants(Code code) {
    this.code = code;
  }

  /** Runs {@code writer}, which writes the loop. Its source must run no user code. */
  public void around(Loop loop, Runnable writer) {
    Map<List<Object>, Local> outer = kept;
    kept = new LinkedHashMap<>(outer);
    Set<Variable> free = Set.copyOf(Terms.freeVariables(loop));
    Terms.walk(
        loop,
        term -> {
          List<Object> path = HoistedReads.path(term);
          if (path.size() == 2
              && free.contains((Variable) path.get(0))
              && !kept.containsKey(path)
              && kept.size() < MOST_PATHS
              && HoistedReads.readsPlainMap(code.profile(), term)) {
            code.asm.visitInsn(ACONST_NULL);
            kept.put(path, code.store(Type.OBJECT));
          }
        });
    writer.run();
    kept = outer;
  }

  /** Runs {@code writer}, which writes code that may run user code anywhere. */
  public void without(Runnable writer) {
    Map<List<Object>, Local> outer = kept;
    clear();
    kept = Map.of();
    writer.run();
    kept = outer;
  }

  @Nullable Local of(List<Object> path) {
    return kept.get(path);
  }

  void clear() {
    for (Local local : kept.values()) {
      code.asm.visitInsn(ACONST_NULL);
      code.assign(local);
    }
  }
}
