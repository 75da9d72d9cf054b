package dev.threadx.compiler.emit.kernel;

import static dev.threadx.compiler.emit.kernel.KernelPlan.COUNT;
import static dev.threadx.compiler.emit.kernel.KernelPlan.HIGH_HALVES;
import static dev.threadx.compiler.emit.kernel.KernelPlan.SLOTS;
import static dev.threadx.compiler.emit.kernel.KernelPlan.SPREAD;
import static dev.threadx.compiler.emit.kernel.KernelPlan.TOTAL;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.kernel.KernelPlan.Operand;
import dev.threadx.compiler.emit.kernel.LaneMath.Unfit;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Window;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Does as much as it can of a pure numeric loop over arrays without branches or overflow checks,
 * and leaves the rest to the plain loop.
 *
 * <p>It works in blocks. A block's result counts only if its inputs turn out small enough that
 * nothing could overflow. If they don't, wider lanes take over from that block, and after them the
 * plain loop, which finds any error at its own element.
 */
public final class Kernel {
  static final int BLOCK = 2048;

  /** In bits. */
  static final int WIDEST_VECTOR = 512;

  /** Below this length, setting out costs more than it saves. */
  public static final int SHORTEST = 256;

  /** Inputs that would have to be smaller than this many bits are too rare to write a loop for. */
  private static final int FEWEST_BITS = 6;

  /** About what one mispredicted branch costs. */
  private static final int MOST_SCALAR_STEPS = 40;

  /** Up to this many, a kernel is as quick as a predicted branch. */
  private static final int FEW_STEPS = ScalarKernel.JIT_VECTORISES_SUMS ? 14 : 9;

  private static final int STRIDE = WIDEST_VECTOR / Integer.SIZE;
  private static final int SAMPLED_RUNS = 4;

  /** Generated code for one plan. */
  public interface Block {
    void run(Object[] operands, int from, int to, long[] results);
  }

  /** How far it got, and the fold's total and count up to there. */
  public record Progress(int index, long count, @Nullable Object total) {}

  private final List<Stage> stages;
  private final FoldKind fold;
  private final List<Operand> operands;
  private final List<Way> ways = new ArrayList<>();
  private final @Nullable Way sampler;
  private final boolean cheap;

  /** Throws {@link Unfit} if there is no plan. */
  public Kernel(List<Stage> stages, FoldKind fold, List<Operand> operands) {
    this.stages = stages;
    this.fold = fold;
    this.operands = operands;
    BiFunction<Code, KernelPlan, KernelWriter> writer =
        usesVectors() ? VectorKernel::new : ScalarKernel::new;
    KernelPlan wide = widest(fold, false);
    if (!usesVectors() && wide.size() > MOST_SCALAR_STEPS) {
      throw new Unfit("computing every stage for every element would cost more than branches do");
    }
    boolean filters = stages.stream().anyMatch(stage -> stage.kind() == StageKind.FILTER);
    try {
      // Narrow lanes need a check of their inputs, which pays only if it saves more than it adds.
      if (filters || usesVectors() || wide.reductions.containsKey(SPREAD)) {
        ways.add(new Way(widest(fold, true), writer));
      }
    } catch (Unfit needsWideLanes) {
      // The wide plan alone will do.
    }
    ways.add(new Way(wide, writer));
    // An ordered sum gains too little from vectors to beat a branch that is predicted.
    boolean ordered = wide.box == Double.class || fold == FoldKind.MEAN;
    boolean samples = filters && (ordered || !usesVectors());
    cheap = !ordered && wide.size() <= FEW_STEPS;
    sampler = samples ? new Way(widest(FoldKind.COUNT, false), ScalarKernel::new) : null;
  }

  public String describe() {
    String way = usesVectors() ? "a vector loop" : "a branch-free loop";
    KernelPlan last = ways.get(ways.size() - 1).plan;
    return way
        + ", as every stage is pure arithmetic"
        + (last.reductions.containsKey(SPREAD)
            ? "; plain from the first block with a value past 2^" + last.bits
            : "")
        + (sampler != null ? "; plain if a sample shows that a branch would be quicker" : "")
        + (usesVectors() ? "" : " (" + VectorKernel.UNAVAILABLE + ")");
  }

  public Unit listing() {
    return ways.get(0).generate();
  }

