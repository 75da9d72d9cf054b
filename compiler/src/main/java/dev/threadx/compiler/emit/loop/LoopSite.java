package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.emit.expr.Captures;
import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.expr.Parts;
import dev.threadx.compiler.emit.jvm.Linker;
import dev.threadx.compiler.emit.jvm.Profile;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.InlineCache;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Probe;
import dev.threadx.compiler.link.Seen;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.sequence.Range;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * The call of a fused loop. It is an inline cache on the classes of the sources, and generates the
 * loop for a kind of source when it first meets one.
 */
final class LoopSite extends Operation implements Linker {
  private final Loop loop;
  private final Captures captures;
  private final int sources;
  private final MethodType type;
  private final Profile profile;

  /** By the kinds of the sources. That for a stream which pushes has none. */
  private final Map<List<SourceKind>, Version> versions = new ConcurrentHashMap<>();

  private record Version(MethodHandle direct, MethodHandle spreading) {}

  /**
   * The first {@code sources} captures are the loop's source, the other sides of its zips, and the
   * columns that it reads by its element.
   */
  private LoopSite(Loop loop, Captures captures, int sources, Profile profile) {
    super("loop", 0);
    this.profile = profile;
    this.loop = loop;
    this.captures = captures;
    this.sources = sources;
    this.type = captures.methodType(loop);
  }

  static Type push(Emitter emitter, Loop written) {
    List<Variable> variables = new ArrayList<>();
    Term source = name(emitter, written.source(), variables);
    List<Stage> stages = new ArrayList<>();
    for (Stage stage : written.stages()) {
      stages.add(
          stage.kind() == StageKind.ZIP
              ? stage.with(name(emitter, stage.argument(), variables))
              : stage);
    }
    if (!stages.isEmpty() && emitter.operand(source).type().java().isAssignableFrom(Range.class)) {
      stages.set(0, Columns.named(stages.get(0), column -> name(emitter, column, variables)));
    }
    Loop loop =
        new Loop(
            source, stages, written.fold(), written.site(), written.locates(), written.budget());
    int sources = variables.size();
    Terms.freeVariables(loop).stream().filter(v -> !variables.contains(v)).forEach(variables::add);
    Captures captures = Captures.of(emitter, variables);
    Linker site =
        emitter
            .code
            .profile()
            .part(
                written,
                captures.types(),
                () -> new LoopSite(loop, captures, sources, emitter.code.profile()));
    emitter.code.note("fused into one loop: " + names(loop));
    return captures.call(emitter, "loop", captures.methodType(loop), site);
  }

  /** The stages and the fold, as they were written. */
  static String names(Loop loop) {
    StringJoiner names = new StringJoiner(", ");
    Fold fold = loop.fold();
    addNames(loop, names);
    return (fold == null ? names : names.add(fold.name())).toString();
  }

  private static void addNames(Loop loop, StringJoiner names) {
    for (Stage stage : loop.stages()) {
      if (!stage.name().isEmpty()) {
        names.add(stage.name());
      }
      Term body = stage.kind() == StageKind.FLAT_MAP ? stage.function().body() : Terms.NULL;
      if ((body instanceof Block block ? block.result() : body) instanceof Loop inner
          && !inner.locates()) {
        addNames(inner, names);
      }
    }
  }

  private static Variable name(Emitter emitter, Term source, List<Variable> variables) {
    Variable variable = new Variable();
    emitter.bind(variable, emitter.operand(source));
    variables.add(variable);
    return variable;
  }

  @Override
  public CallSite link(MethodType siteType) {
    List<@Nullable Class<?>> known = new ArrayList<>();
    for (int i = 0; i < type.parameterCount(); i++) {
      known.add(i < sources ? captures.types().get(i).certainClass() : Object.class);
    }
    return new InlineCache(
        siteType, new Probe(this, known, List.of(profile.ofSource(loop.site()), new Seen())));
  }

  @Override
  public List<Unit> units() {
    List<Unit> units = new ArrayList<>();
    boolean ofPiece = Objects.requireNonNull(loop.fold()).kind() == FoldKind.PIECE_SUM;
    for (SourceKind likely : SourceKind.candidates(captures.types().get(0))) {
      SourceKind kind = ofPiece ? likely.window() : likely;
      List<SourceKind> kinds = new ArrayList<>(Collections.nCopies(sources, kind));
      for (int i = 1; i < sources; i++) {
        Class<?> certain = captures.types().get(i).certainClass();
        kinds.set(
            i,
            certain != null
                ? SourceKind.of(certain)
                : kind.type.getSuperclass() == Range.class ? SourceKind.INTS : kind);
      }
      units.add(generate(kinds));
    }
    return units;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    try {
      return (Object) version(classesOf(args)).spreading.invokeExact(args);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    return new Target(version(classes).direct);
  }

  private Version version(List<Class<?>> classes) {
    boolean pushed = BaseStream.class.isAssignableFrom(classes.get(0)) && loop.layout().isPushed();
    return versions.computeIfAbsent(
        classes.stream().limit(pushed ? 0 : sources).map(SourceKind::of).toList(),
        kinds -> {
          Unit unit =
              pushed
                  ? Parts.staticUnit(Loops.WRITER, LazyLoops.pushed(loop), captures, type)
                  : generate(kinds);
          MethodHandle direct = unit.staticMethod(type);
          return new Version(
              direct,
              direct.asType(type.generic()).asSpreader(Object[].class, type.parameterCount()));
        });
  }

  private Unit generate(List<SourceKind> kinds) {
    Map<Variable, SourceKind> byVariable = new HashMap<>();
    for (int i = 0; i < sources; i++) {
      byVariable.put(captures.variables().get(i), kinds.get(i));
    }
    return new LoopMethod(loop, byVariable, captures, type, profile.inner()).generate();
  }
}
