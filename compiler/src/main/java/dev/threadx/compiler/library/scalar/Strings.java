package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Prepares;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions on text. */
@Pure(slow = true)
public final class Strings {
  private Strings() {}

  public static String upper(@Nullable Object text) {
    return upper(text(text, 0), Budget.current());
  }

  public static String upper(String text, Budget budget) {
    return payToRecase(text, budget).toUpperCase(Locale.ROOT);
  }

  public static String lower(@Nullable Object text) {
    return lower(text(text, 0), Budget.current());
  }

  public static String lower(String text, Budget budget) {
    return payToRecase(text, budget).toLowerCase(Locale.ROOT);
  }

  public static Object split(@Nullable Object whole, @Nullable Object separator) {
    return split(text(whole, 0), text(separator, 1), Budget.current());
  }

  public static Object split(String text, String gap, Budget budget) {
    if (gap.isEmpty()) {
      throw Fault.operand(
          1, gap, "but a separator cannot be empty; findAll(\".\") gives each character");
    }
    budget.search(text.length(), gap.length());
    budget.chars(text.length());
    List<String> parts = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int found = gap.length() == 1 ? text.indexOf(gap.charAt(0), start) : text.indexOf(gap, start);
      int end = found < 0 ? text.length() : found;
      budget.cells(3);
      parts.add(text.substring(start, end));
      start = end + gap.length();
    }
    return parts;
  }

  @Prepares(Regex.class)
  public static boolean matches(@Nullable Object text, @Nullable Object regex) {
    return Regex.of(regex).matches(text(text, 0), Budget.current());
  }

  public static boolean matches(String text, Regex regex, Budget budget) {
    return regex.matches(text, budget);
  }

  @Prepares(Regex.class)
  public static Object findAll(@Nullable Object text, @Nullable Object regex) {
    Regex compiled = Regex.of(regex);
    return findAll(text(text, 0), compiled, Budget.current());
  }

  public static Object findAll(String text, Regex regex, Budget budget) {
    List<String> found = new ArrayList<>();
    for (Regex.Search match = regex.search(text, budget); match.find(); ) {
      budget.cells(3);
      budget.chars(match.end() - match.start());
      found.add(text.substring(match.start(), match.end()));
    }
    return found;
  }

  @Prepares(Regex.class)
  public static @Nullable Object search(@Nullable Object text, @Nullable Object regex) {
    Regex compiled = Regex.of(regex);
    return search(text(text, 0), compiled, Budget.current());
  }

  public static @Nullable Object search(String text, Regex regex, Budget budget) {
    Regex.Search match = regex.search(text, budget);
    if (!match.find()) {
      return null;
    }
    List<@Nullable String> groups = new ArrayList<>(match.groupCount() + 1);
    for (int i = 0; i <= match.groupCount(); i++) {
      budget.cells(3);
      String group = match.group(i);
      budget.chars(group == null ? 0 : group.length());
      groups.add(group);
    }
    return groups;
  }

  @Prepares(Regex.class)
  public static String replaceAll(
      @Nullable Object text, @Nullable Object regex, @Nullable Object replacement) {
    Regex compiled = Regex.of(regex);
    return replaceAll(text(text, 0), compiled, text(replacement, 2), Budget.current());
  }

  public static String replaceAll(String text, Regex regex, String template, Budget budget) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Regex.Search match = regex.search(text, budget); match.find(); done = match.end()) {
      out.append(text, done, match.start());
      expand(template, match, out, budget);
    }
    budget.chars(text.length());
    return done == 0 && out.isEmpty() ? text : out.append(text, done, text.length()).toString();
  }

  /**
   * {@code $1} is a group, and so is <code>${name}</code> if the pattern has one of that name. A
   * backslash makes the next character plain.
   */
  private static void expand(
      String template, Regex.Search match, StringBuilder out, Budget budget) {
    budget.chars(template.length());
    for (int i = 0; i < template.length(); ) {
      char c = template.charAt(i++);
      int group = c == '$' && i < template.length() ? "0123456789".indexOf(template.charAt(i)) : -1;
      int end = i + 1;
      if (c == '$' && template.startsWith("{", i)) {
        while (end < template.length()
            && Character.isJavaIdentifierPart(template.charAt(end))
            && template.charAt(end) != '$') {
          end++;
        }
        group =
            template.startsWith("}", end) ? match.groupNamed(template.substring(i + 1, end++)) : -1;
      }
      if (group > match.groupCount()) {
        throw Fault.operand(2, template, "but the pattern has no group " + group);
      }
      if (group >= 0) {
        String part = Objects.requireNonNullElse(match.group(group), "");
        budget.chars(part.length());
        out.append(part);
        i = end;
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

  public static String payToRecase(String text, Budget budget) {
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
