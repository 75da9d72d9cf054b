package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IF_ICMPNE;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.emit.Value.Local;
import dev.threadx.compiler.library.StageKind;
import dev.threadx.compiler.plan.Optimizer;
import dev.threadx.compiler.plan.Term;
import dev.threadx.compiler.plan.Term.Apply;
import dev.threadx.compiler.plan.Term.Bind;
import dev.threadx.compiler.plan.Term.Block;
import dev.threadx.compiler.plan.Term.Loop;
import dev.threadx.compiler.plan.Term.Stage;
import dev.threadx.compiler.plan.Term.Variable;
import dev.threadx.compiler.value.Sequences;
import dev.threadx.compiler.value.Site;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;

/**
 * Writes the method of a fused loop: it opens and closes the sequences and goes round, {@link
 * Stages} wraps each stage round the code of the next, and an {@link Accumulator} is innermost.
 */
final class FusedLoop {
  private static final int LARGEST_METHOD = 7900;
  private static final int MOST_STAGES_UNMERGED = 64;

  /** Leaves room for the stages' own code, which cannot go to another class. */
  private static final int COMPACT_ROOM = 3000;

  final Emitter emitter;
  private final Code code;
  private final Map<Variable, SourceKind> kinds;

  /** Gives up the copies of code for each kind of inner sequence and number, to save room. */
  private final boolean compact;

  /** The iterators that are open where the next instruction goes. */
  private final List<Local> open = new ArrayList<>();

  private static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private FusedLoop(Code code, Map<Variable, SourceKind> kinds, boolean compact) {
    this.emitter = new Emitter(code, compact ? COMPACT_ROOM : LARGEST_METHOD);
    this.code = code;
    this.kinds = kinds;
    this.compact = compact;
  }

  static Unit generate(
      Loop loop, Map<Variable, SourceKind> kinds, Captures captures, MethodType type) {
    try {
      return generate(loop, kinds, captures, type, false);
    } catch (TooLarge e) {
      return generate(loop, kinds, captures, type, true);
    }
  }

  private static Unit generate(
      Loop loop,
      Map<Variable, SourceKind> kinds,
      Captures captures,
      MethodType type,
      boolean compact) {
    return Unit.ofStatic(
        "Loop",
        type,
        code -> {
          FusedLoop writer = new FusedLoop(code, kinds, compact);
          captures.receive(writer.emitter);
          SourceKind kind = Objects.requireNonNull(kinds.get((Variable) loop.source()));
          code.note("  over " + kind.phrase + ": a plain loop");
          Accumulator total =
              new Accumulator(writer.emitter, Objects.requireNonNull(loop.fold()), compact);
          writer.loop(loop, total::add);
          writer.emitter.returnValue(total.finish(), type.returnType());
          writer.checkSize();
        });
  }

  /** Sends the elements of the sequence that {@code term} gives to {@code sink}. */
  void each(Term term, Site site, Consumer<Value> sink) {
    Term sequence = term;
    if (term instanceof Block block
        && block.statements().stream().allMatch(Bind.class::isInstance)
        && !emitter.isFull()) {
      sequence = Blocks.statements(emitter, block, unused -> {});
    }
    if (sequence instanceof Loop inner && !inner.locates() && !emitter.isFull()) {
      code.note("  and inside its flatMap: " + LoopSite.names(inner));
      loop(inner, sink);
    } else {
      Variable source = new Variable();
      emitter.bind(source, emitter.operand(sequence));
      loop(new Loop(source, List.of(), null, site, false), sink);
    }
  }

  /** Returns code that closes what was opened since now, and goes to {@code target}. */
  Runnable exit(Label target) {
    int depth = open.size();
    return () -> {
      for (int i = open.size() - 1; i >= depth; i--) {
        close(open.get(i));
      }
      code.asm.visitJumpInsn(GOTO, target);
    };
  }

