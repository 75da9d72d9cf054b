package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.expr.Guards;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.Seen;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Writes a small loop over a list into specialised code. A call would cost as much as going through
 * the few elements that such a list usually has.
 */
final class InlineLoop implements FusedLoop.Hooks {
  private static final int BYTES_PER_TERM = 40;
  private static final int LARGEST = 100;

  private @Nullable Ending total;

  private InlineLoop() {}

  /** Null, with nothing written, unless it has only met lists, and there is room. */
  static @Nullable Type push(Emitter emitter, Loop loop) {
    Code code = emitter.code;
    Tier tier = emitter.guesses();
    if (tier == null
        || !tier.isBold()
        || !(loop.source() instanceof Variable source)
        || !(emitter.operand(source) instanceof Local list && list.type().isReference())) {
      return null;
    }
    Seen seen = code.profile().ofSource(loop.site());
    List<Class<?>> classes = seen.classes();
    int size = Terms.size(loop);
    if (classes.isEmpty()
        || seen.isMany()
        || classes.stream().anyMatch(type -> SourceKind.of(type) != SourceKind.LIST)
        || size > LARGEST
        || !emitter.hasRoomFor(size * BYTES_PER_TERM)
        || loop.stages().stream()
            .anyMatch(
                stage -> stage.kind() == StageKind.ZIP || stage.kind() == StageKind.FLAT_MAP)) {
      return null;
    }
    Label known = new Label();
    for (Class<?> type : classes) {
      Label other = new Label();
      Guards.guard(code, list, Type.exactly(type), other);
      code.asm.visitJumpInsn(GOTO, known);
      code.asm.visitLabel(other);
    }
    emitter.escape(loop);
    code.asm.visitLabel(known);
    code.note("taken into its caller: " + LoopSite.names(loop));
    return emitter.apart(() -> new InlineLoop().write(emitter, loop, source, tier));
  }

  private Type write(Emitter emitter, Loop loop, Variable source, Tier tier) {
    FusedLoop fused = new FusedLoop(emitter, Map.of(source, SourceKind.LIST), false, tier, this);
    Ending sink = Ending.of(fused, Objects.requireNonNull(loop.fold()), false, true);
    total = sink;
    fused.write(loop, sink::add);
    return sink.finish();
  }

  @Override
  public void between(boolean outermost) {}

  @Override
  public void afterLoop() {
    Objects.requireNonNull(total).box();
  }
}
