package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.plan.Term;
import dev.threadx.compiler.plan.Term.Apply;
import dev.threadx.compiler.plan.Term.Variable;
import dev.threadx.compiler.plan.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Reads a path that a function uses more than once at its start, and only there. That cannot be
 * told from reading it each time, so long as the maps are of classes whose {@code get} has no
 * effect and no user code has run since.
 */
final class HoistedReads {
  /** Not LinkedHashMap, whose get may reorder it, nor TreeMap, which may call a comparator. */
  private static final Set<Class<?>> PLAIN_MAPS =
      Set.of(HashMap.class, Map.of().getClass(), Map.of(1, 1).getClass());

  private static final int MOST_PATHS = 32;

  /** A path is a variable and then constant keys. The value is what {@code get} gave. */
  private final Map<List<Object>, Value> values = new HashMap<>();

  static boolean isPlainMap(Type type) {
    return type.exact() && PLAIN_MAPS.contains(type.java());
  }

  /** Writes the reads, at the start of the function. */
  void hoist(Emitter emitter, Speculation speculation, Term function) {
    Code code = emitter.code;
    Label miss = new Label();
    Map<List<Object>, Value> maps = new HashMap<>();
    for (Map.Entry<List<Object>, Class<?>> read : repeated(code.profile(), function)) {
      List<Object> path = read.getKey();
      List<Object> parent = path.subList(0, path.size() - 1);
      Value owner =
          parent.size() == 1 ? emitter.operand((Variable) path.get(0)) : values.get(parent);
      if (owner != null && owner.type().isReference() && values.size() < MOST_PATHS) {
        Type plain = Type.exactly(read.getValue());
        Values.push(
            code,
            maps.computeIfAbsent(parent, unused -> Guards.guard(code, owner, plain, miss)),
            Map.class);
        code.pushObject(path.get(path.size() - 1), Object.class);
        code.call(Map.class, "get", Object.class);
        values.put(path, code.store(Type.OBJECT));
      }
    }
    if (!values.isEmpty()) {
      Label done = new Label();
      code.asm.visitJumpInsn(GOTO, done);
      code.asm.visitLabel(miss);
      speculation.escape(function);
      code.asm.visitLabel(done);
    }
  }

  /** Pushes what was read before; or gives null, with nothing written. */
  @Nullable Type push(Code code, Apply apply, List<Value> args) {
    Value value = values.isEmpty() ? null : values.get(path(apply));
    if (value == null) {
      return null;
    }
    Values.push(code, value);
    return Reads.orAbsent(code, apply, args.get(0), args.get(1), new Label());
  }

  /**
   * Call this on writing anything that may run user code. All that is written later comes after it.
   */
  void forget() {
    values.clear();
  }

  /** The paths with the class of the map that each ends in, shorter ones first. */
  private static List<Map.Entry<List<Object>, Class<?>>> repeated(Profile profile, Term function) {
    Set<Variable> free = Set.copyOf(Terms.freeVariables(function));
    Map<List<Object>, List<Class<?>>> uses = new LinkedHashMap<>();
    Terms.walk(
        function,
        term -> {
          List<Object> path = path(term);
          if (path.size() > 1 && free.contains((Variable) path.get(0))) {
            uses.computeIfAbsent(path, unused -> new ArrayList<>())
                .addAll(profile.of((Apply) term).get(0).classes());
          }
        });
    return uses.entrySet().stream()
        .filter(use -> use.getValue().size() > 1 && Set.copyOf(use.getValue()).size() == 1)
        .filter(use -> PLAIN_MAPS.contains(use.getValue().get(0)))
        .map(use -> Map.<List<Object>, Class<?>>entry(use.getKey(), use.getValue().get(0)))
        .sorted(Comparator.comparingInt(use -> use.getKey().size()))
        .toList();
  }

  /** Empty if the term is no path. */
  private static List<Object> path(Term term) {
    if (term instanceof Variable) {
      return new ArrayList<>(List.of(term));
    }
    if (term instanceof Apply apply
        && apply.operation() instanceof ReadOp read
        && read.name() != null) {
      List<Object> path = path(apply.args().get(0));
      if (!path.isEmpty()) {
        path.add(read.name());
      }
      return path;
    }
    return List.of();
  }
}
