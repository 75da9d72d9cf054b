package dev.threadx.compiler.emit.type;

import dev.threadx.compiler.value.number.Tagged;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the emitter knows of a value, and so how it is held.
 *
 * @param java {@code int}, {@code long}, {@code double}, {@code boolean}, {@link Whole}, {@link
 *     AnyNumber}, or a class that a reference is an instance of, unless it is null
 * @param exact whether a reference is sure to be of just that class; {@code Void} stands for null
 * @param present whether it is sure not to be null
 * @param elements the class that the elements of a collection, or the keys of a map, are declared
 *     with
 */
public record Type(
    Class<?> java, boolean exact, boolean present, Bounds bounds, Class<?> elements) {
  private Type(Class<?> java, boolean exact, boolean present, Bounds bounds) {
    this(java, exact, present, bounds, Object.class);
  }

  /**
   * An Integer or a Long, as only the run can tell: what {@code int + int} gives. It is held as a
   * {@code long} and then an {@code int}, which is zero for an Integer.
   */
  public interface Whole {}

  /** An Integer, a Long or a Double, held as a {@code double} and its {@link Tagged} tag. */
  public interface AnyNumber {}

  /** Of code that is not reached: a way out has been taken before it. */
  public interface Never {}

  public static final Type NEVER = exactly(Never.class);
  public static final Type INT = exactly(int.class).within(Bounds.INT);
  public static final Type LONG = exactly(long.class);
  public static final Type WHOLE = exactly(Whole.class);
  public static final Type MIXED = exactly(AnyNumber.class);
  public static final Type DOUBLE = exactly(double.class);
  public static final Type BOOLEAN = exactly(boolean.class);
  public static final Type OBJECT = new Type(Object.class, false, false, Bounds.LONG);
  public static final Type NULL = exactly(Void.class);

  /** The type of what a declaration gives. The four other primitives are held boxed. */
  public static Type declared(Class<?> type) {
    if (type == int.class) {
      return INT;
    }
    if (type == long.class || type == double.class || type == boolean.class) {
      return exactly(type);
    }
    return type.isPrimitive()
        ? exactly(Casts.box(type))
        : new Type(type, false, false, Bounds.LONG);
  }

  public static Type exactly(Class<?> type) {
    return new Type(type, true, type != Void.class, Bounds.LONG);
  }

  static Type ofConstant(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Long) {
      long n = ((Number) value).longValue();
      return (value instanceof Integer ? INT : LONG).within(new Bounds(n, n));
    }
    return value == null ? NULL : exactly(value.getClass()).unboxed();
  }

  public Type within(Bounds narrower) {
    return new Type(java, exact, present, narrower);
  }

  public Type assuredPresent() {
    return new Type(java, exact, true, bounds);
  }

  /** The primitive that is in a box of this type; or else this type. */
  public Type unboxed() {
    boolean box =
        java == Integer.class
            || java == Long.class
            || java == Double.class
            || java == Boolean.class;
    return exact && box ? declared(Casts.unbox(java)) : this;
  }

  public boolean isWhole() {
    return java == int.class || java == long.class || java == Whole.class;
  }

  /** Whether {@code Primitives} can work on it. */
  public boolean isNumber() {
    return isWhole() || java == double.class;
  }

  /** Whether it is held as a number and a tag. */
  public boolean isTagged() {
    return java == Whole.class || java == AnyNumber.class;
  }

  /** The number beside the tag. */
  public Class<?> payload() {
    return java == Whole.class ? long.class : double.class;
  }

  public boolean isReference() {
    return !java.isPrimitive() && !isTagged();
  }

  /** Whether a reference is null or else of just its class. An {@code Object[]} may be more. */
  public boolean isFinal() {
    return java.isArray()
        ? java.getComponentType().isPrimitive()
        : Modifier.isFinal(java.getModifiers());
  }

  /** The class that the value has when boxed, if that is sure. */
  public @Nullable Class<?> certainClass() {
    return exact && !isTagged() ? Casts.box(java) : null;
  }

  /** How it travels to another method. */
  public Class<?> carrier() {
    return java.isPrimitive() ? java : Object.class;
  }

  /** The type of a value that may come from either of two branches. */
  public Type join(Type other) {
    if (java == other.java) {
      return new Type(
          java, exact && other.exact, present && other.present, bounds.union(other.bounds));
    }
    if (isWhole() && other.isWhole()) {
      return WHOLE.within(bounds.union(other.bounds));
    }
    if (isExactNumber() && other.isExactNumber()) {
      return MIXED;
    }
    if (isReference() && other.isReference() && (equals(NULL) || other.equals(NULL))) {
      return declared(equals(NULL) ? other.java : java);
    }
    return OBJECT;
  }

  /** Whether {@link AnyNumber} can hold it. */
  private boolean isExactNumber() {
    return java == double.class
        || java == AnyNumber.class
        || (isWhole()
            && Tagged.isExact((double) bounds.min())
            && Tagged.isExact((double) bounds.max()));
  }

  public Type holding(Class<?> declared) {
    return new Type(java, exact, present, bounds, declared);
  }

  // Written out, since linking a record's own would be a tenth of the first compile.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type that
        && java == that.java
        && exact == that.exact
        && present == that.present
        && elements == that.elements
        && bounds.min() == that.bounds.min()
        && bounds.max() == that.bounds.max();
  }

  @Override
  public int hashCode() {
    return Objects.hash(java, exact, present, elements, bounds.min(), bounds.max());
  }
}
