package dev.threadx.spi;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A number, a boolean or null, with the text that it was read from. A reader gives one in place of
 * the value if it has the option {@code verbatim}, so that {@code 19.90} can be written as it came.
 *
 * <p>An expression passes it along as it is, and computes with its value. A Java method that is
 * given one gets the value too, but not where it is inside a list or a map.
 */
public final class Verbatim implements Serializable {
  private static final long serialVersionUID = 1;

  /** A double keeps so many digits, whatever they are. */
  private static final int SAFE_DIGITS = 15;

  @SuppressWarnings("serial") // A number or a boolean.
  private final @Nullable Object value;

  private final String text;
  private final String format;

  private Verbatim(@Nullable Object value, String text, String format) {
    this.value = value;
    this.text = text;
    this.format = format;
  }

  /**
   * The value with its text; or the value alone, where it would be written so anyway.
   *
   * @param format that of the text, such as {@code "csv"}
   * @throws IllegalArgumentException if the value is no number, boolean or null
   */
  public static @Nullable Object of(@Nullable Object value, String text, String format) {
    if (value != null && !(value instanceof Number) && !(value instanceof Boolean)) {
      throw new IllegalArgumentException(
          "Only a number, a boolean or null has a spelling, not a " + value.getClass().getName());
    }
    boolean usual =
        (value instanceof Double || value instanceof BigDecimal)
            ? isUsualFraction(text, value instanceof Double)
            : value != null && value.toString().equals(text);
    return usual ? value : new Verbatim(value, text, Objects.requireNonNull(format));
  }

  /** What it computes as. */
  public @Nullable Object value() {
    return value;
  }

  /**
   * Its text, if that means the same in this format; and otherwise null. Every format takes a
   * number as JSON would spell it.
   */
  public @Nullable String textIn(String target) {
    // Where a comma starts the fraction, 1.234 is over a thousand.
    boolean fits =
        format.equals(target)
            || (value instanceof Number number
                && isJsonNumber(text)
                && Double.parseDouble(text) == number.doubleValue());
    return fits ? text : null;
  }

  /** Whether the values are equal, however they are spelt. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Verbatim that && Objects.equals(value, that.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }

  /** That of the value. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }

  private static boolean isUsualFraction(String text, boolean dropsZeros) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = afterWhole(text, start);
    int end = text.length();
    if (point == start
        || !text.startsWith(".", point)
        || point + 1 == end
        || afterDigits(text, point + 1) != end
        || end - start - 1 > SAFE_DIGITS) {
      return false;
    }
    // What is tiny gets an exponent, and a decimal has no negative zero.
    return !text.startsWith("0.000000", start)
        && (dropsZeros ? end == point + 2 || text.charAt(end - 1) != '0' : !text.startsWith("-0."));
  }

  private static boolean isJsonNumber(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int at = afterWhole(text, start);
    if (at > start && text.startsWith(".", at)) {
      start = at + 1;
      at = afterDigits(text, start);
    }
    if (at > start && text.regionMatches(true, at, "e", 0, 1)) {
      start = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
      at = afterDigits(text, start);
    }
    return at > start && at == text.length();
  }

  private static int afterWhole(String text, int start) {
    return text.startsWith("0", start) ? start + 1 : afterDigits(text, start);
  }

  private static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
