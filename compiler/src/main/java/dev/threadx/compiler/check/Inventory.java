package dev.threadx.compiler.check;

import dev.threadx.Condition;
import dev.threadx.Rules;
import dev.threadx.Uses;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Trees;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds what a tree uses, by following each part of the input to where it is read. */
public final class Inventory extends Walk<Inventory.Origin> {
  /** Keeps a tree of many alternatives from having more paths than could be listed. */
  private static final int MOST_ALTERNATIVES = 64;

  private static final int MOST_LEVELS = 64;

  /**
   * Where a value may come from.
   *
   * @param paths those that it may be the value of
   * @param element is set if it may be a sequence that a stage made
   */
  record Origin(Set<String> paths, @Nullable Origin element, int levels) {
    static final Origin NOWHERE = new Origin(Set.of(), null, 0);
  }

  private final Receivers receivers;
  private final Set<String> paths = new LinkedHashSet<>();
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Set<String> functions = new LinkedHashSet<>();
  private final Set<String> methods = new LinkedHashSet<>();

  /** The sequences that are gone through. One is listed only if no path goes into it. */
  private final Set<String> counted = new LinkedHashSet<>();

  private Inventory(Receivers receivers) {
    this.receivers = receivers;
  }

  /** No node may stand twice in the tree. */
  public static Uses of(Node tree) {
    Inventory found = new Inventory(Checker.check(tree, false));
    found.read(
        found.walk(
            tree,
            Map.of("x", new Origin(Set.of("x"), null, 0), "y", new Origin(Set.of("y"), null, 0))));
    NavigableSet<String> sorted = new TreeSet<>(found.paths);
    for (String sequence : found.counted) {
      String inside = sorted.ceiling(sequence + "[*]");
      if (inside == null || !inside.startsWith(sequence + "[*]")) {
        found.paths.add(sequence);
      }
    }
    return new Uses(found.paths, found.parameters, found.functions, found.methods);
  }

  @Override
  void visit(Node node) {
    if (node instanceof Node.Param param) {
      parameters.add(param.name());
    } else if (node instanceof Node.Step step) {
      functions.add(step.name());
    } else if (node instanceof Node.Call call && Trees.naming(node) == null) {
      functions.add(call.name());
    } else if (node instanceof Node.Extension call) {
      functions.add(call.name());
    }
  }

  @Override
  void rules(Rules rules, Map<String, Origin> names) {
    for (Condition rule : rules.values()) {
      receivers.addAll(Checker.check(rule.tree(), true));
      read(walk(rule.tree(), names));
    }
  }

  @Override
  Origin constant(@Nullable Object value) {
    return Origin.NOWHERE;
  }

  @Override
  Origin declared(DeclaredType type, Origin value) {
    return value;
  }

  @Override
  Origin select(Node.Path path, int index, Origin target, List<Origin> args) {
    Selector selector = path.selectors().get(index);
    Receivers.Receiver receiver = receivers.of(selector);
    if (receiver != null && receiver.property() != null) {
      return inside(target, step(receiver.property()));
    }
    if (selector.kind() == Selector.Kind.GET || selector.kind() == Selector.Kind.AT) {
      read(args.get(0));
      Origin value =
          inside(
              target, selector.args().get(0) instanceof Node.Const key ? step(key.value()) : "[*]");
      return args.size() == 2 ? either(value, args.get(1)) : value;
    }
    if (selector.kind() == Selector.Kind.METHOD) {
      methods.add(selector.name());
    }
    read(target);
    return computed(path, args, Object.class);
  }

  @Override
  Origin infix(Node.Infix chain, int link, Origin left, Origin right) {
    return computed(chain, List.of(left, right), Object.class);
  }

  @Override
  Origin field(Node key, String name, Origin row) {
    return inside(row, step(name));
  }

  @Override
  Origin unary(Node.Unary node, Origin operand) {
    return computed(node, List.of(operand), Object.class);
  }

  @Override
  Origin computed(Node node, List<Origin> args, Class<?> result) {
    args.forEach(this::read);
    return Origin.NOWHERE;
  }

  @Override
  Origin either(Origin one, Origin other) {
    Set<String> both = new LinkedHashSet<>(one.paths);
    both.addAll(other.paths);
    Origin element =
        one.element == null
            ? other.element
            : other.element == null ? one.element : either(one.element, other.element);
    return capped(new Origin(both, element, Math.max(one.levels, other.levels)));
  }

  @Override
  void condition(Node node, Origin value) {
    read(value);
  }

  @Override
  Origin element(Node user, Origin sequence) {
    counted.addAll(sequence.paths);
    return inside(sequence, "[*]");
  }

  @Override
  Origin sequenceOf(Origin element) {
    return capped(new Origin(Set.of(), element, element.levels + 1));
  }

  private Origin inside(Origin owner, String step) {
    Set<String> longer = new LinkedHashSet<>();
    owner.paths.forEach(path -> longer.add(path + step));
    Origin own = capped(new Origin(longer, null, owner.levels + 1));
    return owner.element == null ? own : either(own, owner.element);
  }

  /** What is too much to follow counts as read whole. */
  private Origin capped(Origin origin) {
    if (origin.paths.size() <= MOST_ALTERNATIVES && origin.levels <= MOST_LEVELS) {
      return origin.paths.isEmpty() && origin.element == null ? Origin.NOWHERE : origin;
    }
    read(origin);
    return Origin.NOWHERE;
  }

  private void read(Origin origin) {
    paths.addAll(origin.paths);
    if (origin.element != null) {
      read(origin.element);
    }
  }

  private static String step(@Nullable Object key) {
    Selector selector = new Selector(Selector.Kind.AT, List.of(new Node.Const(key)));
    return Printer.print(new Node.Path(Node.Var.X, selector)).substring(1);
  }
}
