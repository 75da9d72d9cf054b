package dev.threadx.compiler.term;

import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Traits;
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
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.sequence.Matches;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks over terms. */
public final class Terms {
  public static final Constant NULL = new Constant(null);
  public static final Constant TRUE = new Constant(true);
  public static final Constant FALSE = new Constant(false);

  /** What the function of a select gives to drop its element. */
  public static final Constant SKIP = new Constant(Marker.SKIP);

  /** What the function of a flatMap gives to drop its element. */
  public static final Constant NOTHING = new Constant(Matches.NONE);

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
                    ? Traits.mayTakeLong(apply.operation())
                    : part instanceof Loop loop && loop.locates());
    return heavy[0];
  }

  /**
   * The term with {@code f} applied to each child, which must map a lambda to a lambda. If no child
   * changes, it is the very same term.
   */
  public static Term map(Term term, UnaryOperator<Term> f) {
    if (isAtom(term)) {
      return term;
    }
    boolean[] changed = {false};
    Term rebuilt =
        rebuild(
            term,
            child -> {
              Term mapped = f.apply(child);
              changed[0] |= !same(mapped, child);
              return mapped;
            });
    return changed[0] ? rebuilt : term;
  }

  @SuppressWarnings("ReferenceEquality")
  public static boolean same(Term a, Term b) {
    return a == b;
  }

  /** The term with {@code f} applied to every part, children first. */
  public static Term rewrite(Term term, UnaryOperator<Term> f) {
    return f.apply(map(term, child -> rewrite(child, f)));
  }

  /**
   * A copy that binds variables of its own. It adds them to {@code renamed}, and applies all of
   * that.
   */
  public static Term copy(Term term, Map<Term, Term> renamed) {
    if (term instanceof Lambda lambda) {
      List<Variable> parameters = new ArrayList<>();
      for (Variable parameter : lambda.parameters()) {
        parameters.add(new Variable());
        renamed.put(parameter, parameters.get(parameters.size() - 1));
      }
      return new Lambda(parameters, copy(lambda.body(), renamed), 0);
    }
    if (term instanceof Block block) {
      List<Statement> statements = new ArrayList<>();
      for (Statement original : block.statements()) {
        Statement statement = map(original, part -> copy(part, renamed));
        if (statement instanceof Bind bind) {
          Variable own = new Variable();
          renamed.put(bind.variable(), own);
          statement = new Bind(own, bind.value());
        }
        statements.add(statement);
      }
      return new Block(statements, copy(block.result(), renamed));
    }
    return term instanceof Variable
        ? renamed.getOrDefault(term, term)
        : map(term, part -> copy(part, renamed));
  }

  private static Term rebuild(Term term, UnaryOperator<Term> f) {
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
      return lambda.with(f.apply(lambda.body()));
    }
    return term instanceof Loop loop ? rebuild(loop, f) : term;
  }

  private static Loop rebuild(Loop loop, UnaryOperator<Term> f) {
    Term source = f.apply(loop.source());
    List<Stage> stages = new ArrayList<>(loop.stages().size());
    for (Stage stage : loop.stages()) {
      stages.add(stage.with(f.apply(stage.argument())));
    }
    Fold fold = loop.fold();
    if (fold != null) {
      fold =
          new Fold(
              fold.kind(),
              fold.name(),
              f.apply(fold.start()),
              (Lambda) f.apply(fold.step()),
              (Lambda) f.apply(fold.finish()),
              fold.branches().stream().map(branch -> (Loop) f.apply(branch)).toList());
    }
    return new Loop(
        source,
        stages,
        fold,
        loop.site(),
        loop.locates(),
        loop.budget() == null ? null : f.apply(loop.budget()));
  }

  public static Statement map(Statement statement, UnaryOperator<Term> f) {
    return statement instanceof Leave leave
        ? new Leave(f.apply(leave.condition()), f.apply(leave.value()))
        : new Bind(((Bind) statement).variable(), f.apply(((Bind) statement).value()));
  }

  /** Visits the term and everything in it, parents first. */
  public static void walk(Term term, Consumer<Term> visitor) {
    visitor.accept(term);
    if (term instanceof Apply apply) {
      for (Term arg : apply.args()) {
        walk(arg, visitor);
      }
      if (apply.budget() != null) {
        walk(apply.budget(), visitor);
      }
    } else if (!isAtom(term)) {
      rebuild(term, child -> visit(child, visitor));
    }
  }

  public static void walk(Statement statement, Consumer<Term> visitor) {
    map(statement, child -> visit(child, visitor));
  }

  private static Term visit(Term term, Consumer<Term> visitor) {
    walk(term, visitor);
    return term;
  }

  public static boolean any(Term term, Predicate<Term> test) {
    boolean[] found = {false};
    walk(term, part -> found[0] = found[0] || test.test(part));
    return found[0];
  }

  /** How often each variable is used. */
  public static Map<Variable, Integer> uses(Term term) {
    Map<Variable, Integer> uses = new HashMap<>();
    walk(
        term,
        part -> {
          if (part instanceof Variable variable) {
            uses.merge(variable, 1, Integer::sum);
          }
        });
    return uses;
  }

  /** Whether the term is a call of this method of ours. */
  public static boolean calls(Term term, Class<?> owner, String name) {
    return term instanceof Apply apply
        && apply.operation() instanceof LibraryOp call
        && call.is(owner, name);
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
