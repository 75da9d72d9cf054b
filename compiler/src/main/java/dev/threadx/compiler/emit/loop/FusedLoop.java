package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.expr.Guards;
import dev.threadx.compiler.emit.expr.Guessing;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.jvm.TooLarge;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.io.Input;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Seen;
import dev.threadx.compiler.optimize.Demands;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Writes a fused loop: this class opens and closes the sequences and goes round, {@link Stages}
 * wraps each stage round the code of the next, and a sink such as an {@link Accumulator} is
 * innermost.
 */
final class FusedLoop {
  private static final int LARGEST_METHOD = 7400;

  /** Leaves room for the stages' own code, which cannot go to another class. */
  private static final int COMPACT_ROOM = 3000;

  /** What the method does in its loops, besides pulling an element. */
  interface Hooks {
    /** Once all is open, before the outermost loop. */
    default void beforeLoop(Feed source, List<Feed> zipped) {}

    /** After each element. The JIT counts a loop only if its test is the first thing at the top. */
    void between(boolean outermost);

    /** After the outermost loop, before anything is closed. */
    default void afterLoop() {}
  }

  final Emitter emitter;
  final Guessing guessing;
  private final Code code;
  private final Map<Variable, SourceKind> kinds;
  private final Hooks hooks;

  /** Lets functions go to other classes, and takes no inner loop in. */
  private final boolean compact;

  /** The feeds that are open where the next instruction goes. */
  private final List<Watch> open = new ArrayList<>();

  private int depth;

  /** Whether each element may take long. All inner loops lead to the same stages. */
  private boolean heavy;

  /** {@code kinds} has the outermost loop's sequences; with a tier, its profile is relied on. */
  FusedLoop(
      Code code,
      Map<Variable, SourceKind> kinds,
      boolean compact,
      @Nullable Tier tier,
      Hooks hooks) {
    this(
        new Emitter(code, Loops.WRITER, compact ? COMPACT_ROOM : LARGEST_METHOD),
        kinds,
        compact,
        tier,
        hooks);
  }

  /** For a loop in the middle of a method. */
  FusedLoop(
      Emitter emitter,
      Map<Variable, SourceKind> kinds,
      boolean compact,
      @Nullable Tier tier,
      Hooks hooks) {
    this.emitter = emitter;
    this.guessing = new Guessing(emitter, compact ? null : tier);
    this.code = emitter.code;
    this.kinds = kinds;
    this.compact = compact;
    this.hooks = hooks;
  }

  /** Sends the loop's elements to {@code sink}. An inner loop has a copy for each class seen. */
  void write(Loop loop, Consumer<Value> sink) {
    Value source = emitter.operand(loop.source());
    heavy |= hasHeavyStage(loop);
    emitter.reserve(loop.stages().size() * 3);
    depth++;
    if ((loop.source() instanceof Variable && kinds.containsKey(loop.source()))
        || source.type().exact()) {
      over(kindOf(loop.source(), source), source, loop, sink);
    } else {
      overUnknown(source, loop, sink);
    }
    depth--;
    emitter.reserve(-loop.stages().size() * 3);
  }

  /**
   * Sends the elements of a flatMap's function to {@code sink}. It gives an inner loop, or leaves.
   */
  void each(Term function, Site site, Label drop, Consumer<Value> sink) {
    // The inner loop pays for itself, also where it is left lazy.
    Consumer<Value> unfused =
        sequence -> {
          Variable source = new Variable();
          emitter.bind(source, sequence);
          write(new Loop(source, List.of(), null, site.copy(), false, null), sink);
        };
    if (compact) {
      guessing.value(function, unfused);
      return;
    }
    Term[] rest = new Term[1];
    guessing.withEscape(
        function,
        () -> {
          int known = emitter.refinements();
          rest[0] = guessing.statements(function, drop);
          emitter.forgetRefinements(known);
        },
        () -> {
          // A block that is cut short for want of room ends in the rest of itself.
          if (rest[0] instanceof Block) {
            throw new TooLarge();
          }
          if (rest[0] instanceof Loop inner) {
            checkSize();
            write(inner, sink);
          }
        },
        unfused);
  }

