package dev.threadx;

import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Selector.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The ways to make a node of a fluent call's operands. Each puts the constants among them into the
 * tree once, from left to right, and looks at nothing of them but whether they are null.
 */
enum Construct {
  /** The detail is the name. */
  VARIABLE,
  CONSTANT,
  /** In these three, a key that is a string is the detail, and no operand. */
  GET,
  AT,
  AT_OR_NULL,
  SLICE,
  /** In these two, the detail is the method's name. */
  METHOD,
  METHOD_OR_NULL,
  INVOKE,
  /** In these three, the detail is the operator. */
  PREFIX,
  INFIX,
  LOGIC,
  BETWEEN,
  CHOICE,
  STEP_IF,
  LIST,
  MAP,
  /** In these three, the detail is the name. */
  NAMED,
  STEP,
  FUNCTION,
  /** A function, which is no expression, and its arguments. */
  CALL,
  PIPE,
  PIPE_THREADED_LAST;

  <R extends @Nullable Object> Expr<R> expr(Object detail, @Nullable Object... operands) {
    Template template = Template.of(this, detail, operands);
    return new Expr<>(template, operands, template == null ? build(detail, operands) : null);
  }

  Condition condition(Object detail, @Nullable Object... operands) {
    Template template = Template.of(this, detail, operands);
    return new Condition(template, operands, template == null ? build(detail, operands) : null);
  }

  Recorded build(Object detail, @Nullable Object[] given) {
    Operands operands = new Operands();
    return switch (this) {
      case VARIABLE -> operands.recorded(detail.equals("x") ? Node.Var.X : Node.Var.Y);
      case CONSTANT -> operands.recorded(operands.value(given[0]));
      case GET -> select(Kind.GET, detail, false, given);
      case AT, AT_OR_NULL -> select(Kind.AT, detail, this == AT_OR_NULL, given);
      case SLICE -> select(Kind.SLICE, detail, false, given);
      case METHOD, METHOD_OR_NULL -> select(Kind.METHOD, detail, this == METHOD_OR_NULL, given);
      case INVOKE -> select(Kind.INVOKE, detail, false, given);
      case PREFIX -> operands.recorded(new Node.Unary((Prefix) detail, operands.value(given[0])));
      case INFIX, LOGIC -> {
        boolean function =
            this == LOGIC
                && (given[1] instanceof Predicate<?> || given[1] instanceof Function<?, ?>);
        yield operands.recorded(
            new Node.Infix(
                operands.value(given[0]),
                (Operator) detail,
                function ? operands.step(given[1]) : operands.value(given[1])));
      }
      case BETWEEN -> between(given[0], given[1], given[2]);
      case CHOICE ->
          operands.recorded(
              new Node.Choice(
                  operands.step(given[0]), operands.value(given[1]), operands.value(given[2])));
      case STEP_IF -> {
        Node test = operands.step(given[0]);
        yield operands.recorded(
            new Node.Choice(test, operands.step(given[1]), Node.Var.X),
            new Node.Choice(test, operands.stepThreadedLast(given[1]), Node.Var.X));
      }
      case LIST -> operands.recorded(new Node.ListOf(operands.values(given)));
      case MAP -> operands.recorded(map(operands.values(given)));
      case NAMED ->
          operands.recorded(
              named((String) detail, operands.step(given[0])),
              named((String) detail, operands.stepThreadedLast(given[0])));
      case STEP -> operands.recorded(new Node.Step((String) detail, operands.values(given)));
      case FUNCTION -> operands.recorded(new Node.Call((String) detail, operands.values(given)));
      case CALL ->
          Threading.call(new Node.Const(given[0]), Arrays.copyOfRange(given, 1, given.length));
      case PIPE, PIPE_THREADED_LAST -> Threading.chain(given, this == PIPE_THREADED_LAST);
    };
  }

  private static Recorded select(
      Kind kind, Object detail, boolean nullSafe, @Nullable Object[] given) {
    Operands operands = new Operands();
    List<Node> args = operands.values(given);
    Node target = args.remove(0);
    if (kind != Kind.METHOD && detail instanceof String key) {
      args.add(0, operands.value(key));
    }
    Selector selector =
        new Selector(kind, kind == Kind.METHOD ? (String) detail : "", args, nullSafe);
    return operands.recorded(new Node.Path(target, selector));
  }

  /** The value is computed once, under a name that the ends don't use. */
  private static Recorded between(
      @Nullable Object value, @Nullable Object low, @Nullable Object high) {
    Node ends = new Node.ListOf(new Operands().values(new Object[] {low, high}));
    String name = "it";
    while (mentions(ends, name)) {
      name += "_";
    }
    Expr<Object> it = Threadx.ref(name);
    return Threadx.let(
            name,
            value,
            INFIX.condition(Operator.GE, it, low).and(INFIX.condition(Operator.LE, it, high)))
        .recorded();
  }

  private static boolean mentions(Node node, String name) {
    return node instanceof Node.Var variable
        ? variable.name().equals(name)
        : node.children().stream().anyMatch(child -> mentions(child, name));
  }

  private static Node named(String name, Node tree) {
    return new Node.Named(name, tree instanceof Node.Named earlier ? earlier.body() : tree);
  }

  private static Node map(List<Node> nodes) {
    if (nodes.size() % 2 != 0) {
      throw new IllegalArgumentException(
          "mapOf takes keys and values in turn; the last key has none");
    }
    List<Node.Entry> entries = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i += 2) {
      entries.add(new Node.Entry(nodes.get(i), nodes.get(i + 1)));
    }
    return new Node.MapOf(entries);
  }
}
