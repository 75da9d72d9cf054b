package dev.threadx.compiler.rules;

import dev.threadx.compiler.value.key.Members;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Selector;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A test of one path against constants. It needs no generated code. */
final class Atom extends Test {
  private static final int MOST_COMPARED = 8;

  enum Form {
    AMONG,
    RANGE,
    PREFIX
  }

  /**
   * @param constants the options, the prefix, or the two ends of a range, of which one may be null
   * @param strictBelow whether the range lacks its lower end
   */
  record Shape(
      Slot slot,
      int kinds,
      Form form,
      List<@Nullable Object> constants,
      boolean strictBelow,
      boolean strictAbove,
      boolean negated) {
    static Shape among(Slot slot, int kinds, List<@Nullable Object> options) {
      return new Shape(slot, kinds, Form.AMONG, options, false, false, false);
    }

    Shape negate() {
      return new Shape(slot, kinds, form, constants, strictBelow, strictAbove, !negated);
    }
  }

  final Shape shape;
  final Slot slot;
  final Form form;

  /** The ends of a range, as by {@link Kinds#real}. */
  final double low;

  final double high;

  private final int kinds;
  private final boolean negated;
  private final @Nullable Object[] constants;
  private final @Nullable Members members;

  Atom(Shape shape) {
    this.shape = shape;
    slot = shape.slot;
    form = shape.form;
    kinds = shape.kinds;
    negated = shape.negated;
    constants = shape.constants.toArray();
    low =
        form == Form.RANGE && constants[0] != null
            ? Kinds.real(constants[0])
            : Double.NEGATIVE_INFINITY;
    high =
        form == Form.RANGE && constants[1] != null
            ? Kinds.real(constants[1])
            : Double.POSITIVE_INFINITY;
    members = constants.length > MOST_COMPARED ? Members.ofConstants(shape.constants) : null;
  }

  /** Whether an index can find the values on which it holds. */
  boolean isKey() {
    return !negated && (kinds & ~Kinds.CODED) == 0;
  }

  /** Those of the values on which it holds, or that of its prefix. */
  long[] codes() {
    return form == Form.PREFIX
        ? new long[] {code(prefix().hashCode(), prefix().length())}
        : Stream.of(constants).mapToLong(Kinds::code).distinct().toArray();
  }

  static long code(int hashOfPrefix, int length) {
    return ((long) length << Integer.SIZE) + hashOfPrefix;
  }

  String prefix() {
    return (String) Objects.requireNonNull(constants[0]);
  }

  @Override
  Verdict on(Event event) {
    if ((event.kind(slot) & kinds) == 0) {
      return Verdict.UNSURE;
    }
    Object value = event.values[slot.id];
    boolean holds =
        form == Form.AMONG
            ? isAmong(value)
            : form == Form.RANGE
                ? isWithin(value)
                : ((String) Objects.requireNonNull(value)).startsWith(prefix());
    return Verdict.of(holds != negated);
  }

  private boolean isAmong(@Nullable Object value) {
    if (members != null) {
      return members.holds(value);
    }
    for (Object option : constants) {
      if ((option instanceof String text && value instanceof String)
          ? text.equals(value)
          : (option instanceof Integer whole && value instanceof Integer)
              ? whole.equals(value)
              : option == null ? value == null : Equality.equal(value, option)) {
        return true;
      }
    }
    return false;
  }

  private boolean isWithin(@Nullable Object value) {
    double real = Kinds.real(value);
    return (real == low || real == high) ? isWithinExactly(value) : real > low && real < high;
  }

  private boolean isWithinExactly(@Nullable Object value) {
    return (constants[0] == null
            || (shape.strictBelow ? Comparison.GT : Comparison.GE).test(value, constants[0]))
        && (constants[1] == null
            || (shape.strictAbove ? Comparison.LT : Comparison.LE).test(value, constants[1]));
  }

  @Override
  List<Need> needs() {
    return List.of(new Need(slot, kinds));
  }

  @Override
  List<Need> safeWith() {
    return needs();
  }

  @Override
  Node cheaply() {
    Node value = slot.variable();
    List<Node> all = Stream.of(constants).<Node>map(Node.Const::new).toList();
    Node test =
        switch (form) {
          case AMONG -> new Node.Infix(value, Operator.IN, new Node.ListOf(all));
          case PREFIX ->
              new Node.Path(value, new Selector(Selector.Kind.METHOD, "startsWith", all, false));
          case RANGE -> {
            Node above =
                new Node.Infix(value, shape.strictBelow ? Operator.GT : Operator.GE, all.get(0));
            Node below =
                new Node.Infix(value, shape.strictAbove ? Operator.LT : Operator.LE, all.get(1));
            yield constants[0] == null
                ? below
                : constants[1] == null ? above : new Node.Infix(above, Operator.AND, below);
          }
        };
    return negated ? new Node.Unary(Prefix.NOT, test) : test;
  }
}
