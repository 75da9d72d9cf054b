package dev.threadx.compiler.emit.kernel;

import dev.threadx.compiler.emit.kernel.Lane.Op;
import dev.threadx.compiler.emit.kernel.LaneMath.Unfit;
import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.sequence.Range;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A loop's stages as {@link Lane}s, on the assumption that each whole input has at most so many
 * bits. Under it nothing can fail, not even on an element that a filter drops. The constructor
 * throws {@link Unfit} where that cannot be shown.
 */
public final class KernelPlan {
  /**
   * The loop's source, which may be a range; an array that it is zipped with, or that is read by
   * the range's element; or a number from outside the loop.
   */
  public record Operand(Term term, Class<?> type) {}

  /** A value that is combined over a block. ADD on doubles keeps their order. */
  record Reduction(Op op, Lane lane, long start) {}

  /** A lane and its class, which is null if it may be an Integer or a Long. */
  private record Value(Lane lane, @Nullable Class<?> box) {}

  // The slots of a block's results.
  static final int SPREAD = 0;
  static final int COUNT = 1;
  static final int TOTAL = 2;
  static final int HIGH_HALVES = 3;
  static final int SLOTS = 4;

  /** Keeps the sum of a block of {@link Kernel#BLOCK} under 2^62. */
  private static final Bounds ADDEND = new Bounds(-(1L << 50), 1L << 50);

  final LaneMath math;
  final int bits;
  final List<Operand> operands;
  final Map<Integer, Reduction> reductions = new TreeMap<>();

  /** The class of the elements that reach the fold, if that is sure. */
  final @Nullable Class<?> box;

  private final Map<Term, Value> values = new HashMap<>();

  /** The elements of the arrays that are read by the element of a range. */
  private final Map<Term, Value> columns = new HashMap<>();

  private final boolean counts;
  private @Nullable Lane kept;

  /** Each whole operand is taken to lie from -2^bits up to 2^bits; {@link #SPREAD} checks that. */
  KernelPlan(List<Stage> stages, FoldKind fold, List<Operand> operands, boolean narrow, int bits) {
    this.math = new LaneMath(narrow);
    this.bits = bits;
    this.counts = fold == FoldKind.COUNT;
    this.operands = operands;
    boolean overRange = operands.get(0).type == Range.class;
    for (int i = 0; i < operands.size(); i++) {
      (overRange && operands.get(i).type.isArray() ? columns : values)
          .put(operands.get(i).term, input(i));
    }
    List<Value> element = List.of(value(operands.get(0).term));
    for (Stage stage : stages) {
      if (stage.kind() == StageKind.SELECT) {
        for (int i = 0; i < element.size(); i++) {
          values.put(stage.function().parameters().get(i), element.get(i));
        }
        element = List.of(select(stage.function().body(), element.get(0)));
      } else if (stage.kind() != StageKind.ZIP) {
        throw new Unfit(stage.kind().text() + " depends on order or has effects");
      } else if (kept != null) {
        throw new Unfit("a zip follows a filter");
      } else {
        element = List.of(element.get(0), value(stage.argument()));
      }
    }
    box = element.get(0).box;
    reduce(fold, fold == FoldKind.COUNT ? element.get(0).lane : number(element.get(0)).lane, kept);
    if (reductions.values().stream()
        .anyMatch(reduction -> usesIndex(reduction.lane, new HashSet<>()))) {
      throw new Unfit("it uses the element of a range as a number");
    }
  }

  /** The function's value. Where it leaves, the element is not kept. */
  private Value select(Term function, Value element) {
    Term result = function;
    if (function instanceof Block block) {
      for (Statement statement : block.statements()) {
        if (statement instanceof Leave leave) {
          Lane holds =
              leave.condition() instanceof Apply not && not.operation().equals(Logic.NOT)
                  ? value(not.args().get(0)).lane
                  : math.not(value(leave.condition()).lane);
          kept = kept == null ? holds : math.and(kept, holds);
        } else {
          bind((Bind) statement);
        }
      }
      result = block.result();
    }
    // The fold does not read it.
    return result.equals(Terms.NULL) && counts ? element : value(result);
  }

