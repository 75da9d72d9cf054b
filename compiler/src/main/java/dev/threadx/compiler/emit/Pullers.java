package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.GETFIELD;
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
    Tier tier = new Tier(code.profile(), specialized, own -> specialize(own, kind));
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

  private Unit specialize(Tier tier, SourceKind kind) {
    return FusedLoop.guessingIfRoom(
        tier,
        guesses ->
            Unit.ofStatic(
                "SpecializedLazy",
                specialized,
                tier.profile,
                code -> {
                  int last = code.mark() - 1;
                  FusedLoop fused = new FusedLoop(code, Map.of(), false, guesses, outermost -> {});
                  captures.receive(fused.emitter);
                  pull(fused, kind, new Local(Type.OBJECT, last - 1), new Local(Type.OBJECT, last));
                }));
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
          Values.push(code, self, Puller.class);
          Values.push(code, feed.count());
          code.asm.visitFieldInsn(PUTFIELD, getInternalName(Puller.class), "index", "I");
          Values.push(code, element, Object.class);
          code.returnAs(Object.class);
        });
    code.pushObject(Marker.SKIP, Object.class);
    code.returnAs(Object.class);
    fused.checkSize();
  }

  private static Local field(Code code, Local self, String name) {
    Values.push(code, self, Puller.class);
    code.asm.visitFieldInsn(GETFIELD, getInternalName(Puller.class), name, "I");
    return code.store(Type.INT);
  }
}
