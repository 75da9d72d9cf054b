package dev.threadx.compiler.check;

import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.tree.DeclaredType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the checker knows of a value. It may be null as well.
 *
 * @param declared whether that goes back to a declaration. Only then is a mistake reported, since
 *     an error in a constant part must not happen unless the part is reached.
 * @param element is set for a sequence that a stage or {@code toList} made, whose class is our own
 */
record Known(DeclaredType type, boolean declared, @Nullable Known element) {
  static final Known NOTHING = of(Object.class, false);

  /** One value of each kind that operators tell apart. */
  private static final List<Object> SAMPLES =
      List.of(2, 1.5, BigDecimal.TEN, "2024-12-31", true, List.of(1), Map.of(1, 1));

  /** For any other Comparable. */
  private static final Object ORDERED = new UUID(0, 0);

  /** Whether two kinds of time go together is left to the run. */
  private static final List<Object> TIMES =
      List.of(ORDERED, LocalDate.EPOCH, Instant.EPOCH, Duration.ofDays(1));

  static Known of(Class<?> type, boolean declared) {
    return new Known(new DeclaredType(type, List.of()), declared, null);
  }

  /** What an adapted class reads as is for the adapter to say. */
  static Known declared(DeclaredType type) {
    boolean vague =
        type.raw() == Object.class
            || type.raw() == void.class
            || (Views.isAdapted(Casts.box(type.raw())) && !Optionals.isOne(type.raw()));
    return vague ? NOTHING : new Known(type, true, null);
  }

  /** What it holds, if it is an {@code Optional}. */
  Known opened() {
    if (raw() == Optional.class) {
      return argument(Optional.class, 0).opened();
    }
    return !Optionals.isOne(raw())
        ? this
        : of(
            raw() == OptionalInt.class
                ? int.class
                : raw() == OptionalLong.class ? long.class : double.class,
            declared);
  }

  boolean isOfTime() {
    return is(Date.class)
        || ((is(Temporal.class) || is(TemporalAmount.class)) && Reach.isJdk(raw()));
  }

  Class<?> raw() {
    return Casts.box(type.raw());
  }

  boolean is(Class<?> kind) {
    return kind.isAssignableFrom(raw());
  }

  boolean mayBe(Class<?> kind) {
    return is(kind) || raw().isAssignableFrom(kind);
  }

  boolean isSequence() {
    return raw().isArray()
        || (is(Iterable.class) && !is(Path.class))
        || is(Iterator.class)
        || is(BaseStream.class);
  }

  /** The type that a type parameter of one of its supertypes has. */
  Known argument(Class<?> parent, int index) {
    return declared ? declared(type.resolve(parent.getTypeParameters()[index])) : NOTHING;
  }

  Known elements() {
    if (element != null) {
      return element;
    }
    if (raw().isArray()) {
      return declared && !type.arguments().isEmpty() ? declared(type.arguments().get(0)) : NOTHING;
    }
    return Stream.of(Iterable.class, Iterator.class, BaseStream.class)
        .filter(this::is)
        .findFirst()
        .map(parent -> argument(parent, 0))
        .orElse(NOTHING);
  }

  /** Values to try an operator on, so that the value package alone says what it takes. */
  List<Object> samples() {
    Numbers.Kind kind = Numbers.kindOfBox(raw());
    if (kind != null || is(BigInteger.class)) {
      return List.of(kind == Numbers.Kind.DOUBLE ? (Object) 1.5 : (Object) 2);
    }
    if (is(CharSequence.class) || is(Character.class)) {
      return List.of("2024-12-31");
    }
    if (isOfTime()) {
      return TIMES;
    }
    if (isSequence() || is(Map.class)) {
      return List.of(is(Map.class) ? Map.of(1, 1) : List.of(1));
    }
    Class<?> family = is(Number.class) && !is(BigDecimal.class) ? Number.class : raw();
    List<Object> fitting = SAMPLES.stream().filter(family::isInstance).toList();
    if (!fitting.isEmpty()) {
      return family == Comparable.class || family == Object.class || family == Serializable.class
          ? Stream.concat(fitting.stream(), TIMES.stream()).toList()
          : fitting;
    }
    return List.of(is(Comparable.class) ? ORDERED : new Object());
  }

  /** "an int" or "a {@code List<Order>}". */
  String describe() {
    if (element != null || raw() == Object.class) {
      return element != null ? "a sequence" : "any value";
    }
    return Phrases.describeClass(type.raw())
            .substring(0, Phrases.describeClass(type.raw()).indexOf(' ') + 1)
        + type;
  }
}