  private void bind(Bind bind) {
    if (!Terms.setsUpBudget(bind.value())) {
      values.put(bind.variable(), value(bind.value()));
    }
  }

  private static boolean usesIndex(Lane lane, Set<Lane> visited) {
    return lane.op == Op.INDEX
        || (visited.add(lane) && lane.inputs.stream().anyMatch(input -> usesIndex(input, visited)));
  }

  /** Whether it has a sum of doubles, to which a filter gives zeros. */
  boolean dropsAddends() {
    Reduction total = reductions.get(TOTAL);
    return total != null && total.lane.isReal() && reductions.containsKey(COUNT);
  }

  /** How many operations an element takes. */
  int size() {
    Set<Lane> lanes = new HashSet<>();
    Deque<Lane> pending = new ArrayDeque<>();
    reductions.values().forEach(reduction -> pending.add(reduction.lane));
    while (!pending.isEmpty()) {
      Lane lane = pending.remove();
      if (!lane.inputs.isEmpty() && lanes.add(lane)) {
        pending.addAll(lane.inputs);
      }
    }
    return lanes.size() + reductions.size();
  }

  private void reduce(FoldKind fold, Lane element, @Nullable Lane kept) {
    boolean ordered = fold == FoldKind.MEAN || (fold == FoldKind.SUM && element.isReal());
    if (kept != null && (ordered || fold != FoldKind.SUM)) {
      reductions.put(COUNT, new Reduction(Op.ADD, math.and(kept, math.whole(1)), 0));
    }
    if (ordered) {
      // A total that starts at 0.0 is never -0.0, so adding 0.0 for a dropped element changes
      // nothing.
      Lane real = math.toReal(element);
      Lane addend = kept == null ? real : math.reinterpret(math.and(kept, math.reinterpret(real)));
      reductions.put(TOTAL, new Reduction(Op.ADD, addend, 0));
    } else if (fold == FoldKind.SUM) {
      Lane addend = kept == null ? element : math.and(kept, element);
      if (!ADDEND.union(addend.range()).equals(ADDEND)) {
        throw new Unfit("the sum may overflow");
      }
      reductions.put(TOTAL, new Reduction(Op.ADD, addend, 0));
      Bounds block = Bounds.of(Arithmetic.MUL, addend.range(), new Bounds(0, Kernel.BLOCK));
      if (math.narrow && (block == null || !block.fitsInt())) {
        // The total wraps in 32 bits. With the sum of the high halves, it can be made whole again.
        reductions.put(
            HIGH_HALVES, new Reduction(Op.ADD, math.shift(Arithmetic.SHR, addend, 16), 0));
      }
    } else if ((fold == FoldKind.MIN || fold == FoldKind.MAX) && box != null && !element.isReal()) {
      long neutral = fold == FoldKind.MIN ? element.range().max() : element.range().min();
      Lane candidate = kept == null ? element : math.select(kept, element, math.whole(neutral));
      reductions.put(TOTAL, new Reduction(Op.valueOf(fold.name()), candidate, neutral));
    } else if (fold != FoldKind.COUNT) {
      throw new Unfit(fold.text() + " of these elements has no branch-free form");
    }
  }

  private Value input(int index) {
    Class<?> type = operands.get(index).type;
    if (type == Range.class) {
      return new Value(math.lane(Op.INDEX, List.of(), index, Bounds.INT), Integer.class);
    }
    Class<?> primitive = type.isArray() ? type.getComponentType() : type;
    Op op = type.isArray() ? Op.ELEMENT : Op.VARIABLE;
    if (primitive == double.class) {
      return new Value(math.lane(op, List.of(), index, null), Double.class);
    }
    if (primitive == long.class && math.narrow) {
      throw new Unfit("a value needs more than 32 bits");
    }
    int own = primitive == int.class ? 31 : 63;
    long highest = (1L << Math.min(bits, own)) - 1;
    Lane lane = math.lane(op, List.of(), index, new Bounds(~highest, highest));
    if (bits < own) {
      Lane spread = math.bits(Op.ADD, lane, math.whole(1L << bits));
      Reduction others = reductions.get(SPREAD);
      reductions.put(
          SPREAD,
          new Reduction(Op.OR, others == null ? spread : math.bits(Op.OR, others.lane, spread), 0));
    }
    return new Value(lane, primitive == int.class ? Integer.class : Long.class);
  }

