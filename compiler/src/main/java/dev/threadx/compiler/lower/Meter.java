package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.CastOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.SpreadOp;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.budget.Rewinding;
import dev.threadx.compiler.value.error.Blank;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Restriction;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives restricted text its {@link Budget}, and tells that what the input is. */
public final class Meter {
  private static final Operation START = LibraryOp.intrinsic(Budget.class, "start");
  private static final Operation ADMIT = LibraryOp.intrinsic(Budget.class, "admit");
  private static final Operation IS_SMALL = LibraryOp.intrinsic(Intrinsics.class, "isSmall");
  private static final Operation RELEASE = LibraryOp.intrinsic(Rewinding.class, "release");

  /** Each earns credit, so text must not be able to have any number of them. */
  private static final int MOST_ADMISSIONS = 16;

  final Term budget;
  private final Restriction limits;
  private final Scope.Frame frame;
  private final Site site;

  /** The terms whose value is the input or a part of it. */
  private final Set<Term> inputs = Collections.newSetFromMap(new IdentityHashMap<>());

  private int admissions;
  private int results;

  /** Whether the text goes through any sequence. If not, it has no use for what a result earns. */
  private boolean loops;

  private Meter(Term budget, Restriction limits, Scope.Frame frame, Site site) {
    this.budget = budget;
    this.limits = limits;
    this.frame = frame;
    this.site = site;
  }

  /** The scope for the text's body. What has to come before the body goes into {@code block}. */
  static Scope enter(Node.Parsed text, Scope outer, BlockBuilder block) {
    Scope scope = outer;
    Site site = scope.site(text, List.of());
    DeclaredType declared = text.input();
    if (declared != null) {
      Term checked = new Apply(new CastOp(declared.raw()), List.of(scope.lookUp("x", text)), site);
      scope = scope.with("x", block.bind(checked));
    }
    Restriction limits = text.restriction();
    if (limits == null) {
      return scope;
    }
    Term x = scope.names().getOrDefault("x", Terms.NULL);
    Meter meter = null;
    if (x instanceof Loop loop) {
      // One loop has one budget, and its source has to account for what reaches the text.
      meter = loop.budget() == null ? null : scope.shared().meters.get(loop.budget());
      boolean multiplies =
          loop.stages().stream()
              .anyMatch(s -> s.kind() == StageKind.FLAT_MAP && !s.site().isRestricted());
      if (multiplies || (meter != null && !meter.limits.equals(limits))) {
        x = block.bind(x);
        scope = scope.with("x", x);
        meter = null;
      }
    }
    if (meter == null) {
      Term input = x instanceof Loop loop ? loop.source() : x;
      Term budget = block.bind(new Apply(START, List.of(new Constant(limits), input), site));
      meter = new Meter(budget, limits, scope.frame(), site);
      meter.inputs.addAll(List.of(x, input));
      scope.shared().meters.put(budget, meter);
    }
    meter.admitOutsiders(text.body(), scope, block, new HashSet<>());
    return scope.restrict(new Policy(limits), meter);
  }

  /** The function's result, with its budget given back for each pass if it is lazy. */
  static Term release(Term result, Site site) {
    Term last = result;
    while (last instanceof Term.Block block) {
      last = block.result();
    }
    boolean mayBeLazy =
        last instanceof Loop loop
            ? loop.fold() == null && loop.budget() != null
            : last instanceof Apply apply
                && apply.budget() != null
                && LazySequence.class.isAssignableFrom(apply.operation().result());
    return mayBeLazy ? new Apply(RELEASE, List.of(result), site) : result;
  }

  void noteBound(Variable variable, Term value) {
    if (isInput(value)) {
      inputs.add(variable);
    }
  }

  /** Lets a step go through this sequence for free, if it is input and the step runs only once. */
  @SuppressWarnings("ReferenceEquality")
  public void admitSource(Term source, Scope scope, BlockBuilder block) {
    if (scope.frame() == frame && isInput(source)) {
      admit(source, block);
    }
  }

  /**
   * What a registered function gives is input too, if it runs only once, and is given nothing that
   * the text has built. Otherwise text could earn by its own work.
   */
  @SuppressWarnings("ReferenceEquality")
  Term admitResult(Term result, Scope scope) {
    if (!loops
        || scope.frame() != frame
        || !(result instanceof Apply call)
        || results >= MOST_ADMISSIONS
        || call.operation() instanceof SpreadOp) {
      return result;
    }
    BlockBuilder block = scope.block();
    List<Term> args = call.args().stream().map(block::bind).toList();
    Term value = block.bind(call.with(args));
    BlockBuilder earning = scope.block();
    earning.leave(new Apply(IS_SMALL, List.of(value), site.copy()), Terms.NULL);
    for (Term arg : args) {
      if (arg instanceof Variable && !isInput(arg)) {
        earning.leave(
            BlockBuilder.not(new Apply(IS_SMALL, List.of(arg), site.copy()), site), Terms.NULL);
      }
    }
    results++;
    block.bindWhole(earning.build(new Apply(ADMIT, List.of(budget, value), site)));
    return block.build(value);
  }

  private boolean isInput(Term term) {
    return inputs.contains(term)
        || (term instanceof Apply apply
            && apply.operation() instanceof ReadOp
            && isInput(apply.args().get(0)));
  }

  /** The values that the application bound to parameters are input too, and so is y. */
  private void admitOutsiders(Node node, Scope scope, BlockBuilder block, Set<Term> seen) {
    loops |=
        node instanceof Node.Step
            || (node instanceof Node.Infix infix && infix.links().get(0).operator() == Operator.IN);
    if (node instanceof Node.Const constant && isData(constant.value())) {
      admit(Lowering.constant(constant), block);
    } else if (Node.Var.Y.equals(node)
        && scope.names().containsKey("y")
        && seen.add(scope.lookUp("y", node))) {
      admit(scope.lookUp("y", node), block);
    }
    for (Node child : node instanceof Node.Extension call ? call.args() : node.children()) {
      admitOutsiders(child, scope, block, seen);
    }
  }

  /** A string may be a literal, which the text must not earn by. */
  private static boolean isData(@Nullable Object value) {
    return value instanceof Blank blank
        ? blank.type() == Object.class
        : value != null
            && !(value instanceof String || value instanceof Number || value instanceof Boolean);
  }

  private void admit(Term value, BlockBuilder block) {
    if (admissions++ < MOST_ADMISSIONS) {
      block.bind(new Apply(ADMIT, List.of(budget, value), site));
    }
  }
}