  /** Writes one copy of the loop for each kind that its source may be of. */
  private void loop(Loop written, Consumer<Value> sink) {
    if (!compact && written.stages().size() > MOST_STAGES_UNMERGED) {
      throw new TooLarge();
    }
    Loop loop = compact ? Optimizer.mergeStages(written) : written;
    Value source = emitter.operand(loop.source());
    List<SourceKind> candidates = candidates(loop.source(), source, !compact);
    Value kind = source;
    if (candidates.size() > 1) {
      Apply classify = new Apply(SourceKind.CLASSIFY, List.of(), loop.site());
      kind = code.store(Operations.push(code, classify, List.of(source)));
    }
    Label end = new Label();
    emitter.reserve(loop.stages().size() * 3);
    for (SourceKind candidate : candidates) {
      Label other = new Label();
      if (candidate != candidates.get(candidates.size() - 1)) {
        Values.push(code, kind);
        code.pushInt(candidate.tag());
        code.asm.visitJumpInsn(IF_ICMPNE, other);
      }
      int mark = code.mark();
      using(candidate, source, loop.site(), feed -> zips(loop, feed, new ArrayList<>(), sink));
      code.release(mark);
      code.asm.visitJumpInsn(GOTO, end);
      code.asm.visitLabel(other);
      checkSize();
    }
    emitter.reserve(-loop.stages().size() * 3);
    code.asm.visitLabel(end);
  }

  /** Opens the other sides of the zips, one inside another, and then goes round. */
  private void zips(Loop loop, Feed feed, List<Feed> opened, Consumer<Value> sink) {
    List<Stage> zips = loop.stages().stream().filter(s -> s.kind() == StageKind.ZIP).toList();
    if (opened.size() == zips.size()) {
      goRound(loop, feed, opened, sink);
      return;
    }
    Stage zip = zips.get(opened.size());
    Value other = emitter.operand(zip.argument());
    using(
        candidates(zip.argument(), other, false).get(0),
        other,
        zip.site(),
        side -> {
          opened.add(side);
          zips(loop, feed, opened, sink);
        });
  }

  private void goRound(Loop loop, Feed feed, List<Feed> zipped, Consumer<Value> sink) {
    Label done = new Label();
    Stages stages = new Stages(this, loop.stages(), zipped, exit(done), sink);
    Label top = code.here();
    Value element = feed.next(code, done);
    Runnable body =
        () -> {
          stages.write(0, element);
          code.asm.visitJumpInsn(GOTO, top);
        };
    if (loop.locates()) {
      code.guard(
          body,
          EvaluationException.class,
          () -> {
            feed.pushPosition(code);
            code.call(
                Sequences.class, "locate", EvaluationException.class, Iterator.class, long.class);
          });
    } else {
      body.run();
    }
    code.asm.visitLabel(done);
  }

  /** Opens a sequence for the code that {@code body} writes, and closes it whatever happens. */
  private void using(SourceKind kind, Value source, Site site, Consumer<Feed> body) {
    Feed feed = Feed.open(code, kind, source, site);
    Local iterator = feed.iterator();
    if (iterator == null) {
      body.accept(feed);
      return;
    }
    open.add(iterator);
    code.guard(
        () -> body.accept(feed),
        Throwable.class,
        () -> {
          Values.push(code, iterator);
          code.call(Sequences.class, "abandon", Throwable.class, Iterator.class);
        });
    close(open.remove(open.size() - 1));
  }

  private void close(Local iterator) {
    Values.push(code, iterator);
    code.call(Sequences.class, "close", Iterator.class);
  }

  private List<SourceKind> candidates(Term term, Value value, boolean many) {
    if (term instanceof Variable variable && kinds.containsKey(variable)) {
      return List.of(kinds.get(variable));
    }
    List<SourceKind> all = SourceKind.candidates(value.type());
    return many ? all : all.subList(all.size() - 1, all.size());
  }

  void checkSize() {
    if (!compact && emitter.isFull()) {
      throw new TooLarge();
    }
  }
}
