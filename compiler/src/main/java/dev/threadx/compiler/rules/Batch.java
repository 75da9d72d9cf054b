package dev.threadx.compiler.rules;

import dev.threadx.EvaluationException;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A few rules that no index helps. Once hot, they are one function that gives a bit for each. */
final class Batch {
  /** More would not fit one method. */
  private static final int MOST_NODES = 300;

  private static final int MOST_RULES = 24;

  /**
   * Each takes a class. Any further rules run by the code of their shapes, which spares the code
   * cache.
   */
  private static final int MOST_BATCHES = 512;

  private static final int HOT = 200;

  private final Backend backend;
  private final int[] positions;
  private final Rule[] rules;
  private final Test.Need[] needs;

  // Racy, since a lost write only delays the class, or makes a second.
  private int coldCalls;
  private @Nullable Version code;

  /** For each need, the class of the values that the function is for; or null for any. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Version(ToIntFunction<Object> function, @Nullable Class<?>[] classes) {}

  private Batch(List<Branch.Item> items, int number, Backend backend) {
    this.backend = backend;
    positions = Branch.positions(items);
    rules = items.stream().map(Branch.Item::rule).toArray(Rule[]::new);
    needs =
        Stream.of(rules)
            .flatMap(rule -> Stream.of(rule.tests))
            .flatMap(test -> test.needs().stream())
            .distinct()
            .toArray(Test.Need[]::new);
    // So that no event waits for more than one class.
    coldCalls = HOT + number;
  }

  /** Takes the rules that suit it out of the list. */
  static Batch[] takenFrom(List<Branch.Item> items, Backend backend) {
    List<Batch> batches = new ArrayList<>();
    List<Branch.Item> others = new ArrayList<>();
    List<Branch.Item> current = new ArrayList<>();
    int nodes = 0;
    for (Branch.Item item : items) {
      int size =
          batches.size() < MOST_BATCHES && item.rule().suitsABatch()
              ? size(conjunction(item.rule()))
              : Integer.MAX_VALUE;
      if (size > MOST_NODES) {
        others.add(item);
        continue;
      }
      if (current.size() == MOST_RULES || nodes + size > MOST_NODES) {
        batches.add(new Batch(current, batches.size(), backend));
        current.clear();
        nodes = 0;
      }
      current.add(item);
      nodes += size;
    }
    if (!current.isEmpty()) {
      batches.add(new Batch(current, batches.size(), backend));
    }
    items.clear();
    items.addAll(others);
    return batches.toArray(Batch[]::new);
  }

  void visit(Event event) {
    int holding = compute(event);
    if (holding < 0) {
      for (int position : positions) {
        event.consider(position);
      }
    }
    for (; holding > 0; holding &= holding - 1) {
      int index = Integer.numberOfTrailingZeros(holding);
      event.accept(positions[index], rules[index]);
    }
  }

  /** Negative where each rule has to be tested by itself. */
  private int compute(Event event) {
    Version known = code;
    boolean fits = true;
    for (int i = 0; i < needs.length; i++) {
      if (!needs[i].isMet(event)) {
        return -1;
      }
      Class<?> type = known == null ? null : known.classes[i];
      fits &= type == null || type.isInstance(event.values[needs[i].slot().id]);
    }
    if (known == null || !fits) {
      if (--coldCalls <= 0) {
        coldCalls = HOT;
        compile(event, known == null);
      }
      return -1;
    }
    try {
      return known.function.applyAsInt(event.values);
    } catch (EvaluationException forItsRuleToReport) {
      return -1;
    }
  }

  /**
   * The first version is for the classes of this event's numbers. If those vary, a second takes
   * any.
   */
  private void compile(Event event, boolean typed) {
    Function<Slot, Class<?>> classes =
        slot -> {
          Object value = event.values[slot.id];
          return typed
                  && (value instanceof Integer || value instanceof Long || value instanceof Double)
              ? value.getClass()
              : Object.class;
        };
    ToIntFunction<Object> function = backend.compiled(tree(classes));
    if (function != null) {
      code =
          new Version(
              function,
              Stream.of(needs)
                  .map(need -> classes.apply(need.slot()))
                  .<@Nullable Class<?>>map(type -> type == Object.class ? null : type)
                  .toArray(Class<?>[]::new));
    }
  }

  private Node tree(Function<Slot, Class<?>> classes) {
    Node bits = new Node.Const(0);
    for (int i = 0; i < rules.length; i++) {
      bits =
          new Node.Infix(
              bits,
              Operator.BIT_OR,
              new Node.Choice(conjunction(rules[i]), new Node.Const(1 << i), new Node.Const(0)));
    }
    return Slot.bound(Stream.of(needs).map(Test.Need::slot).distinct().toList(), bits, classes);
  }

  private static Node conjunction(Rule rule) {
    return Stream.of(rule.tests)
        .map(test -> Objects.requireNonNull(test.cheaply()))
        .reduce((a, b) -> new Node.Infix(a, Operator.AND, b))
        .orElseThrow();
  }

  private static int size(Node node) {
    return 1 + node.children().stream().mapToInt(Batch::size).sum();
  }
}