  /** Returns code that closes what was opened since now, and goes to {@code target}. */
  Runnable exit(Label target) {
    int opened = open.size();
    return () -> {
      for (int i = open.size() - 1; i >= opened; i--) {
        open.get(i).close(code);
      }
      code.asm.visitJumpInsn(GOTO, target);
    };
  }

  /** The source, told which keys the loop reads in case it is JSON Lines or CSV. */
  static Value reading(Code code, Value source, Loop loop) {
    Keys keys = Demands.ofSource(loop);
    if (keys.isAll()) {
      return source;
    }
    code.note("  of JSON Lines or CSV, it reads only " + keys);
    Values.push(code, source, Object.class);
    code.pushObject(keys, Keys.class);
    code.call(Input.class, "reading", Object.class, Keys.class);
    return code.store(Type.OBJECT);
  }

  void checkSize() {
    if (!compact && emitter.isFull()) {
      throw new TooLarge();
    }
  }

  private void overUnknown(Value source, Loop loop, Consumer<Value> sink) {
    Seen seen = code.profile().ofSource(loop.site());
    code.foundDynamicSite();
    Label end = new Label();
    boolean iterated = false;
    for (Class<?> type : guessing.isOn() ? seen.classes() : List.<Class<?>>of()) {
      SourceKind kind = SourceKind.of(type);
      iterated |= kind == SourceKind.ITERATOR;
      if (kind != SourceKind.ITERATOR) {
        Label other = new Label();
        over(kind, Guards.guard(code, source, Type.exactly(type), other), loop, sink);
        code.asm.visitJumpInsn(GOTO, end);
        code.asm.visitLabel(other);
      }
    }
    if (!guessing.isOn()) {
      code.pushObject(seen, Seen.class);
      Values.push(code, source, Object.class);
      code.call(Operation.class, "classOf", Object.class);
      code.call(Seen.class, "add", Class.class);
    }
    Runnable general = () -> over(SourceKind.ITERATOR, source, loop, sink);
    if (iterated) {
      general.run();
    } else {
      guessing.without(general);
    }
    code.asm.visitLabel(end);
  }

  private void over(SourceKind kind, Value source, Loop loop, Consumer<Value> sink) {
    int mark = code.mark();
    Value read =
        kind == SourceKind.ITERATOR && loop.locates() ? reading(code, source, loop) : source;
    Runnable writer =
        () ->
            using(
                kind,
                read,
                loop.site(),
                loop,
                loop.stages(),
                watch -> zips(loop, watch, new ArrayList<>(), sink));
    if (depth > 1
        && guessing.isOn()
        && isPlain(kind, source)
        && loop.stages().stream().allMatch(s -> s.kind().isElementWise())) {
      emitter.invariants.around(loop, writer);
    } else {
      emitter.invariants.without(writer);
    }
    code.release(mark);
    checkSize();
  }

  /** Whether going through it is sure to run no user code. */
  private static boolean isPlain(SourceKind kind, Value source) {
    Class<?> type = source.type().certainClass();
    return kind == SourceKind.LIST
        ? type != null && Plain.isList(type)
        : kind != SourceKind.ITERATOR;
  }

  /** Opens the other sides of the zips, one inside another, and then goes round. */
  private void zips(Loop loop, Watch feed, List<Feed> opened, Consumer<Value> sink) {
    List<Stage> zips = loop.stages().stream().filter(s -> s.kind() == StageKind.ZIP).toList();
    if (opened.size() == zips.size()) {
      goRound(loop, feed, opened, sink);
      return;
    }
    Stage zip = zips.get(opened.size());
    Value other = emitter.operand(zip.argument());
    using(
        kindOf(zip.argument(), other),
        other,
        zip.site(),
        null,
        zips.subList(opened.size() + 1, zips.size()),
        side -> {
          opened.add(side.feed());
          zips(loop, feed, opened, sink);
        });
  }