  /** The source and the arrays come first among the operands. A sole array may be a window. */
  public Progress run(Object[] values) {
    int length = Integer.MAX_VALUE;
    int offset = 0;
    if (values[0] instanceof Window window) {
      values[0] = window.array();
      offset = window.offset();
      length = window.size();
    }
    Range range = values[0] instanceof Range indexes ? indexes : null;
    if (range != null) {
      // A negative index counts from the end, which the plain loop knows.
      offset = (int) Math.max(range.start(), 0);
      length = range.step() == 1 && range.start() >= 0 ? (int) range.size() : 0;
    }
    for (int i = range == null ? 0 : 1;
        i < values.length && operands.get(i).type().isArray();
        i++) {
      length = Math.max(0, Math.min(length, Array.getLength(values[i]) - offset));
    }
    long[] results =
        new long
            [SLOTS
                + VectorKernel.spareSlots(ways.get(ways.size() - 1).plan, Math.min(length, BLOCK))];
    boolean worthwhile = length >= SHORTEST && !favoursBranches(values, offset, length, results);
    int end = worthwhile ? length - length % (range == null ? STRIDE : Interrupts.MASK + 1) : 0;
    int index = 0;
    long count = 0;
    long total = 0;
    Class<?> box = null;
    for (Way way : ways) {
      KernelPlan plan = way.plan;
      boolean real = plan.box == Double.class || fold == FoldKind.MEAN;
      // The partial sums inside a block must not overflow either.
      while (index < end && (real || fold != FoldKind.SUM || Math.abs(total) < 1L << 61)) {
        int next = index + Math.min(BLOCK, end - index);
        results[SPREAD] = 0;
        results[COUNT] = (long) next - index;
        results[TOTAL] = total;
        way.block().run(values, offset + index, offset + next, results);
        if (results[SPREAD] >>> plan.bits >>> 1 != 0) {
          break;
        }
        total = real ? results[TOTAL] : merge(plan, total, count, results);
        count += results[COUNT];
        if (range != null) {
          Interrupts.check();
          range.budget().steps((long) next - index);
        }
        index = next;
        box = real ? Double.class : plan.box;
      }
    }
    return new Progress(index, count, box(total, count, box));
  }

  private long merge(KernelPlan plan, long total, long count, long[] results) {
    long own = results[TOTAL];
    if (fold == FoldKind.SUM) {
      long high = results[HIGH_HALVES] << 16;
      return total + (plan.reductions.containsKey(HIGH_HALVES) ? high + (int) (own - high) : own);
    }
    if (count == 0 || results[COUNT] == 0) {
      return count == 0 ? own : total;
    }
    return fold == FoldKind.MIN ? Math.min(total, own) : Math.max(total, own);
  }

  /** Null where the fold's start still stands. */
  private @Nullable Object box(long total, long count, @Nullable Class<?> box) {
    if (count == 0 || fold == FoldKind.COUNT) {
      return null;
    }
    if (box == Double.class) {
      return Double.longBitsToDouble(total);
    }
    if (box == Integer.class && fold != FoldKind.SUM) {
      return (int) total;
    }
    return total;
  }

  /** Whether the filters keep nothing; or, unless the kernel is cheap, are easy to predict. */
  private boolean favoursBranches(Object[] values, int offset, int length, long[] results) {
    if (sampler == null) {
      return false;
    }
    int run = Math.max(4, Math.min(length / 1024, 32));
    int changes = 0;
    long kept = 0;
    for (int part = 0; part < SAMPLED_RUNS; part++) {
      int start = offset + length / (2 * SAMPLED_RUNS) * (2 * part + 1) - run;
      for (int i = 0; i <= run; i++) {
        long before = results[COUNT];
        sampler.block().run(values, start + i, start + i + 1, results);
        kept += results[COUNT];
        changes += i > 0 && before != results[COUNT] ? 1 : 0;
      }
    }
    boolean predictable = Math.min(changes, SAMPLED_RUNS * run - changes) * 16 < SAMPLED_RUNS * run;
    return kept == 0 || (predictable && !cheap);
  }

  /** The plan that allows the largest inputs. What fits with more bits also fits with fewer. */
  private KernelPlan widest(FoldKind end, boolean narrow) {
    KernelPlan best = new KernelPlan(stages, end, operands, narrow, FEWEST_BITS);
    int tooMany = narrow ? Integer.SIZE : Long.SIZE;
    while (best.bits + 1 < tooMany) {
      int bits = (best.bits + tooMany) / 2;
      try {
        best = new KernelPlan(stages, end, operands, narrow, bits);
      } catch (Unfit e) {
        tooMany = bits;
      }
    }
    return best;
  }

  private static boolean usesVectors() {
    return VectorKernel.UNAVAILABLE == null;
  }

  /** A plan, whose class is generated when it is first needed. */
  private static final class Way {
    final KernelPlan plan;
    private final BiFunction<Code, KernelPlan, KernelWriter> writer;
    private volatile @Nullable Block block;

    Way(KernelPlan plan, BiFunction<Code, KernelPlan, KernelWriter> writer) {
      this.plan = plan;
      this.writer = writer;
    }

    Unit generate() {
      return KernelWriter.generate(plan, writer);
    }

    Block block() {
      Block known = block;
      if (known == null) {
        known = (Block) generate().instantiate(Unit.HOME);
        block = known;
      }
      return known;
    }
  }
}
