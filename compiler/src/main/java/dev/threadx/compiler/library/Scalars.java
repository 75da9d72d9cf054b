package dev.threadx.compiler.library;

import dev.threadx.compiler.value.Arithmetic;
import dev.threadx.compiler.value.BigNumbers;
import dev.threadx.compiler.value.Budget;
import dev.threadx.compiler.value.Casts;
import dev.threadx.compiler.value.Cursor;
import dev.threadx.compiler.value.Equality;
import dev.threadx.compiler.value.Fault;
import dev.threadx.compiler.value.Numbers;
import dev.threadx.compiler.value.Sequences;
import dev.threadx.compiler.value.Text;
import dev.threadx.compiler.value.Views;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions on numbers and dates, and on the type of a value. */
public final class Scalars {
  private static final List<String> TYPES =
      List.of("null", "boolean", "integer", "number", "string", "date", "list", "map");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,9})?");
  private static final int LONGEST_NUMBER = 10_000;

  /** More than the fraction of any double has. */
  private static final int MOST_DIGITS = 1100;

  private Scalars() {}

  @Light
  public static Object round(@Nullable Object value) {
    return whole(value, RoundingMode.HALF_UP);
  }

  /** A double is rounded as it is spelt, so that 2.675 goes up. */
  public static Object round(@Nullable Object value, @Nullable Object digits) {
    Number number = number(value);
    if (!(digits instanceof Number count
        && Numbers.isLong(count)
        && Math.abs(count.doubleValue()) <= MOST_DIGITS)) {
      throw Fault.operand(
          1, digits, "but the digits must be a whole number of at most " + MOST_DIGITS);
    }
    Numbers.Kind kind = Numbers.kind(number);
    if ((kind.isWhole() && count.intValue() >= 0)
        || (kind == Numbers.Kind.DOUBLE && !Double.isFinite(number.doubleValue()))) {
      return number;
    }
    BigDecimal rounded = rescale(number, count.intValue(), RoundingMode.HALF_UP);
    return switch (kind) {
      case DOUBLE -> rounded.doubleValue();
      case BIG_DECIMAL -> rounded;
      case BIG_INTEGER -> rounded.toBigInteger();
      case LONG -> exactLong(rounded, value);
      case INT -> Numbers.narrow(rounded.longValue());
    };
  }

  @Light
  public static Object floor(@Nullable Object value) {
    return whole(value, RoundingMode.FLOOR);
  }

  @Light
  public static Object ceil(@Nullable Object value) {
    return whole(value, RoundingMode.CEILING);
  }

  @Light
  public static double sqrt(double value) {
    return Math.sqrt(value);
  }

  @Light
  public static double sqrt(@Nullable Object value) {
    BigNumbers.payFor(number(value));
    return Math.sqrt(number(value).doubleValue());
  }

  @Light
  public static @Nullable Object toLong(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    if (Arithmetic.isText(value) && !isWhole(parse(value))) {
      throw Fault.operand(0, value, "which is no whole number; toDouble reads it");
    }
    Number whole = whole(Arithmetic.isText(value) ? parse(value) : value, RoundingMode.DOWN);
    return whole instanceof BigInteger big
        ? exactLong(new BigDecimal(big), value)
        : whole.longValue();
  }

  @Light
  public static @Nullable Object toDouble(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    Number number = Arithmetic.isText(value) ? parse(value) : number(value);
    BigNumbers.payFor(number);
    return Arithmetic.isText(value)
        ? Double.parseDouble(value.toString().strip())
        : number.doubleValue();
  }

  @Light
  public static @Nullable Object toDecimal(@Nullable Object value) {
    return value == null
        ? null
        : Arithmetic.isText(value) ? parse(value) : Numbers.toBigDecimal(number(value));
  }

  /** Milliseconds since 1970, and an {@code Instant}, are read in UTC. */
  @Light
  public static @Nullable Object date(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    try {
      Object time = value;
      if (value instanceof CharSequence chars) {
        Budget.current().scan(chars.length());
        String text = chars.toString().strip().replace(' ', 'T');
        time =
            (text.contains("T")
                    ? DateTimeFormatter.ISO_DATE_TIME
                    : DateTimeFormatter.ISO_LOCAL_DATE)
                .parse(text);
      } else if (value instanceof Number millis && Numbers.isLong(millis)) {
        time = Instant.ofEpochMilli(millis.longValue());
      }
      LocalDate date =
          time instanceof Instant instant
              ? LocalDate.ofInstant(instant, ZoneOffset.UTC)
              : time instanceof TemporalAccessor temporal
                  ? temporal.query(TemporalQueries.localDate())
                  : null;
      if (date != null) {
        return date;
      }
    } catch (DateTimeException malformed) {
      // Reported below.
    }
    throw Fault.operand(
        0,
        value,
        "but a date such as 2024-12-31 is needed; date(x, \"dd/MM/yyyy\") reads other forms");
  }

  public static @Nullable Object date(@Nullable Object value, @Nullable Object pattern) {
    String layout = Strings.text(pattern, 1);
    if (value == null) {
      return null;
    }
    String text = Strings.text(value, 0);
    Budget.current().steps((long) layout.length() + text.length());
    DateTimeFormatter format;
    try {
      // Strict reading would refuse yyyy without an era.
      format =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(layout)
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(Locale.ENGLISH)
              .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw Fault.operand(1, pattern, "which is no pattern of DateTimeFormatter");
    }
    try {
      return LocalDate.parse(text.strip(), format);
    } catch (DateTimeException e) {
      throw Fault.operand(0, value, "which is no date of the form " + Text.quote(layout));
    }
  }

  @Light
  public static boolean truthy(@Nullable Object value) {
    if (value instanceof Number number) {
      return !Numbers.isNaN(number) && !Equality.equal(number, 0);
    }
    if (value instanceof CharSequence || value instanceof Map<?, ?>) {
      return Core.len(value) > 0;
    }
    if (value != null && Sequences.isSequence(value)) {
      try (Cursor elements = Sequences.open(value)) {
        return elements.hasNext();
      }
    }
    return value instanceof Optional<?> optional
        ? optional.isPresent()
        : value != null && !value.equals(false);
  }

  public static boolean isType(@Nullable Object value, @Nullable Object type) {
    if (type instanceof Class<?> wanted) {
      return Casts.box(wanted).isInstance(value);
    }
    // Written so that a constant name and a known class leave nothing of it to run.
    if ("string".equals(type)) {
      return value != null && Arithmetic.isText(value);
    }
    if ("number".equals(type)) {
      return value instanceof Number;
    }
    if ("integer".equals(type)) {
      return value instanceof Integer
          || (value instanceof Number number && Numbers.kind(number).isWhole());
    }
    if ("map".equals(type)) {
      return value instanceof Map<?, ?>;
    }
    if ("list".equals(type)) {
      return value != null && Sequences.isSequence(value);
    }
    if ("boolean".equals(type)) {
      return value instanceof Boolean;
    }
    if (type == null || !TYPES.contains(type)) {
      throw Fault.operand(1, type, "but a type is a class, or one of " + String.join(", ", TYPES));
    }
    return typeOf(value).equals(type);
  }

  /** The narrowest name that {@link #isType} has for it, or else its class's. */
  static String typeOf(@Nullable Object value) {
    if (value == null || value instanceof LocalDate) {
      return value == null ? "null" : "date";
    }
    for (String type : List.of("string", "integer", "number", "boolean", "map", "list")) {
      if (isType(value, type)) {
        return type;
      }
    }
    return (value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass())
        .getSimpleName();
  }

  static long positive(@Nullable Object count, String noun) {
    if (Views.plain(count) instanceof Number number
        && Numbers.isLong(number)
        && number.longValue() > 0) {
      return number.longValue();
    }
    throw Fault.of(
        "needs a whole number, 1 or more, as " + noun + ", but found " + Text.describe(count));
  }

  private static Number whole(@Nullable Object value, RoundingMode mode) {
    Number number = number(value);
    if (Numbers.kind(number).isWhole()) {
      return number;
    }
    if (number instanceof BigDecimal) {
      return exactLong(rescale(number, 0, mode), value);
    }
    double real = number.doubleValue();
    if (!(real >= -0x1p63 && real < 0x1p63)) {
      throw Fault.operand(0, value, "which is no whole number of 64 bits when rounded");
    }
    long cut = (long) real;
    double fraction = real - (double) cut;
    return switch (mode) {
      case FLOOR -> fraction < 0 ? cut - 1 : cut;
      case CEILING -> fraction > 0 ? cut + 1 : cut;
      case HALF_UP -> cut + (long) (2 * fraction);
      default -> cut;
    };
  }

  private static boolean isWhole(BigDecimal number) {
    return rescale(number, 0, RoundingMode.DOWN).compareTo(number) == 0;
  }

  private static BigDecimal rescale(Number number, int scale, RoundingMode mode) {
    BigNumbers.pay(Budget.current(), BigNumbers.digits(number) + Math.abs(scale), false);
    try {
      return Numbers.toBigDecimal(number).setScale(scale, mode);
    } catch (ArithmeticException e) {
      throw Fault.of("overflows: the result is too large to hold", e);
    }
  }

  private static long exactLong(BigDecimal whole, @Nullable Object value) {
    try {
      return whole.longValueExact();
    } catch (ArithmeticException e) {
      throw Fault.operand(0, value, "which needs more than 64 bits");
    }
  }

  private static BigDecimal parse(Object text) {
    String digits = text.toString().strip();
    if (digits.length() > LONGEST_NUMBER || !NUMBER.matcher(digits).matches()) {
      throw Fault.operand(0, text, "which is no number");
    }
    BigNumbers.pay(Budget.current(), digits.length(), true);
    return new BigDecimal(digits);
  }

  private static Number number(@Nullable Object value) {
    if (value instanceof Number number) {
      return number;
    }
    throw Fault.operand(0, value, "but a number is needed");
  }
}
