package dev.threadx.compiler.check;

import dev.threadx.TypeException;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Blank;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.error.Site.Mark;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.compiler.value.key.Membership;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows declared types through a tree, and reports what cannot work on any value of them. */
public final class Checker extends Walk<Known> {
  /** Each prints the whole tree. */
  private static final int MOST_WARNINGS = 100;

  private final Node root;
  private final Receivers receivers = new Receivers();
  private final Selections selections = new Selections(this, receivers);

  private final List<Supplier<String>> warnings = new ArrayList<>();

  private Checker(Node root) {
    this.root = root;
  }

  /** No node may stand twice in the tree. */
  public static Receivers check(Node tree, boolean isCondition) {
    Checker checker = new Checker(tree);
    if (declares(tree)) {
      Known result = checker.walk(tree, Map.of());
      if (isCondition) {
        checker.condition(tree, result);
      }
    }
    return checker.receivers;
  }

  /** What is likely a mistake, but does not keep the tree from running. */
  public static List<String> warnings(Node tree) {
    Checker checker = new Checker(tree);
    checker.walk(tree, Map.of());
    return checker.warnings.stream().limit(MOST_WARNINGS).map(Supplier::get).toList();
  }

  private static boolean declares(Node node) {
    if (node instanceof Node.Cast
        || node instanceof Node.Extension
        || (node instanceof Node.Parsed parsed && parsed.input() != null)) {
      return true;
    }
    for (Node child : node.children()) {
      if (declares(child)) {
        return true;
      }
    }
    return false;
  }

  @Override
  Known constant(@Nullable Object value) {
    Class<?> type =
        value instanceof Blank blank
            ? blank.type()
            : value == null ? Object.class : value.getClass();
    return Views.isAdapted(type) ? Known.NOTHING : Known.of(type, false);
  }

  @Override
  Known declared(DeclaredType type, Known value) {
    return Known.declared(type);
  }

  @Override
  Known select(Node.Path path, int index, Known target, List<Known> args) {
    return selections.select(path, index, target, args);
  }

  @Override
  Known infix(Node.Infix chain, int link, Known first, Known second) {
    Operator operator = chain.links().get(link).operator();
    Known left = first.opened();
    Known right = second.opened();
    if (operator.precedence() == Operator.EQ.precedence()) {
      compare(chain, left, right);
    }
    BiFunction<Object, Object, Object> meaning =
        switch (operator) {
          case EQ, NE -> (a, b) -> true;
          case LT, LE, GT, GE -> Comparison.LT::test;
          case IN -> (item, container) -> new Membership().in(item, container, Budget.NONE);
          default -> Arithmetic.of(operator)::apply;
        };
    String phrase =
        "cannot work: "
            + operator.symbol()
            + " does not take "
            + left.describe()
            + " and "
            + right.describe();
    return attempt(meaning, left, right, new Mark(chain, link + 1), phrase);
  }

  private void compare(Node.Infix comparison, Known left, Known right) {
    Operator operator = comparison.links().get(0).operator();
    Node other = comparison.links().get(0).operand();
    Object constant = constantOf(comparison.first());
    if (operator != Operator.IN) {
      boolean orders = operator != Operator.EQ && operator != Operator.NE;
      String reason = Contradictions.between(left, constant, right, constantOf(other));
      if (!orders) {
        warn(comparison, operator == Operator.NE ? "is always true: " : "is never true: ", reason);
      } else if (reason != null
          && (left.is(String.class) ? right : left).isOfTime()
          && (left.is(String.class) || right.is(String.class))) {
        throw mistake(new Mark(comparison), "cannot work: " + reason);
      }
    } else if (other instanceof Node.ListOf list) {
      for (Node option : list.elements()) {
        Object value = constantOf(option);
        warn(
            option,
            "never matches: ",
            Contradictions.between(left, constant, constant(value), value));
      }
    } else if (!right.is(CharSequence.class)) {
      warn(
          comparison,
          "is never true: ",
          Contradictions.between(
              left,
              constant,
              (right.is(Map.class) ? right.argument(Map.class, 0) : right.elements()).opened(),
              null));
    }
  }

  private static @Nullable Object constantOf(Node node) {
    return node instanceof Node.Const constant ? constant.value() : null;
  }

