package dev.threadx.validate;

import dev.threadx.EvaluationException;
import dev.threadx.Failure;
import dev.threadx.Result;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a value, or what it has become. A value that is valid as it stands has null
 * for its verdict, and so costs no object.
 *
 * <p>Trees call the public methods by name, and a compiled validator is stored as its tree. So
 * those names must stay.
 */
final class Verdict {
  private static final int LONGEST_SHOWN = 40;
  private static final String MUST_BE = ", but must be ";
  private static final Pattern PLAIN_KEY = Pattern.compile("[^.\\[\\]*]+");
  private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  /** Stands for the value of a key that is not there. */
  record Absent() implements Serializable {}

  private final List<Violation> violations = new ArrayList<>();

  /** The parts that have become something else, by key or index. */
  private final Map<@Nullable Object, @Nullable Object> changes = new LinkedHashMap<>();

  private @Nullable Object value;

  /** Whether it is of an alternative that its {@link Tag} has ruled out. */
  private boolean ruledOut;

  private Verdict() {}

  public static Verdict changed(@Nullable Object value) {
    Verdict verdict = new Verdict();
    verdict.value = value;
    return verdict;
  }

  public static Verdict mismatch(@Nullable Object found, String code, String needed) {
    return found instanceof Absent
        ? failed(null, null, "required", "is absent")
        : failed(null, null, code, "is " + describe(found) + MUST_BE + needed);
  }

  public static Verdict failed(
      @Nullable Verdict soFar, @Nullable String key, String code, String message) {
    Verdict verdict = soFar != null ? soFar : new Verdict();
    verdict.violations.add(new Violation(key == null ? "" : path(key, ""), code, message));
    return verdict;
  }

  public static Verdict outOfBounds(
      @Nullable Verdict soFar, @Nullable Object found, String code, String message) {
    return failed(soFar, null, code, "is " + describe(found) + ", but " + message);
  }

  /** Of a step that failed. Only an exception that is about the value is a violation. */
  public static Verdict refused(Failure failure, String code) {
    RuntimeException thrown = failure.exception();
    if (code.equals("into")
        && !(thrown instanceof IllegalArgumentException || thrown instanceof EvaluationException)) {
      throw thrown;
    }
    // Our own message shows the tree and carets first, which are no use here.
    // The JVM's text for a wrong class is no use either, and goes once the code is hot.
    String reason =
        thrown instanceof ClassCastException
            ? "its clean-up takes another type"
            : thrown instanceof EvaluationException
                ? failure.message().replaceAll("(?s)^.*?\n *\\^+ | \\(step [^()]*\\)$", "")
                : failure.message();
    return failed(
        null, null, code, "is " + describe(failure.input()) + ", which is refused: " + reason);
  }

  public static @Nullable Verdict unknown(
      @Nullable Verdict soFar, List<?> keys, Set<?> known, boolean drops) {
    Verdict verdict = soFar;
    for (Object key : keys) {
      if (key == null || !known.contains(key)) {
        verdict =
            (drops ? changed(new Absent()) : failed(null, null, "unknownKey", "is not a known key"))
                .within(verdict, key);
      }
    }
    return verdict;
  }

  /** Of two alternatives, the first of which is invalid: the one that came nearer. */
  public static @Nullable Verdict either(Verdict first, @Nullable Verdict second) {
    if (second == null || !second.isInvalid()) {
      return second;
    }
    if (first.isMismatch() && second.isMismatch()) {
      String known = first.violations.get(0).message();
      String more = needed(second.violations.get(0).message());
      return (" or " + needed(known) + " or ").contains(" or " + more + " or ")
          ? first
          : failed(null, null, "type", known + " or " + more);
    }
    return first.isMismatch() || (!second.isMismatch() && second.distance() < first.distance())
        ? second
        : first;
  }

  @SuppressWarnings("NullAway") // It does not follow type arguments.
  public static Result<@Nullable Object, List<Violation>> valid(@Nullable Object value) {
    return Result.ok(value);
  }

