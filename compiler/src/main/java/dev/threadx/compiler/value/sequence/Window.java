package dev.threadx.compiler.value.sequence;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A part of a primitive array, as a list. A compiled loop reads the array itself. */
public abstract class Window extends AbstractList<Object> implements RandomAccess {
  private final Object array;
  private final int offset;
  private final int size;

  private Window(Object array, int offset, int size) {
    this.array = array;
    this.offset = offset;
    this.size = size;
  }

  /** Null for any other array. */
  public static @Nullable Window of(Object array, int offset, int size) {
    if (array instanceof int[]) {
      return new OfInt(array, offset, size);
    }
    if (array instanceof long[]) {
      return new OfLong(array, offset, size);
    }
    return array instanceof double[] ? new OfDouble(array, offset, size) : null;
  }

  public final Object array() {
    return array;
  }

  public final int offset() {
    return offset;
  }

  @Override
  public final int size() {
    return size;
  }

  @Override
  public final Object get(int index) {
    return Array.get(array, offset + Objects.checkIndex(index, size));
  }

  /** Loops are picked by class, so each kind of array has one. */
  public static final class OfInt extends Window {
    private OfInt(Object array, int offset, int size) {
      super(array, offset, size);
    }
  }

  /** Of a {@code long[]}. */
  public static final class OfLong extends Window {
    private OfLong(Object array, int offset, int size) {
      super(array, offset, size);
    }
  }

  /** Of a {@code double[]}. */
  public static final class OfDouble extends Window {
    private OfDouble(Object array, int offset, int size) {
      super(array, offset, size);
    }
  }
}
