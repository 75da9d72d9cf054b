package dev.threadx.compiler.check;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.tree.DeclaredType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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
      List.of(2, 1.5, BigDecimal.TEN, "a", true, List.of(1), Map.of(1, 1));

  static Known of(Class<?> type, boolean declared) {
    return new Known(new DeclaredType(type, List.of()), declared, null);
  }

  /** What an adapted class reads as is for the adapter to say. */
  static Known declared(DeclaredType type) {
    boolean vague =
        type.raw() == Object.class
            || type.raw() == void.class
            || Views.isAdapted(Casts.box(type.raw()));
    return vague ? NOTHING : new Known(type, true, null);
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
      return List.of("a");
    }
    if (isSequence() || is(Map.class)) {
      return List.of(is(Map.class) ? Map.of(1, 1) : List.of(1));
    }
    Class<?> family = is(Number.class) && !is(BigDecimal.class) ? Number.class : raw();
    List<Object> fitting = SAMPLES.stream().filter(family::isInstance).toList();
    if (!fitting.isEmpty()) {
      return family == Comparable.class || family == Object.class || family == Serializable.class
          ? Stream.concat(fitting.stream(), Stream.of(LocalDate.EPOCH)).toList()
          : fitting;
    }
    return List.of(is(Comparable.class) ? LocalDate.EPOCH : new Object());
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
