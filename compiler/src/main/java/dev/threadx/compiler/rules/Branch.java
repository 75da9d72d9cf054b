package dev.threadx.compiler.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Some rules, and the indexes that divide them. Each index leads to further branches. A branch is
 * planned when an event first reaches it, so rules that no event comes near take little room.
 */
final class Branch {
  /** Fewer are quicker to test than to look up. */
  static final int FEW = 3;

  /**
   * A rule at a position. Its {@code open} tests may still divide; those {@code passed} cannot
   * fail.
   */
  record Item(int position, Rule rule, int open, int passed) {
    Item(int position, Rule rule) {
      this(position, rule, (int) ((1L << rule.tests.length) - 1), 0);
    }

    /** What an event has to have for this test to be passed over. */
    List<Test.Need> needs(int test) {
      return (passed & (1 << test)) != 0
          ? List.of()
          : Objects.requireNonNull(rule.tests[test].safeWith());
    }

    Item after(int test) {
      return new Item(position, rule, open & ~(1 << test), passed | (1 << test));
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Plan(int[] positions, Index[] indexes) {}

  private static final Index[] NO_INDEXES = {};

  private final @Nullable AtomicLong room;
  private final boolean apart;
  private @Nullable List<Item> items;

  /** Racy, since it is immutable. */
  private @Nullable Plan plan;

  /** {@code room} is how many more rules all the branches of a set may hold. */
  Branch(List<Item> items, AtomicLong room) {
    this(items, room, false);
  }

  /** With {@code apart}, only rules that need the same of an event share an index. */
  Branch(List<Item> items, AtomicLong room, boolean apart) {
    this.apart = apart;
    boolean few = items.size() < FEW;
    this.room = few ? null : room;
    this.items = few ? null : items;
    this.plan = few ? new Plan(positions(items), NO_INDEXES) : null;
  }

  /** Has the event consider at least the rules that may match or fail. */
  void visit(Event event) {
    Plan known = plan;
    known = known != null ? known : plan();
    for (int position : known.positions) {
      event.consider(position);
    }
    for (Index index : known.indexes) {
      index.visit(event);
    }
  }

  synchronized Plan plan() {
    if (items != null && room != null) {
      plan =
          room.get() > 0
              ? Planner.plan(items, room, apart)
              : new Plan(positions(items), NO_INDEXES);
      items = null;
    }
    return Objects.requireNonNull(plan);
  }

  static int[] positions(List<Item> items) {
    int[] positions = new int[items.size()];
    Arrays.setAll(positions, i -> items.get(i).position);
    return positions;
  }
}
