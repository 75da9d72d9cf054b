package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fold that is under way outside a loop of its own: in a group, or at the end of a piece. Several
 * folds over the same elements are a chain.
 */
public final class Total implements Serializable {
  private static final long serialVersionUID = 1;

  private final FoldKind kind;
  private final @Nullable Total next;

  @SuppressWarnings("serial") // It travels if the data can.
  private @Nullable Object value;

  private long count;
  private @Nullable RuntimeException failure;

  private Total(FoldKind kind, @Nullable Object value, long count, @Nullable Total next) {
    this.kind = kind;
    this.value = value;
    this.count = count;
    this.next = next;
  }

  public static Total of(FoldKind kind, @Nullable Object value, long count, @Nullable Total next) {
    return new Total(kind, value, count, next);
  }

  public @Nullable Total next() {
    return next;
  }

  public @Nullable Object value() {
    return value;
  }

  public long count() {
    return count;
  }

  /** Takes the total that one more element gave. */
  public void advance(@Nullable Object newValue) {
    value = newValue;
    count++;
  }

  /** Whether it is of a fold that ends at the first element to reach it, and one has. */
  public boolean isSettled() {
    return kind.takesOne() && count > 0;
  }

  /** Feeds such a fold in a piece, where a failure counts only if no earlier piece settled it. */
  public void tentatively(Function<@Nullable Object, ?> feed, @Nullable Object element) {
    try {
      Object unused = feed.apply(element);
    } catch (RuntimeException e) {
      failure = e;
      count++;
    }
  }

  /** The value, for making the result of. */
  public @Nullable Object finalValue() {
    if (failure != null) {
      throw failure;
    }
    return value;
  }

  /** Takes in the chain for the elements that come next. */
  public void merge(Total later) {
    for (Total a = this, b = later; a != null && b != null; a = a.next, b = b.next) {
      if (!a.isSettled()) {
        a.value = a.merged(b.value);
        a.count += b.count;
        a.failure = b.failure;
      }
    }
  }

  private @Nullable Object merged(@Nullable Object other) {
    if (value == Marker.ABSENT || other == Marker.ABSENT) {
      return value == Marker.ABSENT ? other : value;
    }
    if (value instanceof Sink sink && other instanceof Sink later) {
      sink.merge(later);
    }
    return switch (kind) {
      case MIN -> Core.min(value, other);
      case MAX -> Core.max(value, other);
      case MEAN -> Arithmetic.SUM.apply(value, other);
      case TO_LIST -> Intrinsics.appendAll(Objects.requireNonNull(value), other);
      default -> value;
    };
  }
}
