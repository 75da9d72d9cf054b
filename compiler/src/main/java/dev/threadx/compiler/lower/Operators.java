package dev.threadx.compiler.lower;

import static dev.threadx.compiler.term.BlockBuilder.is;
import static dev.threadx.compiler.term.BlockBuilder.not;

import dev.threadx.compiler.link.AmongOp;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.InOp;
import dev.threadx.compiler.link.OpenOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.lower.Lowering.Context;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.error.Site.Mark;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import java.util.ArrayList;
import java.util.List;

/** Lowers prefix and infix operators. */
final class Operators {

  private Operators() {}

  static Term unary(Node.Unary node, Scope scope) {
    Site site = scope.site(node, node.children());
    return switch (node.operator()) {
      case NOT -> not(Lowering.condition(node.operand(), scope), site);
      case NEG -> arithmetic(Arithmetic.NEG, node, scope, site);
      case BIT_NOT -> arithmetic(Arithmetic.NOT, node, scope, site);
    };
  }

  static Term infix(Node.Infix node, Scope scope, boolean optional) {
    Node.Link link = node.links().get(0);
    if (link.operator() == Operator.IN
        && link.operand() instanceof Node.ListOf list
        && list.elements().stream().allMatch(Node.Const.class::isInstance)) {
      return amongConstants(node, list.elements(), scope);
    }
    return switch (link.operator()) {
      case OR -> logic(node, true, scope);
      case AND -> logic(node, false, scope);
      case OR_ELSE -> orElse(node, scope, optional);
      default -> strict(node, scope);
    };
  }

  private static Term arithmetic(Arithmetic operator, Node.Unary node, Scope scope, Site site) {
    Term operand = Lowering.value(node.operand(), scope);
    return scope.paid(new ArithmeticOp(operator), List.of(operand), site);
  }

  /** {@code decisive} is the value of an operand that ends the chain. */
  private static Term logic(Node.Infix node, boolean decisive, Scope scope) {
    Site site = scope.site(node, List.of());
    BlockBuilder block = scope.block();
    Term last = Lowering.condition(node.first(), scope);
    for (Node.Link link : node.links()) {
      block.leave(decisive ? last : not(last, site), decisive ? Terms.TRUE : Terms.FALSE);
      last = Lowering.condition(link.operand(), scope);
    }
    return block.build(last);
  }

  /** {@code a in [1, 2]} builds no list, so restricted text pays for none. */
  private static Term amongConstants(Node.Infix node, List<Node> constants, Scope scope) {
    List<Term> args = new ArrayList<>(List.of(Lowering.value(node.first(), scope)));
    constants.forEach(constant -> args.add(Lowering.value(constant, scope)));
    boolean free = args.stream().skip(1).allMatch(Operators::isQuickToCompare);
    return new Apply(
        new AmongOp(), args, scope.site(node, List.of()), free ? null : scope.budget());
  }

  private static Term orElse(Node.Infix node, Scope scope, boolean optional) {
    Site site = scope.site(node, List.of());
    BlockBuilder block = scope.block();
    Node last = node.first();
    for (Node.Link link : node.links()) {
      Term value =
          block.bind(opened(block.splice(Lowering.lower(last, scope, Context.OPTIONAL)), site));
      block.leave(not(is(value, null, site), site), value);
      last = link.operand();
    }
    return block.build(Lowering.lower(last, scope, optional ? Context.OPTIONAL : Context.VALUE));
  }

  /** The value, or what it holds if it is an {@code Optional}. */
  static Term opened(Term value, Site site) {
    return new Apply(OpenOp.INSTANCE, List.of(value), site);
  }

  /** {@code value == null}. */
  static Term isNull(Term value, Site site) {
    return new Apply(new ComparisonOp(Comparison.EQ), List.of(value, Terms.NULL), site);
  }

  private static Term strict(Node.Infix node, Scope scope) {
    BlockBuilder block = scope.block();
    Term value = Lowering.value(node.first(), scope);
    Mark left = new Mark(node.first());
    int count = 0;
    for (Node.Link link : node.links()) {
      List<Term> args = List.of(block.chain(value, count), Lowering.value(link.operand(), scope));
      Mark whole = new Mark(node, ++count);
      Site site = scope.site(whole, List.of(left, new Mark(link.operand())));
      value = apply(link.operator(), args, scope, site);
      value = link.operator() == Operator.NE ? not(value, site) : value;
      left = whole;
    }
    return block.build(value);
  }

  private static Term apply(Operator operator, List<Term> args, Scope scope, Site site) {
    Operation operation = operation(operator);
    boolean free =
        operation instanceof ComparisonOp && args.stream().anyMatch(Operators::isQuickToCompare);
    return free ? new Apply(operation, args, site) : scope.paid(operation, args, site);
  }

  private static boolean isQuickToCompare(Term term) {
    return term instanceof Term.Constant constant
        && (constant.value() == null
            || constant.value() instanceof Boolean
            || (constant.value() instanceof String text && text.length() <= Budget.SHORT));
  }

  private static Operation operation(Operator operator) {
    return switch (operator) {
      case EQ, NE -> new ComparisonOp(Comparison.EQ);
      case LT, LE, GT, GE -> new ComparisonOp(Comparison.valueOf(operator.name()));
      case IN -> new InOp();
      default -> new ArithmeticOp(Arithmetic.of(operator));
    };
  }
}
