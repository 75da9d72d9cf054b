package dev.threadx.compiler.rules;

import dev.threadx.compiler.library.flow.Matched;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rules that may match or fail, and decides those in their order. Immutable.
 *
 * <p>What an index gives is only a position to look at. So after a change the old indexes stay, and
 * a small second set has the positions that have changed.
 */
final class Matcher {
  /**
   * Lists and ranges put a rule in several branches. Past this many for each, none is divided
   * further.
   */
  private static final int ROOM_FOR_A_RULE = 200;

  /** Runs the rule at a position, on the input. */
  interface Runner {
    boolean run(int position, @Nullable Object input);
  }

  /** The indexes and batches of some positions. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Layer(Branch root, Batch[] batches) {
    static Layer of(IntStream positions, @Nullable Rule[] rules, Backend backend) {
      List<Branch.Item> items = new ArrayList<>();
      positions.forEach(
          i -> Stream.ofNullable(rules[i]).forEach(rule -> items.add(new Branch.Item(i, rule))));
      Batch[] batches = Batch.takenFrom(items, backend);
      Branch root = new Branch(items, new AtomicLong((items.size() + 1000L) * ROOM_FOR_A_RULE));
      root.plan();
      return new Layer(root, batches);
    }

    void visit(Event event) {
      root.visit(event);
      for (Batch batch : batches) {
        batch.visit(event);
      }
    }
  }

  final Catalog catalog;

  /** Null where one has been removed. */
  private final @Nullable Rule[] rules;

  private final int slots;
  private final Layer first;
  private final BitSet changed;
  private final @Nullable Layer changes;

  Matcher(List<Rule> rules, Catalog catalog) {
    this.catalog = catalog;
    this.rules = rules.toArray(Rule[]::new);
    slots = catalog.slots.size();
    first = Layer.of(IntStream.range(0, rules.size()), this.rules, catalog.backend);
    changed = new BitSet();
    changes = null;
  }

  /** The position may be that after the last. The catalog is made from the earlier one's. */
  Matcher(Matcher earlier, int position, @Nullable Rule rule, Catalog catalog) {
    this.catalog = catalog;
    rules = Arrays.copyOf(earlier.rules, Math.max(earlier.rules.length, position + 1));
    rules[position] = rule;
    slots = catalog.slots.size();
    first = earlier.first;
    changed = (BitSet) earlier.changed.clone();
    changed.set(position);
    changes = Layer.of(changed.stream(), rules, catalog.backend);
  }

  void match(@Nullable Object input, Runner runner, Matched result) {
    for (int from = 0; from < rules.length && !result.isSettled(); ) {
      from = matchFrom(from, input, runner, result);
    }
  }

  /**
   * Gives the position to start again at, which is before the end if a rule has changed the input.
   */
  private int matchFrom(int from, @Nullable Object input, Runner runner, Matched result) {
    Event event = new Event(input, slots, rules, from, result.wantsOnlyOne());
    first.visit(event);
    if (changes != null) {
      changes.visit(event);
    }
    for (int i = 0, count = event.sort(); i < count && !result.isSettled(); i++) {
      int position = event.position(i);
      String name = Objects.requireNonNull(rules[position]).name;
      if (event.holds(i)) {
        result.add(name);
      } else {
        result.decide(name, () -> runner.run(position, input));
        // A rule that is run whatever the input is need not wait for this check.
        Rule next = position + 1 < rules.length ? rules[position + 1] : null;
        if ((next == null || next.tests.length > 0) && !event.isCurrent(catalog.slots)) {
          return position + 1;
        }
      }
    }
    return rules.length;
  }

  String explain() {
    StringBuilder lines = new StringBuilder();
    Stream.of(rules)
        .filter(Objects::nonNull)
        .forEach(rule -> lines.append(rule.name).append(": ").append(rule.explain()).append('\n'));
    return lines.toString();
  }
}