  public static boolean isNumber(@Nullable Object value) {
    return value instanceof Double real
        ? Double.isFinite(real)
        : value instanceof Float single ? Float.isFinite(single) : value instanceof Number;
  }

  public static boolean isWhole(@Nullable Object value) {
    return value instanceof BigDecimal decimal
        ? decimal.stripTrailingZeros().scale() <= 0
        : value instanceof Number number && number.doubleValue() % 1 == 0;
  }

  /** Null if it is none. */
  public static @Nullable LocalDate date(@Nullable Object value) {
    try {
      return value instanceof String text && ISO_DATE.matcher(text).matches()
          ? LocalDate.parse(text)
          : null;
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  public Verdict copy() {
    Verdict copy = changed(Cached.snapshot(value));
    copy.violations.addAll(violations);
    copy.changes.putAll(changes);
    copy.ruledOut = ruledOut;
    return copy;
  }

  public boolean isInvalid() {
    return !violations.isEmpty();
  }

  public @Nullable Object value() {
    return value;
  }

  public Result<@Nullable Object, List<Violation>> result() {
    return isInvalid() ? Result.err(List.copyOf(violations)) : valid(value);
  }

  /** Adds this verdict on a part to that on the whole. */
  public Verdict within(@Nullable Verdict soFar, @Nullable Object key) {
    Verdict whole = soFar != null ? soFar : new Verdict();
    violations.forEach(
        v -> whole.violations.add(new Violation(path(key, v.path()), v.code(), v.message())));
    whole.changes.put(key, value);
    return whole;
  }

  /** Makes the changes in a copy of the whole, which becomes the value. */
  @SuppressWarnings("unchecked")
  public Verdict appliedTo(Object copy) {
    changes.forEach(
        (key, part) -> {
          if (copy instanceof List<?> list && key instanceof Integer index) {
            ((List<@Nullable Object>) list).set(index, part);
          } else if (part instanceof Absent) {
            ((Map<?, ?>) copy).remove(key);
          } else {
            ((Map<@Nullable Object, @Nullable Object>) copy).put(key, part);
          }
        });
    changes.clear();
    value = copy;
    return this;
  }

  /** Makes this verdict on a tag that on the alternative. */
  public Verdict ofTag(String key) {
    Verdict whole = within(null, key);
    whole.ruledOut = true;
    return whole;
  }

  /** A field with a wrong choice is most likely meant for another alternative. */
  private long distance() {
    return ruledOut
        ? Long.MAX_VALUE
        : violations.stream()
            .mapToLong(v -> v.code().equals("oneOf") ? Integer.MAX_VALUE : 1)
            .sum();
  }

  private static String needed(String mismatch) {
    return mismatch.substring(mismatch.lastIndexOf(MUST_BE) + MUST_BE.length());
  }

  private boolean isMismatch() {
    return violations.size() == 1
        && violations.get(0).path().isEmpty()
        && violations.get(0).code().matches("type|oneOf");
  }

  private static String path(@Nullable Object key, String rest) {
    String first =
        key instanceof String name
            ? (PLAIN_KEY.matcher(name).matches()
                ? name
                : name.contains("\"") ? "['" + name + "']" : "[\"" + name + "\"]")
            : "[" + key + "]";
    return first + (rest.isEmpty() || rest.startsWith("[") ? "" : ".") + rest;
  }

  static String describe(@Nullable Object value) {
    if (value instanceof Map<?, ?> || value instanceof Collection<?>) {
      return value instanceof Collection<?> all ? "a list of " + all.size() : "a map";
    }
    String text =
        value instanceof Number || value instanceof LocalDate
            ? value.toString()
            : Printer.print(
                new Node.Const(
                    value instanceof String whole
                        ? whole.substring(0, Math.min(whole.length(), LONGEST_SHOWN))
                        : value));
    return text.length() > LONGEST_SHOWN + 1 ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }
}
