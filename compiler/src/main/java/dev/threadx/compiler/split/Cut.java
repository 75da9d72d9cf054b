package dev.threadx.compiler.split;

import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.fold.Total;
import dev.threadx.compiler.link.CastOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.lower.Aggregates;
import dev.threadx.compiler.lower.Folding;
import dev.threadx.compiler.lower.Lowering;
import dev.threadx.compiler.lower.Pipelines;
import dev.threadx.compiler.lower.Scope;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a pipeline into the part that runs on each piece of the input, and the rest. The tree is not
 * rewritten, so errors still show it: it is lowered twice, each time with the other part's steps
 * passing their value on.
 */
final class Cut {
  private final List<Node> all;
  private final List<Node> pipeline;
  private final List<Node> steps = new ArrayList<>();

  /** How many steps are stages that a piece runs. */
  private final int stages;

  /** The step after them, if it is one fold that merges; or else its folds; or neither. */
  private final @Nullable Folding fold;

  private final @Nullable Aggregates folds;

  /** Cuts the steps from {@code from} on. */
  Cut(List<Node> all, int from, Scope scope) {
    this.all = all;
    pipeline = all.subList(from, all.size());
    pipeline.forEach(step -> steps.addAll(Pipelines.steps(step, true)));
    stages = (int) steps.stream().takeWhile(Cut::runsInPieces).count();
    Node next = stages < steps.size() ? steps.get(stages) : Node.Var.X;
    Scope there = place(next, all, scope);
    Aggregates found = Aggregates.of(next, there, true);
    boolean merges = found != null && found.canMerge() && !remembersFirst(next);
    fold =
        (merges && next instanceof Node.Step step)
            ? Folding.of(step, there.naming(step), true)
            : null;
    // Such folds may never reach an element on which a stage would fail.
    folds = (found != null && merges && fold == null && !found.allStopEarly()) ? found : null;
  }

  static boolean isParallel(Node node) {
    return node instanceof Node.Step step
        && Library.PARALLEL.equals(Library.step(step.name()))
        && step.args().size() < 2;
  }

  static boolean runsInPieces(Node step) {
    return (Aggregates.isStateless(step) && !remembersFirst(step))
        || isParallel(step)
        || Node.Var.X.equals(step instanceof Node.Cast cast ? cast.operand() : step);
  }

  /** Whether it has a {@code once} whose value may depend on which element comes first. */
  private static boolean remembersFirst(Node node) {
    return (node instanceof Node.Step step
            && Library.step(step.name()) instanceof Routine routine
            && routine.remembers())
        ? step.args().stream().anyMatch(Cut::readsVariable)
        : node.children().stream().anyMatch(Cut::remembersFirst);
  }

  private static boolean readsVariable(Node node) {
    return node instanceof Node.Var
        || node instanceof Node.Step
        || node.children().stream().anyMatch(Cut::readsVariable);
  }

  /** Whether a piece gives totals. Otherwise it gives its elements. */
  boolean folds() {
    return fold != null || folds != null;
  }

  boolean hasWork() {
    return folds() || steps.stream().limit(stages).anyMatch(Aggregates::isStateless);
  }

  /** The rules by which the pipeline gives a piece's {@link Total}, or its elements. */
  IdentityHashMap<Node, Lowering.Rule> forPiece() {
    IdentityHashMap<Node, Lowering.Rule> rules = new IdentityHashMap<>();
    steps.stream().filter(Cut::isParallel).forEach(step -> rules.put(step, Lowering.passing(step)));
    pass(steps.subList(stages + (folds() ? 1 : 0), steps.size()), rules);
    if (folds()) {
      Node step = steps.get(stages);
      rules.put(
          step,
          (scope, context) ->
              Pipelines.fold(
                  step,
                  fold != null
                      ? fold
                      : Objects.requireNonNull(folds).asFold(scope.site(step, List.of())),
                  scope,
                  (own, loop, inner, block) -> own.end(loop, inner, block, fold != null)));
    }
    return rules;
  }

