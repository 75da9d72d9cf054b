package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Prepared;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.adapt.BoundedCache;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A pattern for reading or writing dates and times, or for writing numbers. It is thread-safe. */
public final class Layout implements Prepared {
  private static final BoundedCache<String, Layout> PARSED = new BoundedCache<>(256, unused -> 1);

  final String text;

  // Each is null if the text is no such pattern.
  private final @Nullable DateTimeFormatter times;
  private final @Nullable DecimalFormat numbers;

  /** A copy of that for one thread at a time, since it keeps state as it writes. */
  private final AtomicReference<@Nullable DecimalFormat> spare = new AtomicReference<>();

  private Layout(String text) {
    this.text = text;
    times = forTimes(text);
    numbers = forNumbers(text);
  }

  @Pure(slow = true)
  public static @Nullable Object prepare(@Nullable Object pattern) {
    return pattern instanceof String text && text.length() <= Budget.SHORT
        ? PARSED.get(text, Layout::new)
        : pattern;
  }

  /** Whether a string is a pattern for a date, and could not be a date itself. */
  public static boolean isMeant(String text) {
    return !text.isBlank()
        && !Character.isDigit(text.strip().charAt(0))
        && text.length() <= Budget.SHORT
        && (text.contains("yy") || text.contains("uu"))
        && PARSED.get(text, Layout::new).times != null;
  }

  /** Of a routine's second operand. */
  static Layout of(@Nullable Object pattern) {
    String text = pattern instanceof Layout parsed ? parsed.text : Strings.text(pattern, 1);
    Budget.current().steps(text.length());
    return pattern instanceof Layout parsed
        ? parsed
        : text.length() <= Budget.SHORT ? PARSED.get(text, Layout::new) : new Layout(text);
  }

  DateTimeFormatter times() {
    if (times == null) {
      throw Fault.operand(1, text, "which is no pattern of DateTimeFormatter");
    }
    return times;
  }

  String write(Object number) {
    if (numbers == null) {
      throw Fault.operand(1, text, "which is no pattern for numbers, such as \"#,##0.00\"");
    }
    DecimalFormat free = spare.getAndSet(null);
    DecimalFormat own = free != null ? free : (DecimalFormat) numbers.clone();
    String written = own.format(number);
    spare.lazySet(own);
    return written;
  }

  @Override
  public String toString() {
    return "layout " + Phrases.quote(text);
  }

  private static @Nullable DateTimeFormatter forTimes(String text) {
    try {
      // Strict reading would refuse yyyy without an era.
      return new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern(text)
          .parseDefaulting(ChronoField.ERA, 1)
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static @Nullable DecimalFormat forNumbers(String text) {
    if (!text.contains("0") && !text.contains("#")) {
      return null;
    }
    try {
      DecimalFormat format = new DecimalFormat(text, DecimalFormatSymbols.getInstance(Locale.ROOT));
      format.setRoundingMode(RoundingMode.HALF_UP);
      return format;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
