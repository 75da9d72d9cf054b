package dev.threadx.compiler.link;

import dev.threadx.compiler.library.scalar.Strings;
import dev.threadx.compiler.link.Metered.Work;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.CountedText;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Fault;
import java.lang.invoke.MethodHandle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What restricted text pays before it calls a method of the allow-list. Each is an upper bound. */
final class MethodCosts {
  private static final Set<String> CONSTANT =
      Policy.words(
          """
      length isEmpty charAt codePointAt size isPresent orElse getKey getValue keySet values entrySet
      subList getFirst getLast signum scale bitLength
      """);
  private static final Set<String> SEARCHES = Policy.words("contains indexOf lastIndexOf replace");
  private static final Set<String> COPIES =
      Policy.words(
          """
      toString concat trim strip stripLeading stripTrailing stripIndent toCharArray lines toLowerCase
      toUpperCase substring subSequence replace split repeat formatted
      """);
  private static final Set<String> LOOK_UPS = Policy.words("contains containsKey get getOrDefault");
  private static final Set<String> RESCALES = Policy.words("setScale movePointLeft movePointRight");
  private static final Pattern SPECIFIER =
      Pattern.compile("%(?:\\d++\\$)?[-#+ 0,(<]*+(\\d*+)\\.?(\\d*+)");
  private static final int LONGEST_PATTERN = 1000;

  private final String name;
  private final boolean copies;
  private final boolean searches;

  MethodCosts(String name) {
    this.name = name;
    copies = COPIES.contains(name);
    searches = SEARCHES.contains(name);
  }

  Work work(List<Class<?>> classes) {
    Class<?> target = classes.get(0);
    if (CONSTANT.contains(name) || Metered.isAtomic(target)) {
      return Work.NONE;
    }
    if (CharSequence.class.isAssignableFrom(target)) {
      return !copies && Metered.ofLooking(classes) == Work.SCAN ? Work.SCAN : Work.CHARGED;
    }
    if (Number.class.isAssignableFrom(target) && !RESCALES.contains(name) && classes.size() < 3) {
      return Metered.ofLooking(classes);
    }
    return Stream.of(Number.class, Collection.class, Map.class, Map.Entry.class, Optional.class)
            .anyMatch(kind -> kind.isAssignableFrom(target))
        ? Work.CHARGED
        : Work.NONE;
  }

  /**
   * What {@link #charge} does for the usual copies of a string, on the arguments and the budget.
   */
  @Nullable MethodHandle quickCharge(List<Class<?>> classes) {
    if (classes.equals(List.of(String.class)) && copies && !name.equals("formatted")) {
      return name.endsWith("Case")
          ? Handles.find(Strings.class, "payToRecase", String.class, Budget.class)
          : Handles.find(MethodCosts.class, "payToCopy", String.class, Budget.class);
    }
    if (name.equals("substring")
        && classes.equals(List.of(String.class, Integer.class, Integer.class))) {
      return Handles.find(
          MethodCosts.class, "payToCopy", String.class, int.class, int.class, Budget.class);
    }
    return name.equals("substring") && classes.equals(List.of(String.class, Integer.class))
        ? Handles.find(MethodCosts.class, "payToCopy", String.class, int.class, Budget.class)
        : null;
  }

  static void payToCopy(String text, Budget budget) {
    budget.chars(text.length());
  }

  static void payToCopy(String text, int from, Budget budget) {
    payToCopy(text, from, text.length(), budget);
  }

  static void payToCopy(String text, int from, int to, Budget budget) {
    budget.chars(Math.max(0, Math.min(text.length(), (long) to - from)));
  }

  /** The first argument is the target. Arguments that fit no overload may cost anything. */
  void charge(Budget budget, @Nullable Object[] args) {
    if (args[0] instanceof CharSequence text) {
      onText(budget, text, args);
    } else if (args[0] instanceof Number) {
      onNumber(budget, args);
    } else if (args[0] != null) {
      onContainer(budget, args[0], args);
    }
  }

  private void onText(Budget budget, CharSequence text, @Nullable Object[] args) {
    long length = text.length();
    if (searches) {
      budget.search(length, length(args, 1));
    } else if (!copies) {
      budget.scan(
          args.length > 1 && args[1] instanceof CharSequence
              ? Math.min(length, length(args, 1))
              : length);
    }
    if (copies) {
      budget.chars(built(budget, text, args));
    }
  }

