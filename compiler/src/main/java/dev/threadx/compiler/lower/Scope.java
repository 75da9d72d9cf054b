package dev.threadx.compiler.lower;

import dev.threadx.TypeException;
import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.error.Site.Mark;
import dev.threadx.tree.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What lowering knows at one place in a tree.
 *
 * @param names what x, y and named values stand for: atoms, except that an x which is used only
 *     once may be a loop that has no fold yet
 */
public record Scope(
    Shared shared,
    Frame frame,
    Map<String, Term> names,
    Policy policy,
    @Nullable Meter meter,
    Site.@Nullable Step step) {
  /** What is the same all over one tree. */
  public static final class Shared {
    final Node root;
    final Receivers receivers;
    final Splitter splitter;
    final @Nullable Tracer tracer;

    /** The name of the nearest named expression around each node that is in one. */
    private final IdentityHashMap<Node, String> named = new IdentityHashMap<>();

    /** By their budgets. */
    final Map<Term, Meter> meters = new HashMap<>();

    /** The nodes that are lowered in a way of their own just now. */
    public IdentityHashMap<Node, Lowering.Rule> rules = new IdentityHashMap<>();

    /** The variable for the memos of {@code once}. It is bound only if it is used. */
    @Nullable Variable memos;

    int memoCount;

    /** The variable for {@code now}, which is read as the evaluation starts. */
    @Nullable Variable now;

    /**
     * An atom for the first clock that is given, or for null; and null while nothing uses the time.
     */
    @Nullable Term clock;

    public Shared(Node root, Receivers receivers, Splitter splitter, @Nullable Tracer tracer) {
      this.splitter = splitter;
      this.root = root;
      this.receivers = receivers;
      this.tracer = tracer;
      findNames(root, null);
    }

    private void findNames(Node node, @Nullable String outer) {
      String name = node instanceof Node.Named own ? own.name() : outer;
      if (name != null) {
        named.put(node, name);
      }
      for (Node child : node.children()) {
        findNames(child, name);
      }
    }
  }

  /** Counts the variables of one lambda. */
  static final class Frame {
    private final int level;
    private int slots;

    Frame(int level) {
      this.level = level;
    }
  }

  public Scope(Shared shared) {
    this(shared, new Frame(-1), Map.of(), Policy.TRUSTED, null, null);
  }

  /** The atom for the budget, in restricted text. */
  @Nullable Term budget() {
    return meter == null ? null : meter.budget;
  }

  /** The same, for an intrinsic that pays by itself and takes null in trusted code. */
  Term budgetOrNull() {
    return meter == null ? Terms.NULL : meter.budget;
  }

  /** An operation that restricted text pays for. */
  public Term.Apply paid(Operation operation, List<Term> args, Site site) {
    return new Term.Apply(operation, args, site, budget());
  }

  public BlockBuilder block() {
    return meter == null
        ? new BlockBuilder(this::newVariable)
        : new BlockBuilder(this::newVariable, meter::noteBound);
  }

  Variable newVariable() {
    return new Variable(frame.level, frame.slots++);
  }

  /** A lambda of {@code count} parameters, which are x and y in its body. */
  public Lambda lambda(int count, BiFunction<Scope, List<Variable>, Term> body) {
    Scope inner = new Scope(shared, new Frame(frame.level + 1), names, policy, meter, step);
    List<Variable> parameters = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      parameters.add(inner.newVariable());
      inner = inner.with(i == 0 ? "x" : "y", parameters.get(i));
    }
    Term term = body.apply(inner, parameters);
    return new Lambda(parameters, term, inner.frame.slots);
  }

  public Scope with(String name, Term value) {
    Map<String, Term> more = new HashMap<>(names);
    more.put(name, value);
    return new Scope(shared, frame, more, policy, meter, step);
  }

  Scope restrict(Policy restricted, Meter paying) {
    return new Scope(shared, frame, names, restricted, paying, step);
  }

  public Scope inStep(int number, String name) {
    return new Scope(shared, frame, names, policy, meter, new Site.Step(number, name));
  }

  /** What a name stands for. {@code user} is the node to blame if it stands for nothing. */
  public Term lookUp(String name, Node user) {
    Term value = names.get(name);
    if (value != null) {
      return value;
    }
    throw mistake(
        user,
        switch (name) {
          case "x" -> "needs an argument, but the interface has none";
          case "y" -> "needs a second argument; use reduce, or compile to an interface of two";
          default -> "is not named by any enclosing let";
        });
  }

  public Site site(Node node, List<Node> operands) {
    return site(new Mark(node), operands.stream().map(Mark::new).toList());
  }

  public Site site(Mark whole, List<Mark> operands) {
    return new Site(shared.root, whole, operands, step, policy.isRestricted())
        .named(shared.named.get(whole.node()));
  }

  TypeException mistake(Node node, String phrase) {
    return new TypeException(site(node, List.of()).point(phrase));
  }

  /** This scope inside a step, which errors then name unless an outer step is named. */
  public Scope naming(Node.Step node) {
    return (step == null || step.name().isEmpty())
        ? inStep(step == null ? 1 : step.number(), node.name())
        : this;
  }

  /** Lowers something with further rules in force. */
  public Term overriding(IdentityHashMap<Node, Lowering.Rule> more, Supplier<Term> lowering) {
    IdentityHashMap<Node, Lowering.Rule> before = shared.rules;
    shared.rules = new IdentityHashMap<>(before);
    shared.rules.putAll(more);
    Term term = lowering.get();
    shared.rules = before;
    return term;
  }
}
