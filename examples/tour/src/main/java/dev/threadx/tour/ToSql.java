package dev.threadx.tour;

import static dev.threadx.Threadx.x;

import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Printer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a rule into a WHERE clause. Values become parameters, and columns come from a list. */
record ToSql(Set<String> columns, List<@Nullable Object> values) {
  private static final Map<Operator, String> SIGNS =
      Map.of(
          Operator.AND,
          "AND",
          Operator.OR,
          "OR",
          Operator.EQ,
          "=",
          Operator.LT,
          "<",
          Operator.GT,
          ">");

  String write(Node node) {
    if (node instanceof Node.Marked marked) {
      return write(marked.body());
    }
    if (node instanceof Node.Const constant) {
      values.add(constant.value());
      return "?";
    }
    if (node instanceof Node.Infix chain
        && chain.links().stream().allMatch(link -> SIGNS.containsKey(link.operator()))) {
      StringBuilder sql = new StringBuilder("(" + write(chain.first()));
      chain
          .links()
          .forEach(
              link -> sql.append(" " + SIGNS.get(link.operator()) + " " + write(link.operand())));
      return sql + ")";
    }
    return columns.stream()
        .filter(name -> x.at(name).tree().equals(node))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(Printer.print(node) + " has no SQL form"));
  }
}