  private Value value(Term term) {
    Value known =
        term instanceof Term.Variable || term instanceof Term.Supplied ? values.get(term) : null;
    if (known != null) {
      return known;
    }
    if (term instanceof Constant constant) {
      return constant(constant.value());
    }
    if (term instanceof Block block) {
      return block(block);
    }
    if (!(term instanceof Apply apply)) {
      throw new Unfit("it uses a value that is not known to be a number");
    }
    Value column = apply.operation() instanceof ReadOp ? columns.get(apply.args().get(0)) : null;
    if (column != null && value(apply.args().get(1)).lane.op == Op.INDEX) {
      return column;
    }
    if (apply.operation() instanceof ReadOp) {
      throw new Unfit("it reads a key, an index or a property");
    }
    return apply(apply.operation(), apply.args().stream().map(this::value).toList());
  }

  private Value apply(Operation operation, List<Value> args) {
    if (operation.equals(Logic.NOT)
        || (operation.equals(Logic.TRUTH) && args.get(0).box == Boolean.class)) {
      return operation.equals(Logic.NOT) ? truth(math.not(args.get(0).lane)) : args.get(0);
    }
    Comparison picks = Traits.picks(operation);
    if (!(picks != null
        || operation instanceof ComparisonOp
        || operation instanceof ArithmeticOp)) {
      throw new Unfit(operation.label() + " may fail or have effects");
    }
    Value a = number(args.get(0));
    Value b = number(args.get(args.size() - 1));
    if (operation instanceof ComparisonOp comparison) {
      return truth(math.compare(comparison.operator(), a.lane, b.lane));
    }
    if (operation instanceof ArithmeticOp arithmetic) {
      Lane result = math.arithmetic(arithmetic.operator(), a.lane, b.lane);
      Class<?> type = a.box == Long.class || b.box == Long.class ? Long.class : null;
      if (result.isReal()
          || (a.box == Integer.class && b.box == Integer.class && result.range().fitsInt())) {
        type = result.isReal() ? Double.class : Integer.class;
      }
      return new Value(result, type);
    }
    Lane first = math.compare(Objects.requireNonNull(picks), a.lane, b.lane);
    return select(
        a.lane.isReal() ? math.or(first, math.compare(Comparison.NE, a.lane, a.lane)) : first,
        a,
        b);
  }

  /** Every branch is computed, and the first whose condition holds is picked. */
  private Value block(Block block) {
    List<Leave> exits = new ArrayList<>();
    for (Term.Statement statement : block.statements()) {
      if (statement instanceof Bind bind) {
        bind(bind);
      } else {
        exits.add(0, (Leave) statement);
      }
    }
    Value result = value(block.result());
    for (Leave exit : exits) {
      Lane taken = value(exit.condition()).lane;
      if (result.box == Boolean.class
          && exit.value() instanceof Constant c
          && c.value() instanceof Boolean gives) {
        result =
            truth(gives ? math.or(taken, result.lane) : math.and(math.not(taken), result.lane));
      } else {
        result = select(taken, value(exit.value()), result);
      }
    }
    return result;
  }

  private Value select(Lane mask, Value yes, Value no) {
    if ((yes.box == Boolean.class) != (no.box == Boolean.class)) {
      throw new Unfit("a choice is between values of different kinds");
    }
    return new Value(math.select(mask, yes.lane, no.lane), yes.box == no.box ? yes.box : null);
  }

  private Value constant(@Nullable Object value) {
    if (value instanceof Boolean holds) {
      return truth(math.whole(holds ? -1 : 0));
    }
    if (value instanceof Integer || value instanceof Long) {
      return new Value(math.whole(((Number) value).longValue()), value.getClass());
    }
    if (value instanceof Double real) {
      return new Value(math.real(real), Double.class);
    }
    throw new Unfit("it uses a constant that is not an int, a long or a double");
  }

  private static Value number(Value value) {
    if (value.box == Boolean.class) {
      throw new Unfit("it uses what is not a number as one");
    }
    return value;
  }

  private static Value truth(Lane mask) {
    return new Value(mask, Boolean.class);
  }
}
