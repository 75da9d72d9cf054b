package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Numbers.Kind;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** What {@code as} means, and how a result becomes the return type of an interface. */
public final class Casts {
  private Casts() {}

  public static boolean truth(@Nullable Object value) {
    if (Views.plain(value) instanceof Boolean truth) {
      return truth;
    }
    throw Fault.of("is " + Phrases.describe(value) + ", but a condition must be true or false");
  }

  /** The value as {@code type}; boxed, where that is a primitive. */
  public static @Nullable Object to(Class<?> type, @Nullable Object adapted) {
    Class<?> box = box(type);
    if (box.isInstance(adapted)) {
      return adapted;
    }
    Object value = Views.plain(adapted);
    if (value == null ? !type.isPrimitive() : box.isInstance(value)) {
      return value;
    }
    Object converted = value instanceof Number number ? convert(number, box) : null;
    if (box == Character.class && value instanceof String text && text.length() == 1) {
      converted = text.charAt(0);
    }
    if (box == String.class && value instanceof CharSequence text) {
      converted = text.toString();
    }
    if (converted == null) {
      throw Fault.operand(0, value, "but " + Phrases.describeClass(type) + " is needed");
    }
    return converted;
  }

  public static int toInt(long value) {
    if (!Numbers.fitsInt(value)) {
      throw Fault.operand(0, value, "but an int is needed");
    }
    return (int) value;
  }

  public static Class<?> box(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  public static Class<?> unbox(Class<?> type) {
    return type == Void.class ? type : MethodType.methodType(type).unwrap().returnType();
  }

  private static @Nullable Object convert(Number number, Class<?> box) {
    if (box == Double.class) {
      return number.doubleValue();
    }
    if (box == Float.class) {
      return number.floatValue();
    }
    Kind kind = Numbers.kind(number);
    if (box == BigDecimal.class) {
      return Numbers.toBigDecimal(number);
    }
    if (box == BigInteger.class && kind.isWhole()) {
      return Numbers.toBigInteger(number);
    }
    if (!Numbers.isLong(number)) {
      return null;
    }
    long n = number.longValue();
    if (box == Long.class) {
      return n;
    }
    if (box == Integer.class && n == (int) n) {
      return (int) n;
    }
    if (box == Short.class && n == (short) n) {
      return (short) n;
    }
    return box == Byte.class && n == (byte) n ? Byte.valueOf((byte) n) : null;
  }
}
