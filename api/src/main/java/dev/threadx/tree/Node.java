package dev.threadx.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A node of an expression.
 *
 * <p>A chain, such as {@code a + b + c}, {@code x.a.b} or a pipeline, is one node however long it
 * is, and the constructors flatten it. A tree is thus no deeper than the nesting limit, and is safe
 * to walk by recursion.
 */
public sealed interface Node {
  /** Rebuilds this node with {@code f} applied to each child, from left to right. */
  default Node map(UnaryOperator<Node> f) {
    return this;
  }

  /** The direct children, from left to right. */
  default List<Node> children() {
    List<Node> children = new ArrayList<>();
    map(
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** A literal, or any Java object. */
  record Const(@Nullable Object value) implements Node {
    // Here and in Var they are written out, since linking a record's own slows the first use.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Const that && Objects.equals(value, that.value);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(value);
    }
  }

  /** {@code x}, {@code y}, or a name given by {@link Let}. */
  record Var(String name) implements Node {
    /** The argument, or the value that a pipeline has reached. */
    public static final Var X = new Var("x");

    /** The second argument. */
    public static final Var Y = new Var("y");

    public Var {
      Trees.requireName(name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Var that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  /** {@code $name}. */
  record Param(String name) implements Node {
    public Param {
      Trees.requireName(name);
    }
  }

  /** The {@code Math} of {@code Math.abs(x)}: the root of a path to a static member. */
  record Type(Class<?> type) implements Node {}

  /** Ends the nearest {@link Pipe}, with the value so far. */
  record Stop() implements Node {}

  /** {@code operand.as(type)}. */
  record Cast(Node operand, DeclaredType type) implements Node {
    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Cast(f.apply(operand), type);
    }
  }

  /** {@code -a}, {@code !a} or {@code ~a}. */
  record Unary(Prefix operator, Node operand) implements Node {
    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Unary(operator, f.apply(operand));
    }
  }

  /** Operators of one precedence, applied from left to right. */
  record Infix(Node first, List<Link> links) implements Node {
    public Infix {
      int level = links.get(0).operator().precedence();
      boolean chains = links.get(0).operator().chains();
      for (Link link : links) {
        if (link.operator().precedence() != level || (!chains && links.size() > 1)) {
          throw new IllegalArgumentException(link.operator() + " cannot continue this chain");
        }
      }
      if (chains && first instanceof Infix left && left.precedence() == level) {
        first = left.first();
        links = Trees.concat(left.links(), links);
      }
      links = List.copyOf(links);
    }

    /** {@code left operator right}. */
    public Infix(Node left, Operator operator, Node right) {
      this(left, List.of(new Link(operator, right)));
    }

    /** The precedence that its operators share. */
    public int precedence() {
      return links.get(0).operator().precedence();
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Infix(
          f.apply(first), Trees.map(links, l -> new Link(l.operator(), f.apply(l.operand()))));
    }
  }

  /** An operator of an {@link Infix} chain, with its right operand. */
  record Link(Operator operator, Node operand) {}

  /** Look-ups, slices and calls, one after another. */
  record Path(Node root, List<Selector> selectors) implements Node {
    public Path {
      if (selectors.isEmpty()) {
        throw new IllegalArgumentException("A path needs a selector");
      }
      if (root instanceof Path start) {
        root = start.root();
        selectors = Trees.concat(start.selectors(), selectors);
      }
      selectors = List.copyOf(selectors);
    }

    /** {@code root} followed by one selector. */
    public Path(Node root, Selector selector) {
      this(root, List.of(selector));
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Path(
          f.apply(root),
          Trees.map(
              selectors,
              s -> new Selector(s.kind(), s.name(), Trees.map(s.args(), f), s.nullSafe())));
    }
  }

  /** {@code c1 ? a : c2 ? b : otherwise}. */
  record Choice(List<Case> cases, Node otherwise) implements Node {
    public Choice {
      if (cases.isEmpty()) {
        throw new IllegalArgumentException("A choice needs a case");
      }
      if (otherwise instanceof Choice rest) {
        otherwise = rest.otherwise();
        cases = Trees.concat(cases, rest.cases());
      }
      cases = List.copyOf(cases);
    }

    /** {@code condition ? value : otherwise}. */
    public Choice(Node condition, Node value, Node otherwise) {
      this(List.of(new Case(condition, value)), otherwise);
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Choice(
          Trees.map(cases, c -> new Case(f.apply(c.condition()), f.apply(c.value()))),
          f.apply(otherwise));
    }
  }

  /** One condition of a {@link Choice}, with the value that it picks. */
  record Case(Node condition, Node value) {}

  /** Two steps or more. In each, {@code x} is the value of the one before. */
  record Pipe(List<Node> steps) implements Node {
    public Pipe {
      if (steps.size() < 2) {
        throw new IllegalArgumentException("A pipeline needs two steps");
      }
      // A pipeline that can stop stays whole, so that its stop ends nothing else.
      if (steps.get(0) instanceof Pipe start && start.steps().stream().noneMatch(Trees::canStop)) {
        steps = Trees.concat(start.steps(), steps.subList(1, steps.size()));
      }
      steps = List.copyOf(steps);
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Pipe(Trees.map(steps, f));
    }
  }

  /** {@code name -> body}: names the current {@code x}. */
  record Let(String name, Node body) implements Node {
    public Let {
      Trees.requireName(name);
      if (!Trees.canName(name)) {
        throw new IllegalArgumentException(name + " is reserved, and cannot name a value");
      }
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Let(name, f.apply(body));
    }
  }

  /** A step of the library, such as {@code map(f)} or {@code sum}. It works on {@code x}. */
  record Step(String name, List<Node> args) implements Node {
    public Step {
      args = List.copyOf(args);
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Step(name, Trees.map(args, f));
    }
  }

  /** A function of the library, such as {@code range(10, x, 3)}. It takes all of its arguments. */
  record Call(String name, List<Node> args) implements Node {
    public Call {
      args = List.copyOf(args);
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Call(name, Trees.map(args, f));
    }
  }

  /** {@code *operand}, among arguments or in a list. */
  record Spread(Node operand) implements Node {
    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Spread(f.apply(operand));
    }
  }

  /** {@code [a, b]}. */
  record ListOf(List<Node> elements) implements Node {
    public ListOf {
      elements = List.copyOf(elements);
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new ListOf(Trees.map(elements, f));
    }
  }

  /** <code>{key: value}</code>. */
  record MapOf(List<Entry> entries) implements Node {
    public MapOf {
      entries = List.copyOf(entries);
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new MapOf(Trees.map(entries, e -> new Entry(f.apply(e.key()), f.apply(e.value()))));
    }
  }

  /** One entry of a {@link MapOf}. */
  record Entry(Node key, Node value) {}

  /**
   * A function that the application registered.
   *
   * @param target a {@link Const} that holds it, or the {@link Type} that has it as a static method
   */
  record Extension(String name, Node target, List<Node> args) implements Node {
    public Extension {
      Trees.requireName(name);
      args = List.copyOf(args);
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Extension(name, f.apply(target), Trees.map(args, f));
    }
  }

  /** A tree with a note on it. It gives its body's value, and prints as its body does. */
  sealed interface Marked extends Node {
    /** The tree itself. */
    Node body();
  }

  /** A tree with a name for people, which errors, stack traces and profiles show. */
  record Named(String name, Node body) implements Marked {
    private static final int LONGEST = 200;

    public Named {
      if (name.isBlank()
          || name.length() > LONGEST
          || name.chars().anyMatch(Character::isISOControl)) {
        throw new IllegalArgumentException(
            "The name of an expression is one line of 1 to "
                + LONGEST
                + " characters, unlike "
                + Literals.print(name));
      }
    }

    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Named(name, f.apply(body));
    }
  }

  /**
   * Text, with the options that stay with it.
   *
   * @param restriction null if the text is trusted
   * @param input the type of {@code x}, if it was declared
   */
  record Parsed(Node body, @Nullable Restriction restriction, @Nullable DeclaredType input)
      implements Marked {
    @Override
    public Node map(UnaryOperator<Node> f) {
      return new Parsed(f.apply(body), restriction, input);
    }
  }
}
