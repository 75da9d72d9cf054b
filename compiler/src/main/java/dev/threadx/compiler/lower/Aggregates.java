package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.fold.Total;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The folds of a step that uses its sequence in no other way, as <code>{n: count, t: map(x.t) |>
 * sum}</code> does. They can be fed one element at a time, into a chain of {@link Total}s.
 */
public final class Aggregates {
  static final Operation VALUE = LibraryOp.intrinsic(Total.class, "value");
  private static final Operation FINAL_VALUE = LibraryOp.intrinsic(Total.class, "finalValue");
  private static final Operation COUNT = LibraryOp.intrinsic(Total.class, "count");
  private static final Operation NEXT = LibraryOp.intrinsic(Total.class, "next");

  private static final Operation IS_SETTLED = LibraryOp.intrinsic(Total.class, "isSettled");
  private static final Operation TENTATIVELY = LibraryOp.intrinsic(Total.class, "tentatively");

  /** Each makes the terms deeper. */
  private static final int MOST_PARTS = 64;

  /** Stages that look at one element at a time, and the fold after them. */
  private record Chain(List<Node.Step> stages, Node node, Folding fold) {}

  private final List<Chain> chains = new ArrayList<>();
  private final boolean inPieces;

  private Aggregates(boolean inPieces) {
    this.inPieces = inPieces;
  }

  /** Null unless every use of {@code x} is such a fold, and is sure to be reached. */
  public static @Nullable Aggregates of(Node step, Scope scope, boolean inPieces) {
    Aggregates found = new Aggregates(inPieces);
    return found.collect(step, scope)
            && !found.chains.isEmpty()
            && found.chains.size() <= MOST_PARTS
        ? found
        : null;
  }

  /** One total, whose value is the list of the elements. */
  static Aggregates rows(Site site) {
    Aggregates list = new Aggregates(false);
    list.chains.add(
        new Chain(List.of(), Node.Var.X, new CoreFold(FoldKind.TO_LIST, List.of(), site)));
    return list;
  }

  /** Whether the node is a stage that treats each element by itself. */
  public static boolean isStateless(Node node) {
    return node instanceof Node.Step step
        && Library.step(step.name()) instanceof StageKind kind
        && (kind.isElementWise() || kind == StageKind.FLAT_MAP || kind == StageKind.NON_NULL)
        && kind.accepts(step.args().size());
  }

  public boolean canMerge() {
    return chains.stream().allMatch(chain -> chain.fold.canMerge());
  }

  public boolean allStopEarly() {
    return chains.stream().allMatch(chain -> chain.fold.kind.takesOne());
  }

  /** The totals for no elements. */
  Term start(Scope scope) {
    Term next = Terms.NULL;
    for (int i = chains.size() - 1; i >= 0; i--) {
      Folding fold = chains.get(i).fold;
      next = fold.total(fold.start(scope), new Constant(0L), next);
    }
    return next;
  }

  /** Gives an element to each fold. Both terms are atoms. */
  Term feed(Term first, Term element, Scope scope) {
    BlockBuilder block = scope.block();
    Term next = first;
    for (Chain chain : chains) {
      Folding fold = chain.fold;
      Term total = block.bind(next);
      Term feed =
          (inPieces && fold.kind.takesOne())
              ? fold.apply(
                  TENTATIVELY,
                  total,
                  scope.lambda(1, (inner, own) -> feed(chain, 0, total, own.get(0), inner)),
                  element)
              : feed(chain, 0, total, element, scope);
      block.bind(
          fold.kind.takesOne()
              ? Folding.either(fold.apply(IS_SETTLED, total), Terms.NULL, feed)
              : feed);
      next = fold.apply(NEXT, total);
    }
    return block.build(Terms.NULL);
  }

