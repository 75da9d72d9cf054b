package dev.threadx.compiler.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Finds the rules whose range may hold a number. It is a segment tree, in an array. */
final class Ranges {
  private final double[] cuts;

  /** The spans between the cuts are the second half, and each other node is above two. */
  private final @Nullable Branch[] nodes;

  Ranges(List<Planner.Choice> choices, AtomicLong room) {
    cuts = cuts(choices);
    int spans = cuts.length + 1;
    Map<Integer, List<Branch.Item>> byNode = new HashMap<>();
    for (Planner.Choice choice : choices) {
      Branch.Item item = choice.item().after(choice.test());
      int from = spans + span(cuts, choice.atom().low);
      int to = spans + span(cuts, choice.atom().high) + 1;
      for (; from < to; from = (from + 1) / 2, to /= 2) {
        if (from % 2 == 1) {
          byNode.computeIfAbsent(from, unused -> new ArrayList<>(2)).add(item);
        }
        if (to % 2 == 1) {
          byNode.computeIfAbsent(to - 1, unused -> new ArrayList<>(2)).add(item);
        }
      }
    }
    nodes = new Branch[2 * spans];
    byNode.forEach(
        (node, items) -> {
          nodes[node] = new Branch(items, room);
          room.addAndGet(-items.size());
        });
  }

  /**
   * Where each range starts, and the first number after it. Both ends count, since they are
   * rounded.
   */
  static double[] cuts(List<Planner.Choice> choices) {
    return choices.stream()
        .flatMapToDouble(one -> DoubleStream.of(one.atom().low, Math.nextUp(one.atom().high)))
        .filter(Double::isFinite)
        .sorted()
        .distinct()
        .toArray();
  }

  /** How many cuts are not above the number. */
  static int span(double[] cuts, double number) {
    int from = 0;
    for (int left = cuts.length; left > 0; ) {
      int half = left >>> 1;
      from += cuts[from + half] <= number ? left - half : 0;
      left = half;
    }
    return from;
  }

  void visit(double number, Event event) {
    for (int node = cuts.length + 1 + span(cuts, number); node > 0; node >>>= 1) {
      Branch branch = nodes[node];
      if (branch != null) {
        branch.visit(event);
      }
    }
  }
}
