package dev.threadx.compiler.rules;

import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a condition apart into a {@link Rule}. */
final class Conjunction {
  private record Part(Node node, Place place) {}

  private final List<Part> parts = new ArrayList<>();

  private Conjunction() {}

  static Rule of(String name, Node condition, Place place) {
    Conjunction all = new Conjunction();
    all.add(condition, place);
    List<Test> tests = new ArrayList<>();
    // A test that costs something runs on a budget of its own. That equals the rule's only for one,
    // and not at all where the rule is a part of restricted text.
    int mayCost =
        place.restriction() != null
            ? 0
            : all.parts.stream().anyMatch(part -> part.place.restriction() != null)
                ? 1
                : Rule.MOST_TESTS;
    for (int i = 0; i < all.parts.size(); i++) {
      Part part = all.parts.get(i);
      Atom.Shape atom = Atoms.of(part.node, part.place);
      Formula.Shape formula = atom != null ? null : Formulas.cheap(part.node, part.place);
      if (atom == null && formula == null && mayCost-- > 0) {
        formula = Formulas.pure(part.node, part.place);
      }
      if (tests.size() == Rule.MOST_TESTS) {
        return new Rule(name, tests, part.node);
      } else if (atom != null) {
        Atom.Shape next =
            atom.form() == Atom.Form.RANGE && i + 1 < all.parts.size()
                ? Atoms.of(all.parts.get(i + 1).node, all.parts.get(i + 1).place)
                : null;
        Atom.Shape both = next == null ? null : Atoms.joined(atom, next);
        i += both == null ? 0 : 1;
        tests.add(place.catalog().atom(both != null ? both : atom));
      } else if (formula != null) {
        tests.add(place.catalog().formula(formula));
      } else {
        return new Rule(name, tests, part.node);
      }
    }
    return new Rule(name, tests, null);
  }

  private void add(Node node, Place place) {
    if (node instanceof Node.Marked marked) {
      add(marked.body(), place.inside(marked));
    } else if (node instanceof Node.Infix chain
        && chain.links().get(0).operator() == Operator.AND) {
      chain.children().forEach(part -> add(part, place));
    } else if (node instanceof Node.Step step
        && step.name().equals("allOf")
        && place.restriction() == null) {
      step.args().forEach(part -> add(part, place));
    } else {
      Node spelt = between(node, place);
      if (spelt != null) {
        add(spelt, place);
      } else {
        parts.add(new Part(node, place));
      }
    }
  }

  /** What {@code between} makes, with its path in the place of the name; or null. */
  private static @Nullable Node between(Node node, Place place) {
    Node.Let let = Trees.naming(node);
    if (let == null
        || !(let.body() instanceof Node.Infix both)
        || both.links().get(0).operator() != Operator.AND) {
      return null;
    }
    Node name = new Node.Var(let.name());
    Node path = node.children().get(0);
    boolean fits =
        place.slot(path) != null
            && both.children().stream()
                .allMatch(
                    end ->
                        end instanceof Node.Infix test
                            && test.precedence() == Operator.EQ.precedence()
                            && name.equals(test.first())
                            && Place.constant(test.links().get(0).operand()) != null);
    return fits ? both.map(end -> end.map(side -> name.equals(side) ? path : side)) : null;
  }
}
