package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Profile;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.Seen;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.adapt.Plain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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

  private static final Set<Class<?>> SCALARS =
      Set.of(Integer.class, Long.class, Double.class, Boolean.class, String.class);
  private static final int MOST_PATHS = 32;

  /** What the profile saw at all the places that read one path. */
  private static final class Read {
    final List<Object> path;
    final Set<Class<?>> maps = new HashSet<>();
    final Set<Class<?>> results = new HashSet<>();
    int reached;

    Read(List<Object> path) {
      this.path = path;
    }

    void add(List<Seen> seen) {
      reached += seen.get(0).classes().isEmpty() ? 0 : 1;
      maps.addAll(seen.get(0).classes());
      results.addAll(seen.get(2).classes());
    }
  }

  /** A path is a variable and then constant keys. The value is what {@code get} gave. */
  private final Map<List<Object>, Value> values = new HashMap<>();

  static boolean isPlainMap(Type type) {
    return type.exact() && Plain.isMap(type.java());
  }

  /** Writes the reads, at the start of the function. */
  void hoist(Emitter emitter, Speculation speculation, Term function) {
    Code code = emitter.code;
    Label miss = new Label();
    Map<List<Object>, Value> maps = new HashMap<>();
    for (Read read : repeated(emitter, function)) {
      List<Object> path = read.path;
      List<Object> parent = path.subList(0, path.size() - 1);
      Value owner =
          parent.size() == 1 ? emitter.operand((Variable) path.get(0)) : values.get(parent);
      if (owner != null && owner.type().isReference() && values.size() < MOST_PATHS) {
        Type plain = Type.exactly(read.maps.iterator().next());
        Value map = maps.computeIfAbsent(parent, unused -> Guards.guard(code, owner, plain, miss));
        Value value = read(code, map, path.get(path.size() - 1), emitter.invariants.of(path));
        // The profile knows nothing of a key where its read is not reached, so this is tried once.
        if (speculation.tier.isFirst()
            && read.results.size() == 1
            && SCALARS.containsAll(read.results)) {
          value =
              Values.unbox(
                  code,
                  Guards.guard(code, value, Type.exactly(read.results.iterator().next()), miss));
        }
        values.put(path, value);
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

  private static Value read(Code code, Value map, Object key, Value.@Nullable Local kept) {
    Label known = new Label();
    if (kept != null) {
      Branches.jumpIfSame(code, kept, null, false, known);
    }
    Values.push(code, map, Map.class);
    code.pushObject(key, Object.class);
    code.call(Map.class, "get", Object.class);
    if (kept != null) {
      code.assign(kept);
      code.asm.visitLabel(known);
      Values.push(code, kept);
    }
    return code.store(Type.OBJECT);
  }

  static boolean readsPlainMap(Profile profile, Term read) {
    List<Class<?>> classes = profile.of((Apply) read).get(0).classes();
    return classes.size() == 1 && Plain.isMap(classes.get(0));
  }

  /** Pushes what was read before; or gives null, with nothing written. */
  @Nullable Type push(Code code, Apply apply, List<Value> args) {
    Value value = values.isEmpty() ? null : values.get(path(apply));
    if (value == null) {
      return null;
    }
    Type type = Values.push(code, value);
    return type.present()
        ? type
        : Reads.orAbsent(code, apply, args.get(0), args.get(1), new Label());
  }

  /**
   * Call this on writing anything that may run user code. All that is written later comes after it.
   */
  void forget() {
    values.clear();
  }

  /** The paths that are worth reading first, shorter ones before longer. */
  private static List<Read> repeated(Emitter emitter, Term function) {
    Set<Variable> free = Set.copyOf(Terms.freeVariables(function));
    Map<List<Object>, Read> reads = new LinkedHashMap<>();
    Terms.walk(
        function,
        term -> {
          List<Object> path = path(term);
          if (path.size() > 1 && free.contains((Variable) path.get(0))) {
            reads.computeIfAbsent(path, Read::new).add(emitter.code.profile().of((Apply) term));
          }
        });
    return reads.values().stream()
        .filter(read -> read.reached > 1 || emitter.invariants.of(read.path) != null)
        .filter(read -> read.maps.size() == 1 && read.maps.stream().allMatch(Plain::isMap))
        .sorted(Comparator.comparingInt(read -> read.path.size()))
        .toList();
  }

  /** Empty if the term is no path. */
  static List<Object> path(Term term) {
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
