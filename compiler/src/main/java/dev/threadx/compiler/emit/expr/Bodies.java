package dev.threadx.compiler.emit.expr;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.DryRun;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Terms;
import java.lang.invoke.MethodType;

/**
 * Writes the body of a method that gives a term's value, with a {@link Tier} if it can gain by one.
 */
public final class Bodies {
  /** In terms. Each guard costs a walk over all that follows it. */
  private static final int LARGEST_SPECIALIZED = 4000;

  private Bodies() {}

  public static void write(Emitter emitter, Term term, Class<?> result) {
    Code code = emitter.code;
    if (Terms.size(term) <= LARGEST_SPECIALIZED
        && DryRun.findsDynamicSite(code, dry -> emitter.copyFor(dry).push(term))) {
      Captures captures = Captures.of(emitter, Terms.freeVariables(term));
      MethodType type = captures.methodType(result.isPrimitive() ? result : Object.class);
      Tier tier =
          new Tier(
              code.profile(),
              type,
              (own, guesses) ->
                  guesses
                      ? specialized(emitter.loops, own, term, captures, type)
                      : Parts.generalUnit(emitter.loops, term, captures, type, own.profile));
      code.note(
          "some types are unknown: probes learn them, and after "
              + Tier.WARM
              + " calls or elements the code is written again for those types");
      tier.handOverIfWarm(code, () -> captures.push(emitter), result);
      captures.push(emitter);
      code.callTemporary(
          type, general -> Parts.writeGeneral(emitter.loops, general, term, captures, type));
      if (!result.isPrimitive()) {
        code.cast(result);
      }
      code.returnAs(result);
    } else {
      emitter.returnValue(term, result);
    }
  }

  private static Unit specialized(
      LoopWriter loops, Tier tier, Term term, Captures captures, MethodType type) {
    Class<?> result = type.returnType();
    return Unit.ofStatic(
        "Specialized",
        type,
        tier.profile,
        code -> {
          Emitter emitter = new Emitter(code, loops);
          captures.receive(emitter);
          emitter.speculate(
              tier,
              term,
              escaped -> {
                Values.convert(code, escaped, result);
                code.returnAs(result);
              },
              () -> emitter.returnValue(term, result));
        });
  }
}
