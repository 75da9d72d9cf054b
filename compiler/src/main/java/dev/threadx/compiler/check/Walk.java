package dev.threadx.compiler.check;

import dev.threadx.Rules;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Composite;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Matching;
import dev.threadx.compiler.library.contract.OnElements;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.flow.FlowSteps;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Trees;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a tree as evaluating it would, with an {@code A} for what is known of each value.
 * This class knows where {@code x} comes from; a subclass knows what an {@code A} is.
 */
abstract class Walk<A> {
  abstract A constant(@Nullable Object value);

  abstract A declared(DeclaredType type, A value);

  abstract A select(Node.Path path, int index, A target, List<A> args);

  /** The result of an operator; {@code link} counts from 0. */
  abstract A infix(Node.Infix chain, int link, A left, A right);

  abstract A unary(Node.Unary node, A operand);

  /** The result of anything else, which may read all of its arguments. */
  abstract A computed(Node node, List<A> args, Class<?> result);

  abstract A either(A one, A other);

  abstract void condition(Node node, A value);

  abstract A element(Node user, A sequence);

  abstract A sequenceOf(A element);

  /** The key that a string names. */
  abstract A field(Node key, String name, A row);

  /** The value where it is not null, nor an empty {@code Optional}. */
  A present(A value) {
    return value;
  }

  /** Called for a set of rules, each of which was checked when the set was made. */
  void rules(Rules rules, Map<String, A> names) {}

  /** Called for each node, before its children. */
  void visit(Node node) {}

  final A walk(Node node, Map<String, A> names) {
    visit(node);
    if (node instanceof Node.Const constant) {
      return constant(constant.value());
    }
    if (node instanceof Node.Var variable) {
      return named(variable.name(), node, names);
    }
    if (node instanceof Node.Parsed parsed) {
      DeclaredType input = parsed.input();
      return walk(
          parsed.body(),
          input == null ? names : with(names, "x", declared(input, named("x", node, names))));
    }
    if (node instanceof Node.Named named) {
      return walk(named.body(), names);
    }
    if (node instanceof Node.Let let) {
      return walk(let.body(), with(names, let.name(), named("x", node, names)));
    }
    Node.Let naming = Trees.naming(node);
    if (naming != null) {
      return walk(naming.body(), with(names, naming.name(), walk(node.children().get(0), names)));
    }
    if (node instanceof Node.Cast cast) {
      return declared(cast.type(), walk(cast.operand(), names));
    }
    if (node instanceof Node.Path path) {
      A value = walk(path.root(), names);
      for (int i = 0; i < path.selectors().size(); i++) {
        value = select(path, i, value, all(path.selectors().get(i).args(), names));
      }
      return value;
    }
    if (node instanceof Node.Infix chain) {
      return chain(chain, names);
    }
    if (node instanceof Node.Unary unary) {
      return unary(unary, walk(unary.operand(), names));
    }
    if (node instanceof Node.Choice choice) {
      List<A> values = new ArrayList<>();
      for (Node.Case option : choice.cases()) {
        condition(option.condition(), walk(option.condition(), names));
        values.add(walk(option.value(), names));
      }
      values.add(walk(choice.otherwise(), names));
      return values.stream().reduce(this::either).orElseThrow();
    }
    if (node instanceof Node.Pipe pipe) {
      A value = named("x", node, names);
      List<A> results = new ArrayList<>();
      for (Node step : pipe.steps()) {
        if (Trees.canStop(step)) {
          results.add(value);
        }
        value = walk(step, with(names, "x", value));
      }
      return results.stream().reduce(value, this::either);
    }
    if (node instanceof Node.Stop) {
      return named("x", node, names);
    }
    return node instanceof Node.Step || node instanceof Node.Call || node instanceof Node.Extension
        ? call(node, names)
        : computed(node, all(node.children(), names), Object.class);
  }

  private A chain(Node.Infix chain, Map<String, A> names) {
    A value = walk(chain.first(), names);
    for (int i = 0; i < chain.links().size(); i++) {
      Node.Link link = chain.links().get(i);
      A right = walk(link.operand(), names);
      if (link.operator() == Operator.AND || link.operator() == Operator.OR) {
        condition(chain.first(), value);
        condition(link.operand(), right);
        value = computed(chain, List.of(), Boolean.class);
      } else {
        value =
            link.operator() == Operator.OR_ELSE
                ? either(present(value), right)
                : infix(chain, i, value, right);
      }
    }
    return value;
  }

