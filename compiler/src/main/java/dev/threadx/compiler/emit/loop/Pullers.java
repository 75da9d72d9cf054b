package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.GETFIELD;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFNE;
import static net.bytebuddy.jar.asm.Opcodes.PUTFIELD;
import static net.bytebuddy.jar.asm.Type.getInternalName;

import dev.threadx.compiler.emit.expr.Captures;
import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Linker;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Profile;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.jvm.TooLarge;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.library.stage.Lazy;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.sequence.Cursor;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/** Generates a {@link Puller} for each kind of source that one lazy loop meets. */
final class Pullers implements Linker {
  private final Loop loop;
  private final Captures captures;

  /** The type of the specialised method, which takes the captures, the puller and the source. */
  private final MethodType specialized;

  private final Map<SourceKind, Optional<Puller>> byKind = new ConcurrentHashMap<>();

  /** The loop's stages keep no state, so an index is all that a puller has to remember. */
  Pullers(Loop loop, Captures captures) {
    this.loop = loop;
    this.captures = captures;
    specialized = captures.methodType(int.class).appendParameterTypes(Object.class, Object.class);
  }

  @Override
  public CallSite link(MethodType type) {
    return new ConstantCallSite(
        Handles.find(Pullers.class, "shortcut", Object[].class)
            .bindTo(this)
            .asCollector(Object[].class, type.parameterCount())
            .asType(type));
  }

  @Override
  public List<Unit> units() {
    return generate(SourceKind.LIST).stream().toList();
  }

  Lazy.Shortcut shortcut(@Nullable Object[] values) {
    return (source, budget) -> open(values, source, budget);
  }

  private @Nullable Cursor open(@Nullable Object[] values, Object source, Budget budget) {
    SourceKind kind = SourceKind.of(source.getClass());
    if (!kind.isIndexed()) {
      return null;
    }
    return byKind
        .computeIfAbsent(
            kind, unused -> generate(kind).map(unit -> (Puller) unit.instantiate(Unit.HOME)))
        .map(
            puller ->
                puller.open(
                    values,
                    source,
                    source instanceof List<?> list ? list.size() : Array.getLength(source),
                    budget))
        .orElse(null);
  }

  private Optional<Unit> generate(SourceKind kind) {
    Unit.Member pull =
        new Unit.Member(
            "pull", MethodType.methodType(int.class, Object.class), code -> writeEntry(code, kind));
    Unit.Member hasNext =
        new Unit.Member("hasNext", MethodType.methodType(boolean.class), Pullers::writeHasNext);
    Unit.Member next = new Unit.Member("next", MethodType.genericMethodType(0), Pullers::writeNext);
    try {
      return Optional.of(
          Unit.ofInstance(Unit.HOME, "Lazy", Puller.class, List.of(pull, hasNext, next)));
    } catch (TooLarge e) {
      return Optional.empty();
    }
  }

  private void writeEntry(Code code, SourceKind kind) {
    Emitter emitter = new Emitter(code, Loops.WRITER);
    captures.unpack(emitter);
    Runnable pushArguments =
        () -> {
          captures.push(emitter);
          code.load(Object.class, 0);
          code.load(Object.class, 1);
        };
    Tier tier =
        new Tier(
            code.profile(),
            specialized,
            (own, guesses) -> specialize(own.profile, guesses ? own : null, kind));
    tier.handOverIfWarm(code, pushArguments, int.class);
    pushArguments.run();
    code.callTemporary(specialized, general -> write(general, kind, null, tier));
    code.returnAs(int.class);
  }

  private Unit specialize(Profile profile, @Nullable Tier guesses, SourceKind kind) {
    return Unit.ofStatic(
        "SpecializedLazy", specialized, profile, code -> write(code, kind, guesses, null));
  }

