package dev.threadx.compiler.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the rules of a branch that one test rules out, where none of them could have failed.
 */
final class Index {
  private final List<Branch.Item> items;
  private final AtomicLong room;

  /** What the key needs, and the tests that are passed over. */
  private final Test.Need[] needs;

  private final Test key;

  // Which of these it has depends on the key. All the rules have the one test of a gate.
  private final @Nullable Codes codes;
  private final @Nullable Ranges ranges;
  private final @Nullable Branch gate;

  /** For events that fail a need, by its path and the kind that they have there. */
  private final Map<Test.Need, Branch> detours = new ConcurrentHashMap<>(0);

  Index(List<Planner.Choice> choices, AtomicLong room) {
    this.room = room;
    items = choices.stream().map(Planner.Choice::item).toList();
    room.addAndGet(-items.size());
    key = choices.get(0).key();
    Atom.Form form = key instanceof Atom atom && atom.isKey() ? atom.form : null;
    Map<Slot, Integer> kinds = new LinkedHashMap<>();
    for (Planner.Choice choice : choices) {
      // A gate's own test is run, and not passed over.
      for (int i = 0; i < choice.test() + (form == null ? 0 : 1); i++) {
        choice
            .item()
            .needs(i)
            .forEach(need -> kinds.merge(need.slot(), need.kinds(), (a, b) -> a & b));
      }
    }
    needs =
        kinds.entrySet().stream()
            .map(one -> new Test.Need(one.getKey(), one.getValue()))
            .toArray(Test.Need[]::new);
    ranges = form == Atom.Form.RANGE ? new Ranges(choices, room) : null;
    codes = form != null && ranges == null ? new Codes(choices, room) : null;
    gate =
        form == null
            ? new Branch(choices.stream().map(one -> one.item().after(one.test())).toList(), room)
            : null;
  }

  void visit(Event event) {
    for (Test.Need need : needs) {
      if (!need.isMet(event)) {
        detour(new Test.Need(need.slot(), event.kind(need.slot()))).visit(event);
        return;
      }
    }
    if (codes != null) {
      codes.visit(event.values[((Atom) key).slot.id], event);
    } else if (ranges != null) {
      ranges.visit(Kinds.real(event.values[((Atom) key).slot.id]), event);
    } else {
      Verdict verdict = key.on(event);
      if (verdict == Verdict.TRUE) {
        Objects.requireNonNull(gate).visit(event);
      } else if (verdict == Verdict.UNSURE) {
        items.forEach(item -> event.consider(item.position()));
      }
    }
  }

  /** The same rules, divided only by the tests before the first that such a value might fail. */
  private Branch detour(Test.Need found) {
    Branch known = detours.get(found);
    if (known != null) {
      return known;
    }
    Branch fresh = new Branch(items.stream().map(item -> before(found, item)).toList(), room, true);
    if (room.addAndGet(-items.size()) > 0) {
      detours.put(found, fresh);
    }
    return fresh;
  }

  private static Branch.Item before(Test.Need found, Branch.Item item) {
    for (int i = 0; i < item.rule().tests.length; i++) {
      if (item.rule().tests[i].safeWith() != null
          && item.needs(i).stream()
              .anyMatch(
                  need ->
                      need.slot().equals(found.slot()) && (need.kinds() & found.kinds()) == 0)) {
        return new Branch.Item(
            item.position(), item.rule(), item.open() & ((1 << i) - 1), item.passed());
      }
    }
    return item;
  }
}
