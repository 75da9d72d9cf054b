package dev.threadx.compiler.library.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.Numbers;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes a few keys out of a JSON object in valid UTF-8, and only checks the rest. Jackson's own
 * skipping costs most of what reading does.
 *
 * <p>It reports no error. It gives up on whatever is malformed or unusual, and accepts nothing that
 * Jackson would refuse, so Jackson decides every doubtful case.
 */
final class JsonSkimmer {
  private static final int GIVE_UP = -1;

  // Well inside Jackson's limits.
  private static final int DEEPEST = 64;
  private static final int LONGEST_NAME = 1000;
  private static final int LONGEST_NUMBER = 100;

  private static final int DIGITS_IN_A_LONG = 18;

  private final byte[] bytes;
  private final int end;
  private final Numerals numerals;

  /** What the last {@link #read} found. */
  private @Nullable Object value;

  /** Whether the last string had an escape, or the last number a fraction or an exponent. */
  private boolean fancy;

  private JsonSkimmer(byte[] bytes, int end, Numerals numerals) {
    this.numerals = numerals;
    this.bytes = bytes;
    this.end = end;
  }

  /** The value with at least these keys in it; or {@link Marker#ABSENT} if it gave up. */
  static @Nullable Object skim(byte[] bytes, int start, int end, Keys keys, Numerals numerals) {
    JsonSkimmer skimmer = new JsonSkimmer(bytes, end, numerals);
    int after = skimmer.read(skimmer.space(start), keys, 0);
    return after != GIVE_UP && skimmer.space(after) == end ? skimmer.value : Marker.ABSENT;
  }

  // Each of these takes the index of a value's first byte, and gives the one after its last.

  private int read(int start, Keys keys, int depth) {
    int first = at(start);
    if (first == '{' && !keys.isAll()) {
      return object(start, keys, depth);
    }
    int after = skip(start, depth);
    if (after == GIVE_UP) {
      return GIVE_UP;
    }
    if (first == '"' && !fancy) {
      value = new String(bytes, start + 1, after - start - 2, UTF_8);
    } else if (first == 't' || first == 'f' || first == 'n') {
      value = first == 'n' ? null : Boolean.valueOf(first == 't');
    } else if (fancy && first != '"' && first != '[' && first != '{') {
      value =
          numerals.fraction(new String(bytes, start, after - start, ISO_8859_1), keys.isPassed());
    } else if (first == '"' || first == '[' || first == '{' || after - start > DIGITS_IN_A_LONG) {
      value = Json.tryRead(bytes, start, after, numerals);
    } else {
      long magnitude = 0;
      for (int i = first == '-' ? start + 1 : start; i < after; i++) {
        magnitude = magnitude * 10 + (bytes[i] - '0');
      }
      value =
          first == '-' && magnitude == 0
              ? numerals.negativeZero()
              : Numbers.narrow(first == '-' ? -magnitude : magnitude);
    }
    return value == Marker.ABSENT ? GIVE_UP : after;
  }

  private int skip(int start, int depth) {
    return switch (at(start)) {
      case '"' -> string(start);
      case '{' -> object(start, null, depth);
      case '[' -> array(start, depth);
      case 't' -> word(start, "true");
      case 'f' -> word(start, "false");
      case 'n' -> word(start, "null");
      default -> number(start);
    };
  }

  /** Without keys, it only checks. */
  private int object(int start, @Nullable Keys keys, int depth) {
    Map<String, @Nullable Object> map = keys == null ? null : new HashMap<>(4);
    int i = space(start + 1);
    for (boolean more = at(i) != '}'; more; ) {
      int afterName = at(i) == '"' && depth < DEEPEST ? string(i) : GIVE_UP;
      if (afterName == GIVE_UP || fancy || afterName - i > LONGEST_NAME) {
        return GIVE_UP;
      }
      Keys.Field field = keys == null ? null : keys.find(bytes, i + 1, afterName - 1);
      i = space(afterName);
      if (at(i) != ':') {
        return GIVE_UP;
      }
      i = space(i + 1);
      i =
          field != null
              ? read(i, field.keys, depth + 1)
              : at(i) == '"' ? string(i) : skip(i, depth + 1);
      if (i == GIVE_UP) {
        return GIVE_UP;
      }
      if (field != null && map != null) {
        map.put(field.name, value);
      }
      i = space(i);
      more = at(i) == ',';
      i = more ? space(i + 1) : i;
    }
    value = map;
    return at(i) == '}' && (keys == null || map == null || keys.isSatisfiedBy(map))
        ? i + 1
        : GIVE_UP;
  }

  private int array(int start, int depth) {
    int i = space(start + 1);
    for (boolean more = at(i) != ']'; more; ) {
      i = depth < DEEPEST ? skip(i, depth + 1) : GIVE_UP;
      if (i == GIVE_UP) {
        return GIVE_UP;
      }
      i = space(i);
      more = at(i) == ',';
      i = more ? space(i + 1) : i;
    }
    return at(i) == ']' ? i + 1 : GIVE_UP;
  }

  private int string(int start) {
    int i = Bytes.endOfPlainText(bytes, start + 1, end);
    fancy = at(i) != '"';
    return fancy ? escapes(i) : i + 1;
  }

  /** The rest of a string, from where its plain text ends. */
  private int escapes(int start) {
    int i = start;
    while (at(i) == '\\') {
      int escaped = at(i + 1);
      if (escaped != 'u' && "\"\\/bfnrt".indexOf(escaped) < 0) {
        return GIVE_UP;
      }
      i += 2;
      for (int digits = escaped == 'u' ? 4 : 0; digits > 0; digits--) {
        if (!HexFormat.isHexDigit(at(i++))) {
          return GIVE_UP;
        }
      }
      i = Bytes.endOfPlainText(bytes, i, end);
    }
    return at(i) == '"' ? i + 1 : GIVE_UP;
  }

  private int number(int start) {
    int first = at(start) == '-' ? start + 1 : start;
    int i = at(first) == '0' ? first + 1 : digits(first);
    int whole = i;
    if (i != GIVE_UP && at(i) == '.') {
      i = digits(i + 1);
    }
    if (i != GIVE_UP && (at(i) == 'e' || at(i) == 'E')) {
      i = digits(at(i + 1) == '+' || at(i + 1) == '-' ? i + 2 : i + 1);
    }
    fancy = i != whole;
    return i - start > LONGEST_NUMBER ? GIVE_UP : i;
  }

  private int digits(int start) {
    int i = Bytes.endOfDigits(bytes, start, end);
    return i > start ? i : GIVE_UP;
  }

  private int word(int start, String word) {
    for (int i = 1; i < word.length(); i++) {
      if (at(start + i) != word.charAt(i)) {
        return GIVE_UP;
      }
    }
    return start + word.length();
  }

  private int space(int start) {
    return at(start) > ' ' ? start : spaces(start);
  }

  private int spaces(int start) {
    int i = start;
    while (at(i) == ' ' || at(i) == '\t') {
      i++;
    }
    return i;
  }

  /** Zero past the end, which no rule accepts. */
  private int at(int index) {
    return index < end ? bytes[index] : 0;
  }
}
