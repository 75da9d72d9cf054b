package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Lowers lists and maps that are written in place. */
final class Literals {
  private static final Operation NEW_LIST = intrinsic("newList");
  private static final Operation APPEND = intrinsic("append");
  private static final Operation APPEND_PAID = intrinsic("appendPaid");
  private static final Operation APPEND_ALL = intrinsic("appendAll");
  private static final Operation NEW_MAP = intrinsic("newMap");
  private static final Operation PUT = intrinsic("put");
  private static final Operation PUT_PAID = intrinsic("putPaid");
  private static final Operation WEIGH = intrinsic("weigh");
  private static final Operation PAY = intrinsic("pay");

  private Literals() {}

  /** A new list of these elements, which may be spread. */
  static Term list(List<Node> elements, Scope scope, Site site) {
    return list(elements, element -> Lowering.value(element, scope), scope, site);
  }

  static Term list(List<Node> elements, Function<Node, Term> lowering, Scope scope, Site site) {
    if (elements.size() <= Literal.MOST_PARTS
        && elements.stream().noneMatch(Node.Spread.class::isInstance)) {
      List<Term> parts = new ArrayList<>();
      for (Node element : elements) {
        parts.add(lowering.apply(element));
      }
      return whole(Literal.list(parts.size()), parts, 0, scope, site);
    }
    BlockBuilder block = scope.block();
    Term list = newList(site);
    int count = 0;
    for (Node element : elements) {
      Term soFar = block.chain(list, count++);
      list =
          element instanceof Node.Spread spread
              ? scope.paid(
                  APPEND_ALL,
                  List.of(soFar, Lowering.value(spread.operand(), scope)),
                  scope.site(element, List.of()))
              : append(soFar, lowering.apply(element), scope, site);
    }
    return block.build(list);
  }

  static Term append(Term list, Term element, Scope scope, Site site) {
    Term budget = scope.budget();
    return budget == null
        ? new Apply(APPEND, List.of(list, element), site)
        : new Apply(APPEND_PAID, List.of(list, element, budget), site);
  }

  static Term newList(Site site) {
    return new Apply(NEW_LIST, List.of(), site);
  }

  static Term map(Node.MapOf node, Scope scope) {
    Site site = scope.site(node, List.of());
    Set<String> names = new LinkedHashSet<>();
    for (Node.Entry entry : node.entries()) {
      if (entry.key() instanceof Node.Const key
          && key.value() instanceof String name
          && name.length() <= Budget.SHORT) {
        names.add(name);
      }
    }
    if (names.size() == node.entries().size() && names.size() <= Literal.MOST_PARTS) {
      List<Term> parts = new ArrayList<>();
      for (Node.Entry entry : node.entries()) {
        parts.add(Lowering.value(entry.value(), scope));
      }
      return whole(Literal.map(List.copyOf(names)), parts, 2, scope, site);
    }
    BlockBuilder block = scope.block();
    Term map = new Apply(NEW_MAP, List.of(), site);
    int count = 0;
    for (Node.Entry entry : node.entries()) {
      Term soFar = block.chain(map, count++);
      Term key = Lowering.value(entry.key(), scope);
      Term value = Lowering.value(entry.value(), scope);
      Term budget = scope.budget();
      map =
          budget == null
              ? new Apply(PUT, List.of(soFar, key, value), site)
              : new Apply(PUT_PAID, List.of(soFar, key, value, budget), site);
    }
    return block.build(map);
  }

  /** {@code cells} is what restricted text pays for each part, besides keeping it. */
  static Term whole(Literal literal, List<Term> parts, int cells, Scope scope, Site site) {
    Term budget = scope.budget();
    if (budget == null || parts.isEmpty()) {
      return new Apply(literal, parts, site);
    }
    BlockBuilder block = scope.block();
    List<Term> atoms = new ArrayList<>();
    for (Term part : parts) {
      atoms.add(block.bindWhole(part));
    }
    Term weight = new Constant(cells * parts.size());
    for (Term atom : atoms) {
      weight = block.bind(new Apply(WEIGH, List.of(weight, atom), site));
    }
    block.bind(new Apply(PAY, List.of(budget, weight), site));
    return block.build(new Apply(literal, atoms, site));
  }

  private static Operation intrinsic(String name) {
    return LibraryOp.intrinsic(Intrinsics.class, name);
  }
}
