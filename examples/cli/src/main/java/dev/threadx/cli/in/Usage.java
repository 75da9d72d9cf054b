package dev.threadx.cli.in;

import dev.threadx.Condition;
import dev.threadx.Expr;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an expression does with the rows, as far as notes and headers need to know. */
public final class Usage {
  static final Usage PLAIN = new Usage(Node.Var.X, false);

  /** The steps that give some of their input's rows, as they are. */
  private static final Set<String> KEEP_ROWS =
      Set.of(
          "filter",
          "take",
          "skip",
          "takeWhile",
          "skipWhile",
          "takeLast",
          "distinct",
          "distinctBy",
          "dedupAdjacent",
          "sortBy",
          "sortByDesc",
          "reverse",
          "except",
          "intersect",
          "tap",
          "toList",
          "parallel");

  private final Node tree;
  private final Set<String> keys = new HashSet<>();
  private final Set<String> millis = new HashSet<>();

  private final boolean keepsSpellings;

  /** {@code isText} says whether a parameter is a string. */
  public Usage(Expr<?> expr, Collection<Condition> rules, Predicate<String> isText) {
    this(
        expr.tree(),
        !JavaCalls.lookInside(expr.tree(), isText)
            && rules.stream().noneMatch(rule -> JavaCalls.lookInside(rule.tree(), isText)));
    rules.forEach(rule -> collect(rule.tree()));
  }

  private Usage(Node tree, boolean keepsSpellings) {
    this.tree = tree;
    this.keepsSpellings = keepsSpellings;
    collect(tree);
  }

  /** Whether the result is rows of the input, so that it has their columns even if it is empty. */
  public boolean givesInputRows() {
    return keepsRows(tree);
  }

  /** Whether the rows may hold numbers with their spellings. */
  boolean keepsSpellings() {
    return keepsSpellings;
  }

  boolean reads(String column) {
    return keys.contains(column);
  }

  /** Whether the column goes to {@code date} or {@code time} without a pattern. */
  boolean readsAsMillis(String column) {
    return millis.contains(column);
  }

  private void collect(Node node) {
    if (node instanceof Node.Path path) {
      path.selectors().stream().map(Usage::keyOf).filter(Objects::nonNull).forEach(keys::add);
    } else if (node instanceof Node.Step step
        && step.name().matches("\\w+By(Desc)?|join|leftJoin|toMap")) {
      // There a string names a column, also in a list.
      step.args().stream()
          .flatMap(
              arg -> arg instanceof Node.ListOf list ? list.elements().stream() : Stream.of(arg))
          .map(Usage::textOf)
          .filter(Objects::nonNull)
          .forEach(keys::add);
    } else if (node instanceof Node.Call call
        && call.name().matches("date|time")
        && call.args().size() == 1
        && call.args().get(0) instanceof Node.Path path) {
      Stream.ofNullable(keyOf(path.selectors().get(path.selectors().size() - 1)))
          .forEach(millis::add);
    }
    node.children().forEach(this::collect);
  }

  private static @Nullable String keyOf(Selector selector) {
    return selector.kind() == Selector.Kind.AT || selector.kind() == Selector.Kind.GET
        ? textOf(selector.args().get(0))
        : null;
  }

  private static @Nullable String textOf(Node node) {
    return node instanceof Node.Const constant && constant.value() instanceof String text
        ? text
        : null;
  }

  private static boolean keepsRows(Node node) {
    return (node instanceof Node.Pipe || node instanceof Node.Marked)
        ? node.children().stream().allMatch(Usage::keepsRows)
        : node instanceof Node.Step step
            ? KEEP_ROWS.contains(step.name())
            : Node.Var.X.equals(node);
  }
}
