package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.GETFIELD;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.PUTFIELD;
import static net.bytebuddy.jar.asm.Type.getInternalName;

import dev.threadx.compiler.emit.Value.Local;
import dev.threadx.compiler.library.Lazy;
import dev.threadx.compiler.link.Handles;
import dev.threadx.compiler.plan.Term.Loop;
import dev.threadx.compiler.value.Cursor;
import dev.threadx.compiler.value.Marker;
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
    specialized =
        captures.methodType(Object.class).appendParameterTypes(Object.class, Object.class);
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
    return source -> open(values, source);
  }

  private @Nullable Cursor open(@Nullable Object[] values, Object source) {
    SourceKind kind = SourceKind.of(source.getClass());
    if (kind != SourceKind.LIST && !kind.type.isArray()) {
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
                    source instanceof List<?> list ? list.size() : Array.getLength(source)))
        .orElse(null);
  }

  private Optional<Unit> generate(SourceKind kind) {
    Unit.Member apply =
        new Unit.Member("apply", MethodType.genericMethodType(1), code -> writeGeneral(code, kind));
    try {
      return Optional.of(Unit.ofInstance(Unit.HOME, "Lazy", Puller.class, List.of(apply)));
    } catch (FusedLoop.TooLarge e) {
      return Optional.empty();
    }
  }

  private void writeGeneral(Code code, SourceKind kind) {
    Local self = new Local(Type.OBJECT, 0);
    Local source = new Local(Type.OBJECT, 1);
    boolean dynamic =
        DryRun.findsDynamicSite(
            code,
            dry -> {
              FusedLoop fused = new FusedLoop(dry, Map.of(), false, null, outermost -> {});
              captures.unpack(fused.emitter);
              pull(fused, kind, self, source);
            });
    Tier tier =
        new Tier(
            code.profile(),
            specialized,
            (own, guesses) -> specialize(own.profile, guesses ? own : null, kind));
    FusedLoop fused =
        new FusedLoop(
            code, Map.of(), false, null, dynamic ? outermost -> tier.count(code) : outermost -> {});
    captures.unpack(fused.emitter);
    if (dynamic) {
      tier.handOverIfWarm(
          code,
          () -> {
            captures.push(fused.emitter);
            Values.push(code, self);
            Values.push(code, source);
          },
          Object.class);
    }
    pull(fused, kind, self, source);
  }

  private Unit specialize(Profile profile, @Nullable Tier guesses, SourceKind kind) {
    return Unit.ofStatic(
        "SpecializedLazy",
        specialized,
        profile,
        code -> {
          int last = code.mark() - 1;
          FusedLoop fused = new FusedLoop(code, Map.of(), false, guesses, outermost -> {});
          captures.receive(fused.emitter);
          pull(fused, kind, new Local(Type.OBJECT, last - 1), new Local(Type.OBJECT, last));
        });
  }

  private void pull(FusedLoop fused, SourceKind kind, Local self, Local source) {
    Code code = fused.emitter.code;
    Values.push(code, source, kind.type);
    Local sequence = code.store(Type.declared(kind.type));
    Feed feed =
        new Feed.Indexed(kind, sequence, field(code, self, "size"), field(code, self, "index"));
    fused.goRound(
        loop,
        feed,
        List.of(),
        element -> {
          put(code, self, "index", int.class, feed.count());
          give(code, self, element);
        });
    code.pushObject(Marker.SKIP, Object.class);
    code.returnAs(Object.class);
    fused.checkSize();
  }

  private static void give(Code code, Local self, Value element) {
    Type type = element.type();
    if (!type.isNumber()) {
      Values.push(code, element, Object.class);
    } else if (type.isWhole()) {
      put(code, self, "whole", long.class, element);
      if (element instanceof Local local && type.isTagged()) {
        Label narrow = new Label();
        code.load(int.class, local.slot() + 2);
        code.asm.visitJumpInsn(IFEQ, narrow);
        code.pushObject(Puller.Unboxed.LONG, Object.class);
        code.returnAs(Object.class);
        code.asm.visitLabel(narrow);
      }
      code.pushObject(
          type.java() == long.class ? Puller.Unboxed.LONG : Puller.Unboxed.INTEGER, Object.class);
    } else {
      put(code, self, "real", double.class, element);
      code.pushObject(Puller.Unboxed.DOUBLE, Object.class);
    }
    code.returnAs(Object.class);
  }

  private static void put(Code code, Local self, String field, Class<?> type, Value value) {
    Values.push(code, self, Puller.class);
    Values.push(code, value, type);
    code.asm.visitFieldInsn(
        PUTFIELD, getInternalName(Puller.class), field, type.descriptorString());
  }

  private static Local field(Code code, Local self, String name) {
    Values.push(code, self, Puller.class);
    code.asm.visitFieldInsn(GETFIELD, getInternalName(Puller.class), name, "I");
    return code.store(Type.INT);
  }
}
