package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.optimize.runtime.OnePass;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs several folds of one list in one pass: {@code [count, map(x.n) |> max, map(x.n) |> sum]}.
 * That pass is only a try, which ends at an error or before any user code.
 */
final class FuseFolds implements Rule {
  private static final Operation WORTH_TRYING = LibraryOp.intrinsic(OnePass.class, "isWorthTrying");
  private static final Operation ATTEMPT = LibraryOp.intrinsic(OnePass.class, "attempt");
  private static final Operation RESULT = LibraryOp.intrinsic(OnePass.class, "result");
  private static final Set<FoldKind> FUSED =
      EnumSet.of(FoldKind.COUNT, FoldKind.SUM, FoldKind.MEAN, FoldKind.MIN, FoldKind.MAX);
  private static final int MOST_FOLDS = 8;
  private static final int LARGEST = 1000;

  @Override
  public Term apply(Term function) {
    return rewrite(function, new HashMap<>());
  }

  /** {@code lazy} has the stages that variables stand for. */
  private static Term rewrite(Term term, Map<Term, Loop> lazy) {
    if (term instanceof Lambda lambda && !(lambda.body() instanceof Block)) {
      Term fused = fuse(lambda.body(), lazy);
      if (fused != null) {
        return lambda.with(fused);
      }
    }
    if (term instanceof Block block
        && block.statements().size() <= Simplifier.LONGEST_FLAT
        && folds(block, new ArrayList<>()).size() > 1) {
      List<Statement> statements = block.statements();
      for (int i = 0; i <= statements.size(); i++) {
        Term fused =
            fuse(Simplifier.build(statements.subList(i, statements.size()), block.result()), lazy);
        if (fused != null) {
          return Simplifier.build(statements.subList(0, i), fused);
        }
        if (i < statements.size()
            && statements.get(i) instanceof Bind bind
            && bind.value() instanceof Loop loop
            && loop.fold() == null) {
          lazy.put(bind.variable(), loop);
        }
      }
    }
    return Terms.map(term, part -> rewrite(part, lazy));
  }

  /** Null unless the term has such folds, and calls nothing that could change their list. */
  private static @Nullable Term fuse(Term region, Map<Term, Loop> lazy) {
    List<Loop> all = folds(region, new ArrayList<>());
    if (all.size() < 2
        || Terms.size(region) > LARGEST
        || Terms.any(
            region,
            part -> part instanceof Apply apply && Traits.quiet(apply.operation(), 0) == null)) {
      return null;
    }
    Set<Variable> outer = Set.copyOf(Terms.freeVariables(region));
    all.removeIf(loop -> !outer.containsAll(Terms.freeVariables(loop)));
    for (Loop first : all) {
      List<Loop> alike =
          all.stream()
              .filter(
                  loop ->
                      loop.source().equals(first.source())
                          && Objects.equals(loop.budget(), first.budget()))
              .limit(MOST_FOLDS)
              .toList();
      Loop shared = lazy.getOrDefault(first.source(), first.with(List.of(), null));
      if (alike.size() > 1
          && isElementWise(shared)
          && Objects.equals(shared.budget(), first.budget())) {
        return fuse(region, shared, alike);
      }
    }
    return null;
  }

  private static Term fuse(Term region, Loop shared, List<Loop> folds) {
    Site site = shared.site().copy();
    BlockBuilder attempt = new BlockBuilder(Variable::new);
    attempt.leave(
        BlockBuilder.not(new Apply(WORTH_TRYING, List.of(shared.source()), site), site),
        Terms.NULL);
    BlockBuilder block = new BlockBuilder(Variable::new);
    Term results =
        block.bindWhole(
            attempt.build(new Apply(ATTEMPT, List.of(onePass(shared, folds, site)), site)));
    return block.build(taking(region, folds, results, shared));
  }

  private static Term taking(Term term, List<Loop> folds, Term results, Loop shared) {
    for (int i = 0; i < folds.size(); i++) {
      if (Terms.same(term, folds.get(i))) {
        Site site = shared.site();
        Term result =
            new Apply(
                RESULT,
                List.of(
                    results,
                    new Constant(i),
                    shared.source(),
                    Objects.requireNonNullElse(shared.budget(), Terms.NULL)),
                site);
        return new Block(List.of(new Leave(BlockBuilder.is(results, null, site), term)), result);
      }
    }
    return Terms.map(term, part -> taking(part, folds, results, shared));
  }

  /** A function of the budget that its operations get. */
  private static Term onePass(Loop shared, List<Loop> folds, Site site) {
    Watchers watchers = new Watchers(new Constant(OnePass.ALARM));
    UnaryOperator<Loop> watched =
        loop -> {
          List<Stage> stages =
              new ArrayList<>(
                  loop.stages().stream()
                      .map(stage -> stage.with(watchers.watch(stage.argument())))
                      .toList());
          // A total is made of elements, so these are all that a fold's own step has to have
          // watched.
          if (loop.fold() != null && loop.fold().kind() != FoldKind.COUNT) {
            Variable element = new Variable();
            stages.add(
                new Stage(
                    StageKind.MAP,
                    new Lambda(
                        List.of(element),
                        watchers.watching(element, Traits::isInert, site.copy()),
                        0),
                    site,
                    ""));
          }
          return new Loop(loop.source(), stages, loop.fold(), site, false, null);
        };
    Lambda unused = new Lambda(List.of(new Variable(), new Variable()), Terms.NULL, 0);
    String name =
        folds.stream()
            .map(loop -> Objects.requireNonNull(loop.fold()).name())
            .collect(Collectors.joining(" and "));
    Fold several =
        new Fold(
            FoldKind.SEVERAL,
            name,
            Terms.NULL,
            unused,
            unused,
            folds.stream().map(loop -> watched.apply(loop.over(Terms.NULL))).toList());
    Variable budget = new Variable();
    Loop loop = watched.apply(shared);
    Map<Term, Term> renamed = new HashMap<>();
    Terms.walk(
        loop.with(loop.stages(), several),
        part -> {
          if (part instanceof Apply apply && apply.budget() instanceof Variable own) {
            renamed.put(own, budget);
          }
        });
    if (shared.budget() != null) {
      renamed.put(shared.budget(), budget);
    }
    return new Lambda(List.of(budget), Terms.copy(loop.with(loop.stages(), several), renamed), 0);
  }

  /** The folds that could be fused, of those that the term runs itself. */
  private static List<Loop> folds(Term term, List<Loop> found) {
    if (term instanceof Loop loop) {
      if (loop.fold() != null && FUSED.contains(loop.fold().kind()) && isElementWise(loop)) {
        found.add(loop);
      }
    } else if (!(term instanceof Lambda)) {
      Terms.map(
          term,
          part -> {
            folds(part, found);
            return part;
          });
    }
    return found;
  }

  private static boolean isElementWise(Loop loop) {
    return loop.stages().stream().allMatch(stage -> stage.kind().isElementWise())
        && Watchers.canWatch(loop)
        && !Terms.any(
            loop,
            part -> !Terms.same(part, loop) && (part instanceof Loop || Terms.setsUpBudget(part)));
  }
}
