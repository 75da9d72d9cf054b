package dev.threadx.compiler.library.record;

import dev.threadx.Failure;
import dev.threadx.compiler.library.contract.Fields;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.MapBuilder;
import dev.threadx.compiler.value.operator.Text;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Pair;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.compiler.value.time.Times;
import dev.threadx.spi.Verbatim;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Writes a value as compact JSON. What JSON has no form for, such as a date, is a string. */
final class JsonWriter {
  private final StringBuilder out = new StringBuilder(128);
  private final Budget budget = Budget.current();
  private final Fields fields;
  private int paid;

  private JsonWriter(Fields fields) {
    this.fields = fields;
  }

  static String write(@Nullable Object value, Fields fields) {
    JsonWriter writer = new JsonWriter(fields);
    writer.write(value, 0);
    return writer.out.toString();
  }

  private void write(@Nullable Object adapted, int depth) {
    Object value = Views.plain(adapted);
    String spelling = adapted instanceof Verbatim spelt ? spelt.textIn("json") : null;
    if (spelling != null) {
      out.append(spelling);
    } else if (value instanceof String text) {
      string(text);
    } else if (value == null
        || value instanceof Boolean
        || value instanceof Integer
        || value instanceof Long) {
      out.append(value);
    } else if (value instanceof Number number) {
      number(number);
    } else {
      compound(value, Depth.check(depth));
    }
    budget.chars(out.length() - paid);
    paid = out.length();
  }

  private void compound(Object value, int depth) {
    Map<?, ?> map = fields.of(value instanceof Failure failure ? atRest(failure) : value);
    String gap = "";
    if (map != null) {
      out.append('{');
      boolean checked = false;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (!checked && !(entry.getKey() instanceof String)) {
          // Keys such as 1 and "1" would become one.
          MapBuilder names = new MapBuilder();
          map.keySet().forEach(key -> names.putNew(Text.of(key), null));
          checked = true;
        }
        out.append(gap);
        string(Text.of(entry.getKey()));
        out.append(':');
        write(entry.getValue(), depth);
        gap = ",";
      }
      out.append('}');
    } else if (Sequences.isSequence(value)) {
      out.append('[');
      try (Cursor elements = Sequences.open(value)) {
        for (; elements.hasNext(); gap = ",") {
          out.append(gap);
          write(elements.next(), depth);
        }
      }
      out.append(']');
    } else if (value instanceof Map.Entry<?, ?> entry) {
      compound(Pair.of(entry.getKey(), entry.getValue()), depth);
    } else {
      string(
          value instanceof Enum<?> constant
              ? constant.name()
              : Text.of(Times.modern(value) instanceof Instant instant ? instant : value));
    }
  }

  /**
   * Going through an input that is computed on demand would repeat its effects, and its failure.
   */
  private static Failure atRest(Failure failure) {
    Object input = failure.input();
    boolean runs =
        (input instanceof LazySequence && !(input instanceof Range))
            || input instanceof Iterator<?>
            || input instanceof BaseStream<?, ?>;
    return runs ? new Failure("a lazy sequence", failure.message(), failure.exception()) : failure;
  }

  private void number(Number number) {
    if (Numbers.kind(number) == Numbers.Kind.DOUBLE && !Double.isFinite(number.doubleValue())) {
      throw Fault.of("found " + number.doubleValue() + ", which JSON has no form for");
    }
    Digits.payFor(number);
    out.append(Text.ofNumber(number));
  }

  private void string(String text) {
    out.append('"');
    int plain = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\' || (Character.isSurrogate(c) && isAlone(text, i))) {
        int escape = "\"\\\n\r\t\b\f".indexOf(c);
        budget.chars(5);
        out.append(text, plain, i).append('\\');
        out.append(
            escape >= 0
                ? "\"\\nrtbf".substring(escape, escape + 1)
                : "u" + HexFormat.of().toHexDigits(c));
        plain = i + 1;
      }
    }
    out.append(plain == 0 ? text : text.substring(plain)).append('"');
  }

  /** Such a surrogate would not survive encoding. */
  private static boolean isAlone(String text, int index) {
    return Character.isBmpCodePoint(
        Character.isHighSurrogate(text.charAt(index))
            ? text.codePointAt(index)
            : text.codePointBefore(index + 1));
  }
}
