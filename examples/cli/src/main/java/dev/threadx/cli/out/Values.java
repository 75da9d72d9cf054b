package dev.threadx.cli.out;

import static dev.threadx.Data.toJson;

import dev.threadx.EvaluationException;
import dev.threadx.spi.Verbatim;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the layouts need to know of a value. */
final class Values {
  private static final Function<@Nullable Object, String> JSON = toJson();
  private static final Function<@Nullable Object, ?> PARSED =
      dev.threadx.Steps.json(Map.of("verbatim", true));

  private Values() {}

  static String json(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Long || value instanceof Boolean) {
      return value.toString();
    }
    try {
      return JSON.apply(value);
    } catch (EvaluationException e) {
      String message = String.valueOf(e.getMessage());
      // An error of a lazy part shows the user's expression. Ours would show one that they did not
      // write.
      throw message.startsWith("toJson\n")
          ? new BadOutput(
              "cannot write the result: "
                  + message.replaceAll("^toJson\n\\^+ | \\(step 1, toJson\\)$", ""))
          : e;
    }
  }

  /** A scalar without quotes, and anything else as JSON. */
  static String text(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Verbatim spelt) {
      String spelling = spelt.textIn("json");
      return spelling != null ? spelling : text(spelt.value());
    }
    if (value instanceof Double real) {
      return Double.isFinite(real) ? digits(real) : real.toString();
    }
    String json = json(value);
    return json.startsWith("\"") ? String.valueOf(PARSED.apply(json)) : json;
  }

  /** As maps, lists and scalars. */
  static @Nullable Object plain(@Nullable Object value) {
    if (isScalar(value)) {
      return value;
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, part) -> {
            String name = text(key);
            if (copy.containsKey(name)) {
              throw clash(key);
            }
            copy.put(name, plain(part));
          });
      return copy;
    }
    Iterator<?> elements = elements(value);
    if (elements != null) {
      List<@Nullable Object> copy = new ArrayList<>();
      elements.forEachRemaining(element -> copy.add(plain(element)));
      return copy;
    }
    return PARSED.apply(json(value));
  }

  static boolean isScalar(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Verbatim;
  }

  /** What it computes as. */
  static @Nullable Object open(@Nullable Object value) {
    return value instanceof Verbatim spelt ? spelt.value() : value;
  }

  static BadOutput clash(@Nullable Object key) {
    return new BadOutput(
        "cannot write the result: two keys of different types are both written "
            + text(key)
            + "; str makes them one");
  }

  /** Null for what is no sequence. */
  static @Nullable Iterator<?> elements(@Nullable Object value) {
    if (value instanceof Iterable<?> iterable && !(value instanceof Path)) {
      return iterable.iterator();
    }
    if (value instanceof BaseStream<?, ?> stream) {
      return stream.iterator();
    }
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> Array.get(value, i))
          .iterator();
    }
    return value instanceof Iterator<?> iterator ? iterator : null;
  }

  /** Without an exponent, unless that would take many zeros. */
  static String digits(double real) {
    String shortest = tools.jackson.core.io.NumberOutput.toString(real, true);
    if (shortest.indexOf('E') < 0) {
      return shortest;
    }
    if (Math.abs(real) > 1e21 || Math.abs(real) < 1e-7) {
      return shortest.replaceFirst("E(?!-)", "E+");
    }
    BigDecimal exact = new BigDecimal(shortest).stripTrailingZeros();
    return exact.setScale(Math.max(1, exact.scale())).toPlainString();
  }
}
