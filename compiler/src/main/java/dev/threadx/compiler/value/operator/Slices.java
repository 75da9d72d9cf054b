package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Sequences;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** {@code x[from:to:step]}, by Python's rules. */
public final class Slices {
  private Slices() {}

  /** A copy: a string of a string, an array of an array, and otherwise a list. */
  public static Object slice(
      @Nullable Object target, @Nullable Object from, @Nullable Object to, @Nullable Object step) {
    if (target == null || !Access.isIndexed(target)) {
      throw Fault.operand(0, target, "but only a list, an array or a string has slices");
    }
    if (target instanceof CharSequence text) {
      Picks picks = Picks.of(text.length(), from, to, step);
      Budget.current().chars(picks.count);
      if (picks.step == 1 && picks.count > 0) {
        return text.subSequence(picks.index(0), picks.index(picks.count)).toString();
      }
      StringBuilder sliced = new StringBuilder(picks.count);
      for (int i = 0; i < picks.count; i++) {
        sliced.append(text.charAt(picks.index(i)));
      }
      return sliced.toString();
    }
    if (target.getClass().isArray()) {
      Picks picks = Picks.of(Array.getLength(target), from, to, step);
      Budget.current().cells(picks.count);
      Object sliced = Array.newInstance(target.getClass().getComponentType(), picks.count);
      int run = picks.step == 1 ? picks.count : 1;
      for (int i = 0; i < picks.count; i += run) {
        System.arraycopy(target, picks.index(i), sliced, i, run);
      }
      return sliced;
    }
    List<?> list =
        target instanceof List<?> fast && target instanceof RandomAccess
            ? fast
            : Sequences.toList(target);
    Picks picks = Picks.of(list.size(), from, to, step);
    Budget.current().cells(picks.count);
    List<@Nullable Object> sliced = new ArrayList<>(picks.count);
    for (int i = 0; i < picks.count; i++) {
      sliced.add(list.get(picks.index(i)));
    }
    return sliced;
  }

  private record Picks(long start, long step, int count) {
    static Picks of(
        int size, @Nullable Object from, @Nullable Object to, @Nullable Object stepValue) {
      long step = stepValue == null ? 1 : whole(stepValue, 3);
      if (step == 0) {
        throw Fault.operand(3, stepValue, "but the step of a slice cannot be zero");
      }
      long lowest = step > 0 ? 0 : -1;
      long highest = lowest + size;
      long start = from == null ? (step > 0 ? lowest : highest) : bound(from, 1, size, lowest);
      long end = to == null ? (step > 0 ? highest : lowest) : bound(to, 2, size, lowest);
      long distance = (end - start) * Long.signum(step);
      return new Picks(start, step, distance <= 0 ? 0 : (int) Math.abs((distance - 1) / step) + 1);
    }

    int index(int i) {
      return (int) (start + i * step);
    }

    private static long bound(Object value, int operand, int size, long lowest) {
      long index = whole(value, operand);
      return Math.max(lowest, Math.min(index < 0 ? index + size : index, lowest + size));
    }

    private static long whole(Object value, int operand) {
      if (value instanceof Number number && Numbers.kind(number).isWhole()) {
        return Access.clamp(number);
      }
      throw Fault.operand(operand, value, "but a slice needs whole numbers");
    }
  }
}