  /**
   * As {@link #forPiece}, but the class of the source is checked now, since a piece has another.
   */
  IdentityHashMap<Node, Lowering.Rule> forPieceOf(Term source, Scope scope, BlockBuilder block) {
    IdentityHashMap<Node, Lowering.Rule> rules = forPiece();
    int idle =
        (int) steps.stream().limit(stages).takeWhile(s -> !Aggregates.isStateless(s)).count();
    for (Node step : steps.subList(0, Math.min(idle + 1, steps.size()))) {
      Scope there = place(step, all, scope);
      for (Node.Parsed text : declaring(List.of(step))) {
        Operation check = new CastOp(Objects.requireNonNull(text.input()).raw());
        block.bind(
            new Term.Apply(check, List.of(source), place(text, all, scope).site(text, List.of())));
      }
      if (step instanceof Node.Cast && runsInPieces(step)) {
        block.bind(Lowering.value(step, there));
        rules.put(step, Lowering.passing(step));
      }
      undeclare(List.of(step), rules);
    }
    return rules;
  }

  /** The rules by which it goes on from the merged pieces, which are an atom and its first x. */
  IdentityHashMap<Node, Lowering.Rule> forRest(Term merged) {
    IdentityHashMap<Node, Lowering.Rule> rules =
        folds != null ? folds.resuming(merged) : new IdentityHashMap<>();
    pass(steps.subList(0, stages), rules);
    if (folds()) {
      undeclare(List.of(steps.get(stages)), rules);
    }
    if (fold != null) {
      rules.put(steps.get(stages), Aggregates.resuming(fold, merged));
    }
    return rules;
  }

  Site site(Node.Step step, Scope scope) {
    return place(step, all, scope).naming(step).site(step, step.args());
  }

  /** Where a merge's errors are reported. */
  Site site(Scope scope) {
    return fold != null
        ? fold.wholeSite
        : scope.site(steps.get(Math.min(stages, steps.size() - 1)), List.of());
  }

  private void pass(List<Node> skipped, IdentityHashMap<Node, Lowering.Rule> rules) {
    skipped.forEach(step -> rules.put(step, Lowering.passing(step)));
    undeclare(skipped, rules);
  }

  /** Text that starts with one of these steps is not given the input that it declares. */
  private void undeclare(List<Node> firsts, IdentityHashMap<Node, Lowering.Rule> rules) {
    for (Node.Parsed text : declaring(firsts)) {
      rules.put(
          text,
          (scope, context) ->
              Lowering.lower(
                  new Node.Parsed(text.body(), text.restriction(), null), scope, context));
    }
  }

  /** The texts that declare their input, and start with one of these steps. */
  private List<Node.Parsed> declaring(List<Node> firsts) {
    Set<Node> sought = Collections.newSetFromMap(new IdentityHashMap<>());
    sought.addAll(firsts);
    List<Node.Parsed> found = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>(pipeline);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof Node.Parsed text
          && text.input() != null
          && sought.contains(Pipelines.steps(text, true).get(0))) {
        found.add(text);
      }
      if (node instanceof Node.Pipe || node instanceof Node.Marked) {
        pending.addAll(node.children());
      }
    }
    return found;
  }

  /** The scope with the step number that lowering will have at the node. */
  @SuppressWarnings("ReferenceEquality")
  private static Scope place(Node sought, List<Node> siblings, Scope scope) {
    for (int i = 0; i < siblings.size(); i++) {
      Node node = siblings.get(i);
      if (holds(node, sought)) {
        Scope inner = siblings.size() > 1 ? scope.inStep(i + 1, "") : scope;
        return node == sought ? inner : place(sought, node.children(), inner);
      }
    }
    return scope;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean holds(Node node, Node sought) {
    return node == sought
        || ((node instanceof Node.Pipe || node instanceof Node.Marked)
            && node.children().stream().anyMatch(child -> holds(child, sought)));
  }
}
