package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions on text. */
public final class Strings {
  private Strings() {}

  public static String upper(@Nullable Object text) {
    return paid(text(text, 0)).toUpperCase(Locale.ROOT);
  }

  public static String lower(@Nullable Object text) {
    return paid(text(text, 0)).toLowerCase(Locale.ROOT);
  }

  public static Object split(@Nullable Object whole, @Nullable Object separator) {
    String text = text(whole, 0);
    String gap = text(separator, 1);
    if (gap.isEmpty()) {
      throw Fault.operand(
          1, separator, "but a separator cannot be empty; findAll(\".\") gives each character");
    }
    Budget budget = Budget.current();
    budget.search(text.length(), gap.length());
    budget.chars(text.length());
    List<String> parts = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int found = text.indexOf(gap, start);
      int end = found < 0 ? text.length() : found;
      budget.cells(3);
      parts.add(text.substring(start, end));
      start = end + gap.length();
    }
    return parts;
  }

  public static boolean matches(@Nullable Object text, @Nullable Object regex) {
    return Regex.of(regex).matcher(text(text, 0)).matches();
  }

  public static Object findAll(@Nullable Object text, @Nullable Object regex) {
    List<String> found = new ArrayList<>();
    for (com.google.re2j.Matcher match = Regex.of(regex).matcher(text(text, 0)); match.find(); ) {
      Budget.current().cells(3);
      Budget.current().chars(match.end() - match.start());
      found.add(match.group());
    }
    return found;
  }

  public static String replaceAll(
      @Nullable Object whole, @Nullable Object regex, @Nullable Object replacement) {
    com.google.re2j.Matcher match = Regex.of(regex).matcher(text(whole, 0));
    String text = text(whole, 0);
    String template = text(replacement, 2);
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (; match.find(); done = match.end()) {
      out.append(text, done, match.start());
      expand(template, match, out);
    }
    Budget.current().chars(text.length());
    return out.append(text, done, text.length()).toString();
  }

  /** {@code $1} is a group, and a backslash makes the next character plain. */
  private static void expand(String template, com.google.re2j.Matcher match, StringBuilder out) {
    Budget budget = Budget.current();
    budget.chars(template.length());
    for (int i = 0; i < template.length(); ) {
      char c = template.charAt(i++);
      int group = c == '$' && i < template.length() ? "0123456789".indexOf(template.charAt(i)) : -1;
      if (group > match.groupCount()) {
        throw Fault.operand(2, template, "but the pattern has no group " + group);
      }
      if (group >= 0) {
        String part = Objects.requireNonNullElse(match.group(group), "");
        budget.chars(part.length());
        out.append(part);
        i++;
      } else {
        out.append(c == '\\' && i < template.length() ? template.charAt(i++) : c);
      }
    }
  }

  public static String text(@Nullable Object value, int operand) {
    if (value == null || !Arithmetic.isText(value)) {
      throw Fault.operand(operand, value, "but a string is needed");
    }
    return value.toString();
  }

  private static String paid(String text) {
    Budget budget = Budget.current();
    if (budget.isLimited()) {
      budget.chars(text.length() + recased(budget, text));
    }
    return text;
  }

  /**
   * Pays for changing the case, and gives how much the text may grow. For each letter that has no
   * plain mapping, the JDK may go through the whole string again.
   */
  public static long recased(Budget budget, CharSequence text) {
    long special =
        text.length() <= Budget.SHORT
            ? 0
            : text.chars()
                .filter(
                    c ->
                        c >= 'ß'
                            && (c == 'Σ'
                                || c == 'İ'
                                || Character.toString(c).toUpperCase(Locale.ROOT).length() > 1))
                .count();
    budget.scan(special * text.length());
    return 2 * special;
  }
}
