package dev.threadx.compiler.term;

import dev.threadx.compiler.link.LibraryOp;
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
import dev.threadx.compiler.value.budget.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Walks over terms. */
public final class Terms {
  public static final Constant NULL = new Constant(null);
  public static final Constant TRUE = new Constant(true);
  public static final Constant FALSE = new Constant(false);

  private Terms() {}

  /** Whether it can be evaluated at any time, any number of times. */
  public static boolean isAtom(Term term) {
    return term instanceof Constant || term instanceof Variable || term instanceof Term.Supplied;
  }

  /** Whether its value, if it has one, is a boolean. */
  public static boolean isBoolean(Term term) {
    if (term instanceof Block block) {
      return isBoolean(block.result())
          && block.statements().stream()
              .allMatch(s -> !(s instanceof Leave leave) || isBoolean(leave.value()));
    }
    if (term instanceof Loop loop) {
      return loop.fold() != null && isBoolean(loop.fold().finish().body());
    }
    return term instanceof Apply apply
        ? apply.operation().result() == boolean.class
        : term instanceof Constant constant && constant.value() instanceof Boolean;
  }

  /** Whether the term only sets a budget up. It has no effect, and reads nothing. */
  public static boolean setsUpBudget(Term term) {
    return term instanceof Apply apply
        && apply.operation() instanceof LibraryOp call
        && call.method().getDeclaringClass() == Budget.class;
  }

  /** Whether it may take long, even on small values: it has a loop, or calls something. */
  public static boolean isHeavy(Term term) {
    boolean[] heavy = {false};
    walk(
        term,
        part ->
            heavy[0] |=
                part instanceof Apply apply
                    ? apply.operation().mayTakeLong()
                    : part instanceof Loop loop && loop.locates());
    return heavy[0];
  }

  /** Rebuilds a term with {@code f} applied to each child. It must map a lambda to a lambda. */
  public static Term map(Term term, UnaryOperator<Term> f) {
    if (term instanceof Apply apply) {
      List<Term> args = new ArrayList<>(apply.args().size());
      for (Term arg : apply.args()) {
        args.add(f.apply(arg));
      }
      return new Apply(
          apply.operation(),
          args,
          apply.site(),
          apply.budget() == null ? null : f.apply(apply.budget()));
    }
    if (term instanceof Block block) {
      List<Statement> statements = new ArrayList<>(block.statements().size());
      for (Statement statement : block.statements()) {
        statements.add(map(statement, f));
      }
      return new Block(statements, f.apply(block.result()));
    }
    if (term instanceof Lambda lambda) {
      return new Lambda(lambda.parameters(), f.apply(lambda.body()), lambda.slots());
    }
    if (term instanceof Loop loop) {
      Term source = f.apply(loop.source());
      List<Stage> stages = new ArrayList<>(loop.stages().size());
      for (Stage stage : loop.stages()) {
        stages.add(new Stage(stage.kind(), f.apply(stage.argument()), stage.site()));
      }
      Fold fold = loop.fold();
      if (fold != null) {
        fold =
            new Fold(
                fold.kind(),
                fold.name(),
                f.apply(fold.start()),
                (Lambda) f.apply(fold.step()),
                (Lambda) f.apply(fold.finish()));
      }
      return new Loop(
          source,
          stages,
          fold,
          loop.site(),
          loop.locates(),
          loop.budget() == null ? null : f.apply(loop.budget()));
    }
    return term;
  }

  public static Statement map(Statement statement, UnaryOperator<Term> f) {
    return statement instanceof Leave leave
        ? new Leave(f.apply(leave.condition()), f.apply(leave.value()))
        : new Bind(((Bind) statement).variable(), f.apply(((Bind) statement).value()));
  }

  /** Visits the term and everything in it, parents first. */
  public static void walk(Term term, Consumer<Term> visitor) {
    visitor.accept(term);
    map(term, child -> visit(child, visitor));
  }

  public static void walk(Statement statement, Consumer<Term> visitor) {
    map(statement, child -> visit(child, visitor));
  }

  private static Term visit(Term term, Consumer<Term> visitor) {
    walk(term, visitor);
    return term;
  }

  public static int size(Term term) {
    int[] size = {0};
    walk(term, part -> size[0]++);
    return size[0];
  }

  /** The variables that it uses and does not bind, in order of first use. */
  public static List<Variable> freeVariables(Term term) {
    Set<Variable> bound = new HashSet<>();
    Set<Variable> free = new LinkedHashSet<>();
    walk(
        term,
        part -> {
          if (part instanceof Variable variable && !bound.contains(variable)) {
            free.add(variable);
          } else if (part instanceof Lambda lambda) {
            bound.addAll(lambda.parameters());
          } else if (part instanceof Block block) {
            for (Statement statement : block.statements()) {
              if (statement instanceof Bind bind) {
                bound.add(bind.variable());
              }
            }
          }
        });
    return List.copyOf(free);
  }
}