  /** The loop itself, over sequences that are open. */
  void goRound(Loop loop, Watch watch, List<Feed> zipped, Consumer<Value> sink) {
    if (zipped.isEmpty()
        || loop.stages().get(0).kind() != StageKind.ZIP
        || !(watch.feed() instanceof Feed.Indexed source)
        || !(zipped.get(0) instanceof Feed.Indexed other)) {
      goRound(loop, watch, zipped, () -> {}, sink);
      return;
    }
    // With one limit for both sides, the JIT moves all their range checks out of the loop.
    Values.push(code, source.size());
    Values.push(code, other.size());
    code.call(Math.class, "min", int.class, int.class);
    Local limit = code.store(Type.INT);
    List<Feed> sides = new ArrayList<>(zipped);
    sides.set(0, other.upTo(limit));
    Runnable pullUnpaired =
        () -> {
          Label none = new Label();
          source.next(code, none);
          code.asm.visitLabel(none);
        };
    goRound(loop, watch.over(source.upTo(limit)), sides, pullUnpaired, sink);
  }

  private void goRound(
      Loop loop, Watch watch, List<Feed> zipped, Runnable whenExhausted, Consumer<Value> sink) {
    Feed feed = watch.feed();

    Label done = new Label();
    Stages stages = new Stages(this, loop, feed, zipped, exit(done), sink);
    if (depth == 1) {
      hooks.beforeLoop(feed, zipped);
    }
    Label top = code.here();
    Label bottom = new Label();
    Label exhausted = new Label();
    Value element = watch.next(code, exhausted);
    Runnable body =
        () -> {
          stages.write(0, element);
          code.asm.visitJumpInsn(GOTO, bottom);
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
    code.asm.visitLabel(bottom);
    watch.poll(code);
    hooks.between(depth == 1);
    code.asm.visitJumpInsn(GOTO, top);
    code.asm.visitLabel(exhausted);
    whenExhausted.run();
    code.asm.visitLabel(done);
    if (depth == 1) {
      hooks.afterLoop();
    }
  }

  static boolean hasHeavyStage(Loop loop) {
    Term.Fold fold = loop.fold();
    return loop.stages().stream().anyMatch(stage -> Terms.isHeavy(stage.argument()))
        || (fold != null && Terms.isHeavy(fold.step()));
  }

  /**
   * Opens a sequence for the code that {@code body} writes, and closes it whatever happens. It is
   * the source of {@code loop}, or the other side of a zip if that is null.
   */
  private void using(
      SourceKind kind,
      Value source,
      Site site,
      @Nullable Loop loop,
      List<Stage> later,
      Consumer<Watch> body) {
    Feed feed = open(kind, source, site, later);
    Value budget = loop == null || loop.budget() == null ? null : emitter.operand(loop.budget());
    boolean nests =
        loop == null || loop.stages().stream().anyMatch(s -> s.kind() == StageKind.FLAT_MAP);
    Watch watch = Watch.open(code, feed, source, budget, heavy || nests);
    Local iterator = feed.iterator();
    open.add(watch);
    if (iterator == null) {
      body.accept(watch);
    } else {
      code.guard(
          () -> body.accept(watch),
          Throwable.class,
          () -> {
            Values.push(code, iterator);
            code.call(Sequences.class, "abandon", Throwable.class, Iterator.class);
          });
    }
    open.remove(open.size() - 1).close(code);
  }

  /**
   * If it cannot be opened, the other sides of the later zips are never reached, and are closed.
   */
  private Feed open(SourceKind kind, Value source, Site site, List<Stage> later) {
    List<Stage> zips = later.stream().filter(stage -> stage.kind() == StageKind.ZIP).toList();
    if (kind != SourceKind.ITERATOR || zips.isEmpty()) {
      return Feed.open(code, kind, source, site);
    }
    Feed[] feed = new Feed[1];
    code.guard(
        () -> feed[0] = Feed.open(code, kind, source, site),
        Throwable.class,
        () -> {
          for (Stage zip : zips) {
            Values.push(code, emitter.operand(zip.argument()), Object.class);
            code.call(Sequences.class, "discardAfter", Throwable.class, Object.class);
          }
        });
    return feed[0];
  }

  private SourceKind kindOf(Term term, Value value) {
    Class<?> certain = value.type().certainClass();
    SourceKind own = certain == null ? SourceKind.ITERATOR : SourceKind.of(certain);
    return term instanceof Variable ? kinds.getOrDefault(term, own) : own;
  }
}