  private void warn(Node node, String verdict, @Nullable String reason) {
    if (reason != null) {
      warnings.add(
          () -> new Site(root, new Mark(node), List.of(), null, false).point(verdict + reason));
    }
  }

  @Override
  Known present(Known value) {
    return value.opened();
  }

  @Override
  Known field(Node key, String name, Known row) {
    Class<?> type = row.opened().raw();
    if (row.declared()
        && !Reach.isJdk(type)
        && !row.is(Map.class)
        && Declarations.property(type, name) == null
        && Declarations.accessor(type, name) == null) {
      warn(
          key,
          "is the same for every element: ",
          row.describe()
              + " has no such property"
              + Spelling.suggest(name, Declarations.properties(type).keySet()));
    }
    return Known.NOTHING;
  }

  @Override
  Known unary(Node.Unary node, Known given) {
    Known operand = given.opened();
    if (node.operator() == Prefix.NOT) {
      condition(node.operand(), operand);
      return Known.of(Boolean.class, operand.declared());
    }
    Arithmetic operator = node.operator() == Prefix.NEG ? Arithmetic.NEG : Arithmetic.NOT;
    return attempt(
        (a, b) -> operator.apply(a, a),
        operand,
        operand,
        new Mark(node),
        "cannot work: " + operator.symbol() + " does not take " + operand.describe());
  }

  @Override
  Known total(Node fold, Known element) {
    attempt(
        Arithmetic.SUM::apply,
        Known.of(Long.class, false),
        element.opened(),
        new Mark(fold),
        "needs numbers, but each element is " + element.describe());
    return Known.of(Number.class, element.declared());
  }

  @Override
  Known extension(Node.Extension call, List<Known> args) {
    return selections.extension(call, args);
  }

  @Override
  Known computed(Node node, List<Known> args, Class<?> result) {
    Class<?> type = Casts.box(result);
    boolean scalar =
        type == String.class || type == Boolean.class || Number.class.isAssignableFrom(type);
    return scalar ? Known.of(type, args.stream().anyMatch(Known::declared)) : Known.NOTHING;
  }

  @Override
  Known either(Known one, Known other) {
    if (one.raw() == other.raw()
        && one.type().arguments().equals(other.type().arguments())
        && Objects.equals(one.element(), other.element())) {
      return one.declared() ? one : other;
    }
    return Known.NOTHING;
  }

  @Override
  void condition(Node node, Known given) {
    Known value = given.opened();
    if (value.declared() && !value.mayBe(Boolean.class)) {
      throw mistake(
          new Mark(node), "is " + value.describe() + ", but a condition must be true or false");
    }
  }

  @Override
  Known element(Node user, Known given) {
    Known sequence = given.opened();
    if (sequence.declared() && !sequence.isSequence() && !sequence.mayBe(ArrayList.class)) {
      throw mistake(new Mark(user), "needs a sequence, but is given " + sequence.describe());
    }
    return sequence.elements();
  }

  @Override
  Known sequenceOf(Known element) {
    return new Known(DeclaredType.of(Iterable.class), element.declared(), element);
  }

  TypeException mistake(Mark mark, String phrase) {
    return new TypeException(new Site(root, mark, List.of(), null, false).point(phrase));
  }

  private Known attempt(
      BiFunction<Object, Object, Object> meaning,
      Known left,
      Known right,
      Mark mark,
      String phrase) {
    if (!left.declared() && !right.declared()) {
      return Known.NOTHING;
    }
    Set<Class<?>> results = new HashSet<>();
    for (Object a : left.samples()) {
      for (Object b : right.samples()) {
        try {
          Class<?> result = meaning.apply(a, b).getClass();
          results.add(Number.class.isAssignableFrom(result) ? Number.class : result);
        } catch (Fault wrongKinds) {
          // Another pair may do.
        }
      }
    }
    if (results.isEmpty()) {
      throw mistake(mark, phrase);
    }
    Class<?> only = results.iterator().next();
    boolean sure = only == Boolean.class || !(left.isOfTime() || right.isOfTime());
    return sure && results.size() == 1 && !List.class.isAssignableFrom(only)
        ? Known.of(only, true)
        : Known.NOTHING;
  }
}
