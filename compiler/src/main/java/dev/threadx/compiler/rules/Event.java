package dev.threadx.compiler.rules;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Marker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is known of one input: the paths that have been read, and the rules that are left. */
final class Event {
  final @Nullable Object input;

  /** By {@link Slot#id}. A scalar is as it computes, so not in an {@code Optional} or a node. */
  final @Nullable Object[] values;

  private final short[] kinds;

  /** The values that were in something else, which is what a further link reads. */
  private @Nullable Object @Nullable [] wrapped;

  private @Nullable Map<Test, Verdict> verdicts;

  private final @Nullable Rule[] rules;
  private final boolean wantsOne;

  /** The positions of the rules that count. */
  private final int first;

  private int last = Integer.MAX_VALUE;

  /** For each rule that may match: twice its position, and 1 more unless it is sure to. */
  private int[] found = new int[8];

  private int count;

  Event(@Nullable Object input, int slots, @Nullable Rule[] rules, int first, boolean wantsOne) {
    this.input = input;
    this.values = new Object[slots];
    this.kinds = new short[slots];
    this.rules = rules;
    this.first = first;
    this.wantsOne = wantsOne;
  }

  /** Reads the path, unless that has been done. */
  int kind(Slot slot) {
    int kind = kinds[slot.id];
    return kind != 0 ? kind : read(slot);
  }

  private int read(Slot slot) {
    Slot parent = slot.parent;
    Object owner = input;
    if (parent != null) {
      int above = kind(parent);
      owner =
          above == Kinds.UNSURE
              ? Slot.UNSURE
              : wrapped != null && wrapped[parent.id] != null
                  ? wrapped[parent.id]
                  : values[parent.id];
    }
    Object value = slot.read(owner);
    int kind = value == Slot.UNSURE ? Kinds.UNSURE : Kinds.of(value);
    values[slot.id] = value;
    kind =
        kind == Kinds.INERT
                || (kind == Kinds.OBJECT && !slot.isPlain(Objects.requireNonNull(value)))
                || value instanceof Marker
            ? open(slot, value, kind)
            : kind;
    kinds[slot.id] = (short) kind;
    return kind;
  }

  private int open(Slot slot, @Nullable Object value, int kind) {
    if (value instanceof AutoCloseable) {
      return Kinds.UNSURE;
    }
    Object plain = value instanceof Marker ? null : Views.plain(value);
    if (plain != value) {
      wrapped = wrapped != null ? wrapped : new Object[values.length];
      wrapped[slot.id] = value;
    }
    int own = plain == value ? kind : Kinds.of(plain);
    // A copy shows whether a rule has changed the list.
    values[slot.id] =
        own == Kinds.INERT && plain instanceof ArrayList<?> list ? new ArrayList<>(list) : plain;
    return own;
  }

  /** Whether all that was read is as it was. A rule that calls user code may change its input. */
  boolean isCurrent(List<Slot> slots) {
    Event now = new Event(input, values.length, rules, first, wantsOne);
    for (int id = 0; id < kinds.length; id++) {
      if (kinds[id] != 0
          && (now.kind(slots.get(id)) != kinds[id]
              || ((kinds[id] & Kinds.QUIET) != 0 && !Objects.equals(now.values[id], values[id])))) {
        return false;
      }
    }
    return true;
  }

  /** For a test that several rules have, and that is worth remembering. */
  Verdict once(Test test, Supplier<Verdict> run) {
    verdicts = verdicts != null ? verdicts : new IdentityHashMap<>();
    return verdicts.computeIfAbsent(test, unused -> run.get());
  }

  /** Keeps the rule at this position, unless its tests rule it out. */
  void consider(int position) {
    Rule rule = rules[position];
    if (rule != null && position >= first && position <= last) {
      Verdict verdict = rule.on(this);
      if (verdict != Verdict.FALSE) {
        add(position, verdict == Verdict.TRUE);
      }
    }
  }

  /** For a rule that holds, unless it is no longer the one at this position. */
  @SuppressWarnings("ReferenceEquality")
  void accept(int position, Rule rule) {
    if (rules[position] == rule && position >= first) {
      add(position, true);
    }
  }

  private void add(int position, boolean holds) {
    if (count == found.length) {
      found = Arrays.copyOf(found, 4 * count);
    }
    found[count++] = 2 * position + (holds ? 0 : 1);
    last = wantsOne && holds ? Math.min(last, position) : last;
  }

  /** Puts the rules that are left in order, each once, and gives their number. */
  int sort() {
    if (count < 2) {
      return count;
    }
    Arrays.sort(found, 0, count);
    int distinct = 1;
    for (int i = 1; i < count; i++) {
      if (position(i) != position(distinct - 1)) {
        found[distinct++] = found[i];
      }
    }
    return distinct;
  }

  int position(int index) {
    return found[index] >>> 1;
  }

  boolean holds(int index) {
    return (found[index] & 1) == 0;
  }
}
