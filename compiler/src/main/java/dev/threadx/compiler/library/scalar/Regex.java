package dev.threadx.compiler.library.scalar;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.threadx.LimitException;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.CountedText;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A regular expression of RE2, whose matching never backtracks. */
record Regex(Pattern pattern, int size) {
  private static final int LARGEST = 20_000;
  private static final int CACHE_SIZE = 25 * LARGEST;
  private static final Cache<String, Regex> COMPILED =
      Caffeine.newBuilder()
          .maximumWeight(CACHE_SIZE)
          .<String, Regex>weigher((text, regex) -> 1000 + regex.size)
          .executor(Runnable::run)
          .build();

  /** An escape, a class, a count or else one character. */
  private static final java.util.regex.Pattern TOKEN =
      java.util.regex.Pattern.compile(
          "(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\.|\\[\\^?+\\]?+(?:\\[:\\^?\\w++:\\]|\\\\.|[^\\]])*+\\]|\\{(?:\\d++,)?(?<count>\\d{1,4}),?\\}|.");

  static Regex of(@Nullable Object regex) {
    String text = Strings.text(regex, 1);
    Budget budget = Budget.current();
    // It pays once in an evaluation, whatever is in the cache.
    Regex compiled = COMPILED.get(text, Regex::compile);
    budget.scan(text.length());
    budget.once(text, 200 + 4L * compiled.size);
    return compiled;
  }

  Matcher matcher(String text) {
    Budget budget = Budget.current();
    budget.scan(size);
    return pattern.matcher(budget.isLimited() ? new CountedText(text, budget, 4 + size / 2) : text);
  }

  private static Regex compile(String text) {
    if (text.length() > LARGEST || unrolledSize(text) > LARGEST) {
      throw new LimitException(
          "A regular expression is over the limit of "
              + LARGEST
              + " parts, with its counts written out");
    }
    try {
      Pattern pattern = Pattern.compile(text);
      return new Regex(pattern, pattern.programSize());
    } catch (PatternSyntaxException e) {
      throw Fault.operand(1, text, "which is no regular expression of RE2: " + e.getDescription());
    }
  }

  /** RE2/J writes counts out, so nested ones would fill the memory. */
  private static double unrolledSize(String text) {
    Deque<Double> outer = new ArrayDeque<>();
    double size = 0;
    double last = 0;
    for (java.util.regex.Matcher token = TOKEN.matcher(text); token.find(); ) {
      String count = token.group("count");
      if (count != null) {
        double more = last * Math.max(Integer.parseInt(count) - 1, 0);
        size += more;
        last += more;
      } else if (token.group().equals("(")) {
        Depth.check(outer.size());
        outer.push(size);
        size = 0;
      } else if (token.group().equals(")") && !outer.isEmpty()) {
        // A group that only sets flags leaves what is before it to be counted.
        last = Math.max(size, 1) + (text.charAt(token.start() - 1) >= 'A' && size <= 6 ? last : 0);
        size += outer.pop();
      } else if (!"*+?".contains(token.group())) {
        last = token.group().startsWith("\\Q") ? last + token.group().length() : 1;
        size++;
      }
    }
    return size + outer.stream().mapToDouble(Double::doubleValue).sum();
  }
}
