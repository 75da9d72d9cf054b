package dev.threadx.compiler.emit;

import dev.threadx.compiler.value.Casts;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * What the emitter knows of a value, and so how it is held.
 *
 * @param java {@code int}, {@code long}, {@code double}, {@code boolean}, {@link Whole}, or a class
 *     that a reference is an instance of, unless it is null
 * @param exact whether a reference is sure to be of just that class; {@code Void} stands for null
 */
record Type(Class<?> java, boolean exact, Bounds bounds) {
  /**
   * An Integer or a Long, as only the run can tell: what {@code int + int} gives. It is held as a
   * {@code long} and then an {@code int}, which is 1 for a Long and 0 for an Integer.
   */
  interface Whole {}

  static final Type INT = new Type(int.class, true, Bounds.INT);
  static final Type LONG = new Type(long.class, true, Bounds.LONG);
  static final Type WHOLE = new Type(Whole.class, true, Bounds.LONG);
  static final Type DOUBLE = new Type(double.class, true, Bounds.LONG);
  static final Type BOOLEAN = new Type(boolean.class, true, Bounds.LONG);
  static final Type OBJECT = new Type(Object.class, false, Bounds.LONG);
  static final Type NULL = exactly(Void.class);

  /** The type of what a declaration gives. The four other primitives are held boxed. */
  static Type declared(Class<?> type) {
    if (type == int.class) {
      return INT;
    }
    if (type == long.class || type == double.class || type == boolean.class) {
      return new Type(type, true, Bounds.LONG);
    }
    return type.isPrimitive() ? exactly(Casts.box(type)) : new Type(type, false, Bounds.LONG);
  }

  static Type exactly(Class<?> type) {
    return new Type(type, true, Bounds.LONG);
  }

  static Type ofConstant(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Long) {
      long n = ((Number) value).longValue();
      return (value instanceof Integer ? INT : LONG).within(new Bounds(n, n));
    }
    return value == null ? NULL : declared(Casts.unbox(value.getClass())).assured();
  }

  Type within(Bounds narrower) {
    return new Type(java, exact, narrower);
  }

  /** This type, once the value is known to be of just its class. */
  Type assured() {
    return new Type(java, true, bounds);
  }

  boolean isWhole() {
    return java == int.class || java == long.class || java == Whole.class;
  }

  boolean isNumber() {
    return isWhole() || java == double.class;
  }

  boolean isReference() {
    return !java.isPrimitive() && java != Whole.class;
  }

  /** Whether a reference is null or else of just its class. An {@code Object[]} may be more. */
  boolean isFinal() {
    return java.isArray()
        ? java.getComponentType().isPrimitive()
        : Modifier.isFinal(java.getModifiers());
  }

  /** The class that the value has when boxed, if that is sure. */
  @Nullable Class<?> certainClass() {
    return exact && java != Whole.class ? Casts.box(java) : null;
  }

  /** How it travels to another method. */
  Class<?> carrier() {
    return java.isPrimitive() ? java : Object.class;
  }

  /** The type of a value that may come from either of two branches. */
  Type join(Type other) {
    if (java == other.java) {
      return new Type(java, exact && other.exact, bounds.union(other.bounds));
    }
    if (isWhole() && other.isWhole()) {
      return WHOLE.within(bounds.union(other.bounds));
    }
    if (isReference() && other.isReference() && (equals(NULL) || other.equals(NULL))) {
      return declared(equals(NULL) ? other.java : java);
    }
    return OBJECT;
  }
}