  private A call(Node node, Map<String, A> names) {
    if (node instanceof Node.Extension call) {
      List<Method> methods =
          call.target() instanceof Node.Type owner
              ? Declarations.methods(owner.type(), call.name(), true)
              : List.of();
      A unknown = computed(node, List.of(), Object.class);
      return extension(
          call,
          arguments(
              call.args(),
              i -> Routine.takesFunction(methods, call.args().size(), i),
              unknown,
              names));
    }
    boolean isStep = node instanceof Node.Step;
    List<Node> args = node.children();
    Entry entry =
        node instanceof Node.Step step
            ? Library.step(step.name())
            : Library.function(((Node.Call) node).name());
    if (entry == null || !entry.accepts(args.size())) {
      return computed(node, all(args, names), Object.class);
    }
    A input = isStep ? named("x", node, names) : computed(node, List.of(), Object.class);
    if (entry instanceof Routine routine) {
      return routine(node, routine, input, names);
    }
    if (entry instanceof Matching) {
      Node.MapOf written = Library.rulesIn(node);
      if (written != null) {
        written.entries().forEach(rule -> condition(rule.value(), walk(rule.value(), names)));
      } else if (args.get(0) instanceof Node.Const given && given.value() instanceof Rules rules) {
        rules(rules, names);
      } else {
        computed(node, List.of(input, walk(args.get(0), names)), Object.class);
      }
      return computed(node, entry == Matching.ATTEMPT ? List.of(input) : List.of(), Object.class);
    }
    if (entry instanceof Entry.NamedOperator || entry instanceof Entry.Now) {
      // The abs of a duration is one.
      return computed(
          node,
          all(args, names),
          entry.text().equals("abs") || entry instanceof Entry.Now ? Object.class : Number.class);
    }
    A element = element(node, input);
    if (entry instanceof Composite kind) {
      return composite(node, kind, element, names);
    }
    if (entry instanceof Entry.Shorthand both) {
      return fold(
          node, both.fold(), element(node, stage(node, both.stage(), element, names)), names);
    }
    return entry instanceof StageKind kind
        ? stage(node, kind, element, names)
        : fold(node, (FoldKind) entry, element, names);
  }

  private A composite(Node node, Composite kind, A element, Map<String, A> names) {
    List<Node> args = node.children();
    A first = walk(args.get(0), names);
    List<A> read =
        switch (kind) {
          case JOIN, LEFT_JOIN -> {
            A other = element(args.get(0), first);
            yield List.of(
                key(args.get(1), element, names), key(args.get(2), other, names), element, other);
          }
          case EXCEPT, INTERSECT -> List.of(element, element(args.get(0), first));
          case WINDOW -> List.of(element, first);
          case SCAN ->
              List.of(
                  walk(
                      args.get(1),
                      with(
                          with(names, "x", computed(node, List.of(first), Object.class)),
                          "y",
                          element)));
        };
    A made = computed(node, read, Object.class);
    return sequenceOf(kind == Composite.EXCEPT || kind == Composite.INTERSECT ? element : made);
  }

  private A key(Node key, A element, Map<String, A> names) {
    if (!FieldNames.areAll(key)) {
      return walk(key, with(names, "x", element));
    }
    List<A> parts = new ArrayList<>();
    for (Node part : key instanceof Node.ListOf list ? list.elements() : List.of(key)) {
      parts.add(
          ((Node.Const) part).value() instanceof String name
              ? field(part, name, element)
              : element);
    }
    return computed(key, parts, Object.class);
  }

  /** The result of a function that the application registered. */
  A extension(Node.Extension call, List<A> args) {
    return computed(call, args, Object.class);
  }