  /** With {@code next}, it hands over to that tier as soon as it is warm. */
  private void write(Code code, SourceKind kind, @Nullable Tier guesses, @Nullable Tier next) {
    Local self = new Local(Type.OBJECT, code.mark() - 2);
    Local source = new Local(Type.OBJECT, code.mark() - 1);
    Values.push(code, source, kind.type);
    Local sequence = code.store(Type.declared(kind.type));
    Feed feed =
        new Feed.Indexed(
            kind,
            sequence,
            null,
            field(code, self, "size", int.class),
            field(code, self, "index", int.class));
    Runnable saveIndex = () -> put(code, self, "index", int.class, feed.count());
    Runnable pushArguments =
        () -> {
          saveIndex.run();
          code.loadAll(specialized);
        };
    FusedLoop fused =
        new FusedLoop(
            code,
            Map.of(),
            false,
            guesses,
            outermost -> {
              if (next != null) {
                next.handOverIfWarm(code, pushArguments, int.class);
              }
            });
    captures.receive(fused.emitter);
    fused.goRound(
        loop,
        Watch.open(code, feed, source, null, FusedLoop.hasHeavyStage(loop)),
        List.of(),
        element -> {
          saveIndex.run();
          give(code, self, element);
        });
    saveIndex.run();
    code.pushInt(Puller.CLOSED);
    code.returnAs(int.class);
    fused.checkSize();
  }

  private static void writeHasNext(Code code) {
    Label empty = new Label();
    code.load(Puller.class, 0);
    code.call(Puller.class, "isEmpty");
    code.asm.visitJumpInsn(IFNE, empty);
    code.load(Puller.class, 0);
    code.call(Puller.class, "isOpen");
    code.returnAs(boolean.class);
    code.asm.visitLabel(empty);
    code.load(Puller.class, 0);
    code.asm.visitInsn(DUP);
    code.asm.visitInsn(DUP);
    code.call(Puller.class, "beforePull");
    code.call(Puller.class, "pull", Object.class);
    code.call(Puller.class, "afterPull", int.class);
    code.returnAs(boolean.class);
  }

  private static void writeNext(Code code) {
    Local self = new Local(Type.OBJECT, 0);
    Values.push(code, self, Puller.class);
    code.call(Puller.class, "take");
    Local state = code.store(Type.INT);
    for (int number : List.of(Puller.INTEGER, Puller.LONG, Puller.DOUBLE)) {
      Label other = new Label();
      Primitives.compare(code, Comparison.NE, state, new Value.Known(number), true, other);
      Local value =
          number == Puller.DOUBLE
              ? field(code, self, "real", double.class)
              : field(code, self, "whole", long.class);
      Class<?> primitive = number == Puller.INTEGER ? int.class : value.type().java();
      Values.push(code, value, primitive);
      Values.convert(code, Type.declared(primitive), Object.class);
      code.returnAs(Object.class);
      code.asm.visitLabel(other);
    }
    Values.push(code, field(code, self, "object", Object.class));
    code.returnAs(Object.class);
  }

  private static void give(Code code, Local self, Value element) {
    Type type = element.type();
    if (!type.isNumber()) {
      put(code, self, "object", Object.class, element);
      code.pushInt(Puller.OBJECT);
    } else if (type.isWhole()) {
      put(code, self, "whole", long.class, element);
      if (element instanceof Local local && type.isTagged()) {
        // A branch, so that the JIT knows the state on the way that the data takes.
        Label narrow = new Label();
        code.load(int.class, local.slot() + 2);
        code.asm.visitJumpInsn(IFEQ, narrow);
        code.pushInt(Puller.LONG);
        code.returnAs(int.class);
        code.asm.visitLabel(narrow);
      }
      code.pushInt(type.java() == long.class ? Puller.LONG : Puller.INTEGER);
    } else {
      put(code, self, "real", double.class, element);
      code.pushInt(Puller.DOUBLE);
    }
    code.returnAs(int.class);
  }

  private static void put(Code code, Local self, String field, Class<?> type, Value value) {
    Values.push(code, self, Puller.class);
    Values.push(code, value, type);
    code.asm.visitFieldInsn(
        PUTFIELD, getInternalName(Puller.class), field, type.descriptorString());
  }

  private static Local field(Code code, Local self, String name, Class<?> type) {
    Values.push(code, self, Puller.class);
    code.asm.visitFieldInsn(GETFIELD, getInternalName(Puller.class), name, type.descriptorString());
    return code.store(Type.declared(type));
  }
}