  private long built(Budget budget, CharSequence text, @Nullable Object[] args) {
    long length = text.length();
    return switch (name) {
      case "repeat" -> length * Math.max(0, whole(args, 1, 0));
      case "concat" -> length + length(args, 1);
      case "substring", "subSequence" ->
          Math.max(0, Math.min(length, whole(args, 2, length) - whole(args, 1, 0)));
      case "replace" -> length + occurrences(text.toString(), args) * length(args, 2);
      case "formatted" -> formatted(budget, text, args);
      case "split" -> length + split(budget, text, args);
      case "toLowerCase", "toUpperCase" -> length + Strings.recased(budget, text);
      default -> length;
    };
  }

  private static long occurrences(String text, @Nullable Object[] args) {
    if (length(args, 2) <= length(args, 1)) {
      return 0;
    }
    String sought = String.valueOf(args[1] instanceof CharSequence ? args[1] : "");
    long count = sought.isEmpty() ? text.length() + 1 : 0;
    for (int at = sought.isEmpty() ? -1 : text.indexOf(sought);
        at >= 0;
        at = text.indexOf(sought, at + sought.length())) {
      count++;
    }
    return count;
  }

  private static long formatted(Budget budget, CharSequence format, @Nullable Object[] args) {
    long largest = 0;
    for (int i = 1; i < args.length; i++) {
      largest = Math.max(largest, budget.weigh(args[i]));
    }
    double size = format.length();
    for (Matcher specifier = SPECIFIER.matcher(format); specifier.find(); ) {
      budget.steps(largest);
      size +=
          largest * (double) Budget.CHARS_IN_A_STEP
              + Double.parseDouble("0" + specifier.group(1))
              + Double.parseDouble("0" + specifier.group(2));
    }
    return (long) Math.min(size, 1e15);
  }

  /** Java's matcher backtracks, so the search is tried first on text that counts its reads. */
  private static long split(Budget budget, CharSequence text, @Nullable Object[] args) {
    String regex = args.length > 1 && args[1] instanceof String given ? given : "";
    if (regex.length() == 1 && ".$|()[{^?*+\\".indexOf(regex.charAt(0)) < 0) {
      // Java looks for one plain character without a matcher.
      long pieces = 1 + text.chars().filter(c -> c == regex.charAt(0)).count();
      budget.scan(text.length());
      budget.cells(3 * (pieces - 1));
      return pieces;
    }
    String unescaped = regex.replaceAll("\\\\[^Qc]", "");
    if (regex.length() > LONGEST_PATTERN || unescaped.contains("(") || unescaped.contains("{")) {
      throw Fault.denied("split by a long pattern, or by one with groups or counts");
    }
    try {
      long pieces = 1;
      for (Matcher match = Pattern.compile(regex).matcher(new CountedText(text, budget, 8));
          match.find();
          pieces++) {
        budget.cells(3);
      }
      budget.steps(regex.length());
      return pieces;
    } catch (PatternSyntaxException reportedByTheCall) {
      return 0;
    }
  }

  private void onNumber(Budget budget, @Nullable Object[] args) {
    long digits = RESCALES.contains(name) ? Math.abs(whole(args, 1, 0)) : 0;
    for (Object arg : args) {
      digits += arg instanceof Number number ? Digits.of(number) : 0;
      digits += arg instanceof MathContext context ? context.getPrecision() : 0;
    }
    if (name.equals("divide") && args.length > 3) {
      digits += Math.abs(whole(args, 2, 0));
    }
    Digits.pay(
        budget,
        digits,
        name.equals("gcd")
            || name.equals("stripTrailingZeros")
            || (name.equals("divide") && args[0] instanceof BigDecimal)
            || name.equals("remainder"));
  }

  private void onContainer(Budget budget, Object target, @Nullable Object[] args) {
    long argument = args.length > 1 ? budget.weigh(args[1]) : 0;
    boolean hashed = target instanceof Set<?> || target instanceof Map<?, ?>;
    if (name.equals("get") || (hashed && LOOK_UPS.contains(name))) {
      return;
    }
    int size =
        target instanceof Collection<?> all
            ? all.size()
            : target instanceof Map<?, ?> map ? map.size() : 1;
    if (name.equals("toString")) {
      budget.chars(budget.weigh(target) * Budget.CHARS_IN_A_STEP);
    } else if (name.equals("hashCode") || name.equals("equals")) {
      budget.weigh(target);
    } else {
      budget.steps((long) Math.min(1e15, (double) size * argument / 4));
    }
  }

  private static long length(@Nullable Object[] args, int index) {
    return index < args.length && args[index] instanceof CharSequence text ? text.length() : 0;
  }

  private static long whole(@Nullable Object[] args, int index, long otherwise) {
    Object arg = index < args.length ? args[index] : null;
    if (arg instanceof Character letter) {
      return letter;
    }
    return arg instanceof Integer || arg instanceof Short || arg instanceof Byte
        ? ((Number) arg).longValue()
        : otherwise;
  }
}
