package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.DUP2;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.expr.Guessing;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;

/** Writes the stages of one loop, each around the code of the next. LazyCursor is their meaning. */
final class Stages {
  private static final Value ZERO = new Known(0L);
  private static final Set<StageKind> ONE_FOR_ONE = EnumSet.of(StageKind.ZIP, StageKind.ENUMERATE);

  private final FusedLoop loop;
  private final Emitter emitter;
  private final Code code;
  private final List<Stage> stages;

  private final Feed source;
  private final Runnable exit;
  private final Consumer<Value> sink;
  private final Local[] counters;
  private final Feed[] others;

  /** Writes the code that sets the stages up, before the loop. {@code exit} ends the loop. */
  Stages(
      FusedLoop loop,
      Term.Loop term,
      Feed source,
      List<Feed> zipped,
      Runnable exit,
      Consumer<Value> sink) {
    this.loop = loop;
    this.emitter = loop.emitter;
    this.code = emitter.code;
    this.stages = term.stages();

    this.exit = exit;
    this.source = source;
    this.sink = sink;
    counters = new Local[stages.size()];
    others = new Feed[stages.size()];
    Iterator<Feed> sides = zipped.iterator();
    for (int i = 0; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      switch (stage.kind()) {
        case TAKE, SKIP -> {
          Values.convert(code, emitter.push(stage.argument()), long.class);
          counters[i] = code.store(Type.LONG);
          if (stage.kind() == StageKind.TAKE) {
            exitAtZero(counters[i]);
          }
        }
        case SKIP_WHILE, ENUMERATE -> counters[i] = Values.counter(code, 0L);
        case ZIP -> others[i] = sides.next();
        default -> {}
      }
    }
  }

  /** Writes the stages from {@code index} on. The code falls through when the element is done. */
  void write(int index, Value... arguments) {
    Value element = arguments[0];
    loop.checkSize();
    if (index == stages.size()) {
      sink.accept(element);
      return;
    }
    Stage stage = stages.get(index);
    Consumer<Value> rest = value -> write(index + 1, value);
    Term argument =
        stage.kind().takesFunction()
            ? emitter.enter(stage.function(), arguments)
            : stage.argument();
    Guessing guessing = loop.guessing;
    Local counter = counters[index];
    Label pass = new Label();
    Label drop = new Label();
    switch (stage.kind()) {
      case SELECT -> guessing.select(argument, drop, rest);
      case FLAT_MAP -> loop.each(argument, stage.site(), drop, rest);
      case TAKE_WHILE -> {
        guessing.jump(argument, true, pass);
        exit.run();
        code.asm.visitLabel(pass);
        rest.accept(element);
      }
      case SKIP_WHILE -> {
        Primitives.compare(code, Comparison.NE, counter, ZERO, true, pass);
        guessing.jump(argument, true, drop);
        Values.increase(code, counter, new Known(1L));
        code.asm.visitLabel(pass);
        rest.accept(element);
      }
      case TAKE -> {
        rest.accept(element);
        Values.increase(code, counter, new Known(-1L));
        exitAtZero(counter);
      }
      case SKIP -> {
        Primitives.compare(code, Comparison.EQ, counter, ZERO, true, pass);
        Values.increase(code, counter, new Known(-1L));
        code.asm.visitJumpInsn(GOTO, drop);
        code.asm.visitLabel(pass);
        rest.accept(element);
      }
      case ZIP -> {
        Label exhausted = new Label();
        emitter.mayHaveEffects();
        write(index + 1, element, nextOfOther(index, exhausted));
        code.asm.visitJumpInsn(GOTO, drop);
        code.asm.visitLabel(exhausted);
        exit.run();
      }
      case ENUMERATE -> {
        Values.push(code, counter);
        code.asm.visitInsn(DUP2);
        code.call(Numbers.class, "wideness", long.class);
        Value number = code.store(Type.WHOLE);
        Values.increase(code, counter, new Known(1L));
        write(index + 1, number, element);
      }
      default -> throw new AssertionError("The optimiser leaves no " + stage.kind().text());
    }
    code.asm.visitLabel(drop);
  }

  /**
   * While no stage has dropped or added an element, one index serves both sides. The JIT needs
   * that.
   */
  private Value nextOfOther(int index, Label exhausted) {
    boolean inStep =
        stages.stream()
            .limit(index)
            .allMatch(
                stage ->
                    ONE_FOR_ONE.contains(stage.kind())
                        || (stage.kind() == StageKind.SELECT
                            && !Terms.any(stage.argument(), Terms.SKIP::equals)));
    return inStep
            && source instanceof Feed.Indexed leader
            && others[index] instanceof Feed.Indexed other
        ? other.beside(code, leader, exhausted)
        : others[index].next(code, exhausted);
  }

  private void exitAtZero(Local counter) {
    Label more = new Label();
    Primitives.compare(code, Comparison.NE, counter, ZERO, true, more);
    exit.run();
    code.asm.visitLabel(more);
  }
}
