package dev.threadx.compiler.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** Chooses for each rule of a branch the index that is likely to rule it out. */
final class Planner {
  /** Even a value that all the rules ask for is taken to be missing from some events. */
  private static final double MOST_LIKELY = 0.9;

  /** A rule, and the test by which it would be in an index. */
  record Choice(Branch.Item item, int test) {
    Test key() {
      return item.rule().tests[test];
    }

    Atom atom() {
      return (Atom) key();
    }
  }

  private record Group(List<Choice> choices, double gain) {}

  private Planner() {}

  static Branch.Plan plan(List<Branch.Item> items, AtomicLong room, boolean apart) {
    Map<Object, List<Choice>> choices = new LinkedHashMap<>();
    items.forEach(item -> offer(item, choices, apart));
    List<Group> groups = new ArrayList<>();
    for (List<Choice> group : choices.values()) {
      if (group.size() >= Branch.FEW) {
        groups.add(new Group(group, group.size() * (1 - Math.min(MOST_LIKELY, likelihood(group)))));
      }
    }
    groups.sort(Comparator.comparingDouble(Group::gain).reversed());
    Set<Integer> placed = new HashSet<>();
    List<Index> indexes = new ArrayList<>();
    for (Group group : groups) {
      List<Choice> left =
          group.choices.stream().filter(one -> !placed.contains(one.item.position())).toList();
      if (left.size() >= Branch.FEW) {
        left.forEach(one -> placed.add(one.item.position()));
        indexes.add(new Index(left, room));
      }
    }
    return new Branch.Plan(
        Branch.positions(items.stream().filter(item -> !placed.contains(item.position())).toList()),
        indexes.toArray(Index[]::new));
  }

  /**
   * An index may pass over the tests before its own only if it can tell that they would not fail.
   */
  private static void offer(Branch.Item item, Map<Object, List<Choice>> choices, boolean apart) {
    Test[] tests = item.rule().tests;
    Set<Test.Need> needs = new HashSet<>();
    for (int i = 0; i < tests.length; i++) {
      if ((item.open() & (1 << i)) != 0) {
        Object index =
            tests[i] instanceof Atom atom && atom.isKey()
                ? List.of(atom.slot, atom.form)
                : tests[i];
        List<Choice> group =
            choices.computeIfAbsent(
                apart ? List.of(index, Set.copyOf(needs)) : index, unused -> new ArrayList<>());
        if (group.isEmpty() || group.get(group.size() - 1).item.position() != item.position()) {
          group.add(new Choice(item, i));
        }
      }
      if ((item.passed() & (1 << i)) == 0 && tests[i].safeWith() == null) {
        return;
      }
      if (apart) {
        needs.addAll(item.needs(i));
      }
    }
  }

  /** The share of these rules that an event would pass, if its value were one that they ask for. */
  private static double likelihood(List<Choice> group) {
    if (!(group.get(0).key() instanceof Atom first && first.isKey())) {
      return 0.5;
    }
    if (first.form == Atom.Form.RANGE) {
      double[] cuts = Ranges.cuts(group);
      return group.stream()
              .mapToDouble(
                  one -> Ranges.span(cuts, one.atom().high) - Ranges.span(cuts, one.atom().low) + 1)
              .average()
              .orElseThrow()
          / (cuts.length + 1);
    }
    Map<Long, Integer> counts = new HashMap<>();
    group.forEach(
        one ->
            LongStream.of(one.atom().codes()).forEach(code -> counts.merge(code, 1, Integer::sum)));
    double all = counts.values().stream().mapToDouble(n -> n).sum();
    return counts.values().stream().mapToDouble(n -> (double) n * n).sum()
        / Math.max(all, 1)
        / group.size();
  }
}
