package dev.threadx.compiler.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds rules by the code of a value, or of its prefixes. Codes that collide only add rules to
 * test.
 */
final class Codes {
  private final long[] codes;
  private final @Nullable Branch[] branches;
  private final int shift;

  /** Those of the prefixes, in rising order; or null, for whole values. */
  private final int @Nullable [] lengths;

  Codes(List<Planner.Choice> choices, AtomicLong room) {
    Map<Long, List<Branch.Item>> byCode = new HashMap<>();
    for (Planner.Choice choice : choices) {
      Branch.Item item = choice.item().after(choice.test());
      for (long code : choice.atom().codes()) {
        byCode.computeIfAbsent(code, unused -> new ArrayList<>(2)).add(item);
      }
    }
    codes = new long[4 * Integer.highestOneBit(byCode.size() + 1)];
    branches = new Branch[codes.length];
    shift = Long.numberOfLeadingZeros(codes.length - 1L);
    byCode.forEach(
        (code, items) -> {
          int place = find(code);
          codes[place] = code;
          branches[place] = new Branch(items, room);
          room.addAndGet(-items.size());
        });
    lengths =
        choices.get(0).atom().form != Atom.Form.PREFIX
            ? null
            : choices.stream()
                .mapToInt(one -> one.atom().prefix().length())
                .distinct()
                .sorted()
                .toArray();
  }

  void visit(@Nullable Object value, Event event) {
    if (lengths == null) {
      visit(Kinds.code(value), event);
      return;
    }
    String text = (String) Objects.requireNonNull(value);
    int hash = 0;
    int seen = 0;
    for (int i = 0; i < lengths.length && lengths[i] <= text.length(); i++) {
      while (seen < lengths[i]) {
        hash = 31 * hash + text.charAt(seen++);
      }
      visit(Atom.code(hash, seen), event);
    }
  }

  private void visit(long code, Event event) {
    Branch branch = branches[find(code)];
    if (branch != null) {
      branch.visit(event);
    }
  }

  private int find(long code) {
    int place = (int) (((code ^ (code >>> Integer.SIZE)) * 0x9E3779B97F4A7C15L) >>> shift);
    while (codes[place] != code && branches[place] != null) {
      place = (place + 1) & (codes.length - 1);
    }
    return place;
  }
}