  private Term feed(Chain chain, int from, Term total, Term element, Scope scope) {
    BlockBuilder block = scope.block();
    Folding fold = chain.fold;
    Term value = element;
    for (int i = from; i < chain.stages.size(); i++) {
      Node.Step stage = chain.stages.get(i);
      Entry kind = Library.step(stage.name());
      if (kind == StageKind.NON_NULL) {
        Site site = scope.site(stage, List.of());
        value = block.bind(Operators.opened(value, site));
        block.leave(Operators.isNull(value, site), Terms.NULL);
        continue;
      }
      Node arg = stage.args().get(0);
      Scope inner = scope.with("x", value);
      if (kind == StageKind.FILTER) {
        block.leave(BlockBuilder.not(Awaiting.condition(arg, inner), fold.site), Terms.NULL);
      } else if (kind == StageKind.FLAT_MAP) {
        int rest = i + 1;
        Site site = scope.site(stage, stage.args());
        Loop loop =
            new Loop(
                block.bind(Awaiting.value(arg, inner)),
                List.of(),
                null,
                site,
                false,
                scope.budget());
        Folding each =
            new InPlace(
                site, unused -> total, (own, part, where) -> feed(chain, rest, own, part, where));
        return block.build(each.end(loop, scope, block, false));
      } else {
        Term result = block.bind(Awaiting.value(arg, inner));
        value = kind == StageKind.TAP ? value : result;
      }
    }
    if (fold.hasTest()) {
      block.leave(BlockBuilder.not(fold.test(scope.with("x", value)), fold.site), Terms.NULL);
    }
    return block.build(fold.feed(total, value, scope));
  }

  /** All of them as one fold, whose result is the totals. */
  public Folding asFold(Site site) {
    return new InPlace(site, this::start, this::feed);
  }

  /** Has the step take its folds' results from the totals, which are an atom. */
  public IdentityHashMap<Node, Lowering.Rule> resuming(Term first) {
    IdentityHashMap<Node, Lowering.Rule> rules = new IdentityHashMap<>();
    Term next = first;
    for (Chain chain : chains) {
      chain.stages.forEach(stage -> rules.put(stage, Lowering.passing(stage)));
      rules.put(chain.node, resuming(chain.fold, next));
      next = chain.fold.apply(NEXT, next);
    }
    return rules;
  }

  public static Lowering.Rule resuming(Folding fold, Term total) {
    return (scope, context) -> {
      BlockBuilder block = scope.block();
      Term own = block.bind(total);
      Term finished =
          fold.finish(block.bind(fold.apply(FINAL_VALUE, own)), block.bind(fold.apply(COUNT, own)));
      return block.build(fold.result(finished, scope, block, context == Lowering.Context.OPTIONAL));
    };
  }

  private boolean collect(Node node, Scope scope) {
    if (Trees.usesOfX(node) == 0) {
      return true;
    }
    if (node instanceof Node.Pipe || node instanceof Node.Step) {
      return chain(node, scope)
          || (node instanceof Node.Pipe pipe
              && !Trees.canStop(pipe.steps().get(0))
              && collect(pipe.steps().get(0), scope));
    }
    boolean strict =
        node instanceof Node.Unary
            || node instanceof Node.Cast
            || node instanceof Node.Call
            || node instanceof Node.Spread
            || node instanceof Node.ListOf
            || node instanceof Node.MapOf
            || (node instanceof Node.Infix infix && infix.precedence() > Operator.AND.precedence());
    if (!strict
        && !(node instanceof Node.Infix
            || node instanceof Node.Path
            || node instanceof Node.Choice)) {
      return false;
    }
    List<Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      if ((strict || i == 0)
          ? !collect(children.get(i), scope)
          : Trees.usesOfX(children.get(i)) > 0) {
        return false;
      }
    }
    return true;
  }

  private boolean chain(Node node, Scope scope) {
    List<Node.Step> stages = new ArrayList<>();
    for (Node step : Pipelines.steps(node, false)) {
      if (isStateless(step) && stages.size() < MOST_PARTS) {
        stages.add((Node.Step) step);
      } else if (!Node.Var.X.equals(step)) {
        Folding fold =
            step instanceof Node.Step last ? Folding.of(last, scope.naming(last), inPieces) : null;
        stages.addAll(fold == null ? List.of() : fold.stages);
        boolean nests =
            stages.stream().anyMatch(stage -> Library.step(stage.name()) == StageKind.FLAT_MAP);
        return fold != null
            && !(nests && fold.kind.takesOne())
            && fold.values().stream().allMatch(value -> Trees.usesOfX(value) == 0)
            && chains.add(new Chain(stages, step, fold));
      }
    }
    return false;
  }

  private interface Feeder {
    Term feed(Term total, Term element, Scope scope);
  }

  private static final class InPlace extends Folding {
    private final Function<Scope, Term> start;
    private final Feeder feeder;

    InPlace(Site site, Function<Scope, Term> start, Feeder feeder) {
      super(FoldKind.FOR_EACH, "totals", List.of(), site);
      this.start = start;
      this.feeder = feeder;
    }

    @Override
    Term start(Scope scope) {
      return start.apply(scope);
    }

    @Override
    Term step(Term total, Term element, Scope scope) {
      return feeder.feed(total, element, scope);
    }
  }
}
