package dev.threadx.compiler.lower;

import dev.threadx.compiler.check.FieldNames;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.scalar.Dates;
import dev.threadx.compiler.library.scalar.Layout;
import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes out the {@code x} that a step leaves unsaid: {@code x |> round(2)} is {@code round(x, 2)},
 * and {@code sumBy("n")} is {@code sumBy(x.n)}. A call that makes sense as it stands is left.
 */
public final class Implied {
  private Implied() {}

  /** The node with that done to its own steps or functions, but not to those deeper in it. */
  public static Node in(Node node) {
    if (node instanceof Node.Pipe pipe) {
      List<Node> steps = null;
      for (int i = 1; i < pipe.steps().size(); i++) {
        Node threaded = threaded(pipe.steps().get(i));
        if (threaded != null) {
          steps = steps != null ? steps : new ArrayList<>(pipe.steps());
          steps.set(i, threaded);
        }
      }
      return steps == null ? node : new Node.Pipe(steps);
    }
    Node result = node;
    for (int i = 0; node instanceof Node.Step step && i < step.args().size(); i++) {
      Node arg = step.args().get(i);
      Node written =
          i == 0 && FieldNames.isOne(arg) && needsField(step)
              ? new Node.Path(Node.Var.X, new Selector(Selector.Kind.AT, List.of(arg)))
              : threaded(arg);
      Entry entry = written == null ? null : Library.step(step.name());
      if (entry != null
          && entry.accepts(step.args().size())
          && entry.isFunction(step.args().size(), i)) {
        List<Node> args = new ArrayList<>(result.children());
        args.set(i, written);
        result = new Node.Step(step.name(), args);
      }
    }
    return result;
  }

  /**
   * For these a constant is of no use, so a row must have the field. {@link KeyFields} has the
   * others.
   */
  private static boolean needsField(Node.Step step) {
    Entry entry = Library.step(step.name());
    return entry instanceof Entry.Shorthand
        || (entry instanceof Routine routine && routine.functionsInLoop() == 2);
  }

  /** Null unless the step starts with a call that lacks its value. */
  private static @Nullable Node threaded(Node step) {
    if (step instanceof Node.Call call) {
      return call.args().size() == 1
              && call.args().get(0) instanceof Node.Const only
              && isSecondArgument(call.name(), only.value())
          ? new Node.Call(call.name(), List.of(Node.Var.X, only))
          : null;
    }
    if (step instanceof Node.Choice when
        && when.cases().size() == 1
        && Node.Var.X.equals(when.otherwise())) {
      Node threaded = threaded(when.cases().get(0).value());
      return threaded == null
          ? null
          : new Node.Choice(when.cases().get(0).condition(), threaded, Node.Var.X);
    }
    if (!(step instanceof Node.Pipe pipe)) {
      return null;
    }
    // With one argument, min and max are read as folds of it.
    Node bound = bound(pipe.steps().get(0), pipe.steps().get(1));
    Node first = bound != null ? bound : threaded(pipe.steps().get(0));
    if (first == null) {
      return null;
    }
    List<Node> steps =
        new ArrayList<>(pipe.steps().subList(bound != null ? 2 : 1, pipe.steps().size()));
    steps.add(0, first);
    return steps.size() == 1 ? first : new Node.Pipe(steps);
  }

  private static @Nullable Node bound(Node value, Node next) {
    Object constant = value instanceof Node.Const own ? own.value() : null;
    boolean scalar =
        (constant != null && Plain.isScalar(constant.getClass()))
            || (value instanceof Node.Call call
                && Trees.usesOfX(call) == 0
                && Library.function(call.name()) instanceof Routine routine
                && givesScalar(routine));
    return scalar
            && next instanceof Node.Step fold
            && fold.args().isEmpty()
            && (Library.step(fold.name()) == FoldKind.MIN
                || Library.step(fold.name()) == FoldKind.MAX)
        ? new Node.Call(fold.name(), List.of(Node.Var.X, value))
        : null;
  }

  /**
   * Whether what {@link #in} makes of it depends on a constant's value, and not only on its class.
   */
  public static boolean turnsOnValue(Node node) {
    return node instanceof Node.Call call
        && call.args().size() == 1
        && call.args().get(0) instanceof Node.Const
        && (call.name().equals("date") || call.name().equals("time"));
  }

  private static boolean givesScalar(Routine routine) {
    return routine.only().getDeclaringClass() == Dates.class
        || routine.only().getDeclaringClass() == Scalars.class;
  }

  private static boolean isSecondArgument(String function, @Nullable Object value) {
    return switch (function) {
      case "round" -> value instanceof Integer || value instanceof Long;
      case "date", "time" -> value instanceof String text && Layout.isMeant(text);
      default -> false;
    };
  }
}
