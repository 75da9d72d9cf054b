package dev.threadx;

import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Printer;
import dev.threadx.tree.Trees;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value that a part of an expression had in one evaluation.
 *
 * @param parts the parts inside it that were reached, without constants and lazy stages. A step's
 *     function shows the last element that it was applied to.
 */
public record Trace(Node node, @Nullable Object value, List<Trace> parts) {
  private static final int LONGEST_VALUE = 60;

  /** Copies the list. */
  public Trace {
    parts = List.copyOf(parts);
  }

  /** The text of this part. */
  public String text() {
    return Printer.print(node);
  }

  /**
   * The smallest conditions that gave this one its value: for a false {@code a && (b || c)}, either
   * {@code a}, or both {@code b} and {@code c}. It is this trace itself if it has no such parts.
   */
  public List<Trace> reasons() {
    List<Trace> deciding = List.of();
    if (node instanceof Node.Named) {
      deciding = parts;
    } else if (isLogic(node)) {
      deciding = parts.stream().filter(part -> Objects.equals(part.value, value)).toList();
    } else if (node instanceof Node.Unary not
        && not.operator() == Prefix.NOT
        && isLogic(not.operand())) {
      deciding = parts;
    } else if (endsInItsLastPart()) {
      deciding = List.of(parts.get(parts.size() - 1));
    }
    return deciding.isEmpty()
        ? List.of(this)
        : deciding.stream().flatMap(part -> part.reasons().stream()).toList();
  }

  /** The part for the rule of this name, if {@link Flow#matching} or one of its kin reached it. */
  public Optional<Trace> rule(String name) {
    return node instanceof Node.Named named && named.name().equals(name)
        ? Optional.of(this)
        : parts.stream().flatMap(part -> part.rule(name).stream()).findFirst();
  }

  /** A line for each part, indented. It is for people: the format may change. */
  @Override
  public String toString() {
    String shown = Printer.print(new Node.Const(value));
    StringBuilder lines =
        new StringBuilder(node instanceof Node.Named rule ? rule.name() : text()).append(" is ");
    lines.append(
        shown.length() > LONGEST_VALUE ? shown.substring(0, LONGEST_VALUE) + "..." : shown);
    parts.forEach(part -> lines.append('\n').append(part.toString().indent(2).stripTrailing()));
    return lines.toString();
  }

  private boolean endsInItsLastPart() {
    if (parts.isEmpty()
        || !(value instanceof Boolean)
        || !value.equals(parts.get(parts.size() - 1).value)) {
      return false;
    }
    if (node instanceof Node.Step step) {
      // These stop at the element that settles the matter.
      return step.name().equals(value.equals(true) ? "any" : "all");
    }
    return node instanceof Node.Pipe
        || node instanceof Node.Let
        || Trees.naming(node) != null
        || node instanceof Node.Choice;
  }

  private static boolean isLogic(Node node) {
    if (node instanceof Node.Marked marked) {
      return isLogic(marked.body());
    }
    Operator operator = node instanceof Node.Infix infix ? infix.links().get(0).operator() : null;
    return operator == Operator.AND || operator == Operator.OR;
  }
}
