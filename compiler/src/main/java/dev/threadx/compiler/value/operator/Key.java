package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A value as the key of a hash table, in which it is the same as all that is {@code ==} to it. */
public final class Key implements Serializable {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // It travels if the data can.
  private final @Nullable Object value;

  private final int hash;

  private Key(@Nullable Object value, int hash) {
    this.value = value;
    this.hash = hash;
  }

  /**
   * An object whose {@code equals} agrees with {@code ==}. For most scalars it is one of Java's.
   */
  public static Object of(@Nullable Object adapted) {
    Object value = Views.plain(adapted);
    if (value instanceof Long whole) {
      return Numbers.narrow(whole);
    }
    if (value instanceof Number number) {
      Digits.payFor(number);
      double real = number.doubleValue();
      if (real == Math.rint(real)
          && Math.abs(real) <= 0x1p63
          && Numbers.compare(number, number.longValue()) == 0) {
        return Numbers.narrow(number.longValue());
      }
      return Numbers.compare(number, real) == 0 ? (Object) real : new Key(value, hash(value));
    }
    if (value instanceof String text) {
      Budget.current().scan(text.length());
    }
    if (value instanceof String || value instanceof Character || value instanceof Enum<?>) {
      return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }
    return value instanceof Boolean
        ? value
        : value == null ? Marker.ABSENT : new Key(value, hash(value));
  }

  /** A hash may be another in another JVM. */
  private Object readResolve() {
    return new Key(value, hash(value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Key that) || hash != that.hash) {
      return false;
    }
    boolean equal = Equality.equal(value, that.value);
    if (!equal) {
      // Keys can be chosen to collide.
      Budget.current().steps(1);
    }
    return equal;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Equal for values that are {@code ==}. */
  private static int hash(@Nullable Object adapted) {
    if (adapted instanceof String text) {
      return text.hashCode();
    }
    if (adapted instanceof Integer whole) {
      return Long.hashCode(whole.longValue());
    }
    Object value = Views.plain(adapted);
    if (value instanceof Number number) {
      Digits.payFor(number);
      double real = number.doubleValue();
      if (Double.isNaN(real)) {
        // It equals nothing, so a constant hash would only pile the NaNs up.
        return ThreadLocalRandom.current().nextInt();
      }
      return real == Math.rint(real) && Math.abs(real) < 0x1p63
          ? Long.hashCode(number.longValue())
          : Double.hashCode(real);
    }
    if (value instanceof Enum<?> || value instanceof Character) {
      return (value instanceof Enum<?> constant ? constant.name() : value.toString()).hashCode();
    }
    if (value instanceof Map<?, ?> map) {
      Budget.current().steps(map.size());
      int sum = 0;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        sum += (hash(entry.getKey()) * 31 + hash(entry.getValue())) * (hash(entry.getKey()) | 1);
      }
      return sum;
    }
    if (value != null && Sequences.isListLike(value)) {
      int combined = 1;
      try (Cursor elements = Sequences.open(value)) {
        while (elements.hasNext()) {
          combined = combined * 1_000_003 + hash(elements.next());
        }
      }
      return combined;
    }
    if (value instanceof Collection<?> || value instanceof Map.Entry<?, ?>) {
      Budget.current().weigh(value);
    }
    return Objects.hashCode(value);
  }
}
