package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.AALOAD;
import static net.bytebuddy.jar.asm.Opcodes.ACONST_NULL;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IFNONNULL;

import dev.threadx.compiler.emit.expr.Captures;
import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.DryRun;
import dev.threadx.compiler.emit.jvm.Profile;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.jvm.TooLarge;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.emit.type.Visibility;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * The method of a loop with a fold, for sequences of given kinds.
 *
 * <p>Where the elements' types are unknown it has a {@link Tier}, and does not wait for its next
 * call to use it: between two elements it hands its locals to the specialised method, which has the
 * same ones there and goes on from that element.
 */
final class LoopMethod {
  private final Loop loop;
  private final Fold fold;
  private final Map<Variable, SourceKind> kinds;
  private final Captures captures;
  private final MethodType type;

  /** The type of the specialised method: its last parameter is the locals, or null to start. */
  private final MethodType resuming;

  private final Profile profile;

  LoopMethod(
      Loop loop,
      Map<Variable, SourceKind> kinds,
      Captures captures,
      MethodType type,
      Profile profile) {
    this.profile = profile;
    this.loop = loop;
    this.fold = Objects.requireNonNull(loop.fold());
    this.kinds = kinds;
    this.captures = captures;
    this.type = type;
    this.resuming = type.appendParameterTypes(Object[].class);
  }

  Unit generate() {
    try {
      return Unit.ofStatic("Loop", type, profile, this::writeGeneral);
    } catch (TooLarge e) {
      return Unit.ofStatic(
          "Loop", type, profile, code -> new Writer(code, Role.COMPACT, null).write());
    }
  }

  private void writeGeneral(Code code) {
    boolean dynamic =
        DryRun.findsDynamicSite(code, dry -> new Writer(dry, Role.ALONE, null).write());
    new Writer(
            code,
            dynamic ? Role.HANDS_OVER : Role.ALONE,
            new Tier(profile, resuming, this::specialized))
        .write();
  }

  private Unit specialized(Tier tier, boolean guesses) {
    return Unit.ofStatic(
        "SpecializedLoop",
        resuming,
        profile,
        code ->
            new Writer(code, guesses ? Role.TAKES_OVER : Role.TAKES_OVER_FOR_GOOD, tier).write());
  }

  private enum Role {
    ALONE,
    /** Alone, since the loop has no room for more. */
    COMPACT,
    HANDS_OVER,
    TAKES_OVER,
    /** With no guesses, since the loop has no room for them. */
    TAKES_OVER_FOR_GOOD
  }

  /** Writes one version of the method. */
  private final class Writer implements FusedLoop.Hooks {
    private final Code code;
    private final boolean compact;
    private final @Nullable Tier next;
    private final @Nullable Tier guesses;
    private final boolean resumes;
    private final FusedLoop fused;
    private final Label resume = new Label();
    private final Label top = new Label();
    private int firstLocal;
    private List<Local> state = List.of();
    private @Nullable Ending total;

    Writer(Code code, Role role, @Nullable Tier tier) {
      this.code = code;
      this.compact = role == Role.COMPACT;
      this.next = role == Role.HANDS_OVER ? tier : null;
      this.guesses = role == Role.TAKES_OVER ? tier : null;
      this.resumes = role == Role.TAKES_OVER || role == Role.TAKES_OVER_FOR_GOOD;
      this.fused = new FusedLoop(code, kinds, compact, guesses, this);
    }

    void write() {
      Emitter emitter = fused.emitter;
      Local handed = new Local(Type.declared(Object[].class), code.mark() - 1);
      captures.receive(emitter);
      kinds.forEach(
          (variable, kind) -> {
            if (kind.type.isArray() && emitter.operand(variable) instanceof Local array) {
              emitter.bind(variable, new Local(Type.exactly(kind.type), array.slot()));
            }
          });
      if (next != null) {
        handOverIfWarm(next, () -> code.asm.visitInsn(ACONST_NULL));
      } else if (resumes) {
        Values.push(code, handed);
        code.asm.visitJumpInsn(IFNONNULL, resume);
      }
      firstLocal = code.mark();
      boolean few =
          Objects.requireNonNull(kinds.get(loop.source())).backing().isIndexed()
              && loop.stages().stream().noneMatch(stage -> stage.kind() == StageKind.FLAT_MAP);
      Ending sink = Ending.of(fused, fold, compact, few);
      total = sink;
      fused.write(loop, sink::add);
      Values.convert(code, sink.finish(), type.returnType());
      code.returnAs(type.returnType());
      fused.checkSize();
      if (resumes) {
        code.asm.visitLabel(resume);
        for (int i = 0; i < state.size(); i++) {
          Values.push(code, handed);
          code.pushInt(i);
          code.asm.visitInsn(AALOAD);
          Type local = state.get(i).type();
          Values.convert(
              code, Type.OBJECT, Visibility.canName(local.java()) ? local.java() : Object.class);
          code.assign(state.get(i));
        }
        code.asm.visitJumpInsn(GOTO, top);
      }
    }

    @Override
    public void beforeLoop(Feed source, List<Feed> zipped) {
      String way =
          total instanceof Accumulator sole
              ? Kernels.write(fused.emitter, loop, source, zipped, sole)
              : "a plain loop";
      code.note("  over " + Objects.requireNonNull(kinds.get(loop.source())).phrase + ": " + way);
      state = code.localsFrom(firstLocal);
      code.asm.visitLabel(top);
    }

    @Override
    public void between(boolean outermost) {
      Runnable pushLocals =
          () ->
              Values.pushArray(
                  code, state.size(), i -> Values.push(code, state.get(i), Object.class));
      if (next != null && outermost) {
        handOverIfWarm(next, pushLocals);
      } else if (next != null) {
        next.count(code);
      } else if (guesses != null && outermost) {
        guesses.handOverIfReplaced(code, arguments(pushLocals), type.returnType());
      }
    }

    @Override
    public void afterLoop() {
      Objects.requireNonNull(total).box();
    }

    private void handOverIfWarm(Tier tier, Runnable pushLocals) {
      tier.handOverIfWarm(code, arguments(pushLocals), type.returnType());
    }

    private Runnable arguments(Runnable pushLocals) {
      return () -> {
        captures.push(fused.emitter);
        pushLocals.run();
      };
    }
  }
}