  private A routine(Node node, Routine routine, A input, Map<String, A> names) {
    List<Node> args = node.children();
    OnElements traits = routine.onElements();
    IntPredicate isFunction = i -> routine.isFunction(args.size(), i);
    if (traits == null) {
      // The steps that steer others give them their own input.
      boolean steers =
          routine.only().getDeclaringClass() == FlowSteps.class
              && !routine.text().matches("recover|loopUntil");
      List<A> all =
          new ArrayList<>(
              arguments(
                  args,
                  isFunction,
                  steers ? input : computed(node, List.of(), Object.class),
                  names));
      all.add(0, input);
      return computed(node, all, routine.general(args.size()).getReturnType());
    }
    A element = element(node, input);
    int keys = routine.isKeyed() ? 1 : 0;
    List<A> read =
        new ArrayList<>(args.stream().limit(keys).map(arg -> key(arg, element, names)).toList());
    read.addAll(
        arguments(args.subList(keys, args.size()), i -> isFunction.test(i + keys), element, names));
    boolean byFunction = IntStream.range(0, args.size()).anyMatch(isFunction);
    if (traits.gives() == OnElements.Gives.OTHER || !byFunction) {
      read.add(element);
    }
    A other = computed(node, read, Object.class);
    return switch (traits.gives()) {
      case ELEMENTS -> sequenceOf(element);
      case ELEMENT -> element;
      case OF_KEYS, NUMBER, OTHER -> other;
    };
  }

  private A stage(Node node, StageKind kind, A element, Map<String, A> names) {
    if (node.children().isEmpty()) {
      A read = computed(node, List.of(element), Object.class);
      return kind == StageKind.ENUMERATE
          ? sequenceOf(read)
          : kind == StageKind.FLATTEN
              ? read
              : sequenceOf(kind == StageKind.NON_NULL ? present(element) : element);
    }
    Node arg = node.children().get(0);
    A value =
        kind == StageKind.DISTINCT_BY
            ? key(arg, element, names)
            : walk(arg, kind.takesFunction() ? with(names, "x", element) : names);
    if (kind.takesCondition()) {
      condition(arg, value);
      return sequenceOf(element);
    }
    return switch (kind) {
      case MAP -> sequenceOf(value);
      case FLAT_MAP -> sequenceOf(element(arg, value));
      case ZIP -> sequenceOf(computed(node, List.of(element, element(arg, value)), Object.class));
      default -> {
        computed(node, List.of(value), Object.class);
        yield sequenceOf(element);
      }
    };
  }

  private A fold(Node node, FoldKind kind, A element, Map<String, A> names) {
    List<Node> args = node.children();
    return switch (kind) {
      case SUM, PIECE_SUM, MEAN -> total(node, element);
      case SEVERAL -> throw new AssertionError("It has no name");
      case COUNT -> computed(node, List.of(), Long.class);
      case FIRST -> element;
      case MIN, MAX -> {
        computed(node, List.of(element), Object.class);
        yield present(element);
      }
      case TO_LIST -> sequenceOf(element);
      case ANY, ALL, NONE -> {
        condition(args.get(0), walk(args.get(0), with(names, "x", element)));
        yield computed(node, List.of(), Boolean.class);
      }
      case REDUCE -> {
        A soFar = computed(node, List.of(walk(args.get(0), names)), Object.class);
        yield computed(
            node,
            List.of(walk(args.get(1), with(with(names, "x", soFar), "y", element))),
            Object.class);
      }
      case GROUP_BY ->
          computed(
              node,
              List.of(
                  key(args.get(0), element, names),
                  args.size() == 1
                      ? element
                      : walk(args.get(1), with(names, "x", sequenceOf(element)))),
              Object.class);
      case COLLECT -> computed(node, List.of(element, walk(args.get(0), names)), Object.class);
      case FOR_EACH ->
          computed(node, List.of(walk(args.get(0), with(names, "x", element))), Object.class);
    };
  }

  /** The result of adding up such elements. */
  A total(Node fold, A element) {
    return computed(fold, List.of(element), Number.class);
  }

  private List<A> arguments(
      List<Node> args, IntPredicate isFunction, A element, Map<String, A> names) {
    List<A> values = new ArrayList<>();
    for (Node arg : args) {
      values.add(walk(arg, isFunction.test(values.size()) ? with(names, "x", element) : names));
    }
    return values;
  }

  private List<A> all(List<Node> nodes, Map<String, A> names) {
    List<A> values = new ArrayList<>();
    for (Node node : nodes) {
      values.add(walk(node, names));
    }
    return values;
  }

  /** A name that is not bound yet may be bound by what is built around the tree. */
  private A named(String name, Node user, Map<String, A> names) {
    A value = names.get(name);
    return value != null ? value : computed(user, List.of(), Object.class);
  }

  private Map<String, A> with(Map<String, A> names, String name, A value) {
    Map<String, A> more = new HashMap<>(names);
    more.put(name, value);
    return more;
  }
}
