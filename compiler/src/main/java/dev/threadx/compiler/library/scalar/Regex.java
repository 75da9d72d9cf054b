package dev.threadx.compiler.library.scalar;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.threadx.LimitException;
import dev.threadx.compiler.library.contract.Prepared;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.regex.Automaton;
import dev.threadx.compiler.value.adapt.BoundedCache;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.CountedText;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression of RE2, whose matching never backtracks. Once it has been used enough, an
 * {@link Automaton} takes over from RE2/J. What restricted text pays does not depend on which runs.
 */
public final class Regex implements Prepared {
  private static final int LARGEST = 20_000;
  private static final int CACHE_SIZE = 25 * LARGEST;

  /**
   * Roughly the characters that RE2/J gets through in the time that making an automaton may take.
   */
  private static final int WORK_BEFORE_AUTOMATON = 20_000;

  /** Searching again and again may read a text many times, so in a longer one each read is paid. */
  private static final int LONGEST_PAID_AT_ONCE = 256;

  private static final int LARGEST_UNTABLED = 64;
  private static final int STEPS_OF_AN_AUTOMATON = 50_000;

  private static final BoundedCache<String, Regex> COMPILED =
      new BoundedCache<>(CACHE_SIZE, regex -> 2000 + regex.size);

  /** An escape, a class, a count or else one character. */
  private static final java.util.regex.Pattern TOKEN =
      java.util.regex.Pattern.compile(
          "(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\.|\\[\\^?+\\]?+(?:\\[:\\^?\\w++:\\]|\\\\.|[^\\]])*+\\]|\\{(?:\\d++,)?(?<count>\\d{1,4}),?\\}|.");

  private final String source;
  private final Pattern pattern;
  private final int size;

  // Racy, since an automaton is immutable, and a lost count only delays it.
  private @Nullable Automaton automaton;
  private long work;

  /** What compiling it costs, in steps. */
  private final long preparing;

  /** Whether it had an automaton from the start, so that each character takes constant time. */
  private final boolean tabled;

  private Regex(String source, Pattern pattern, long folded) {
    this.source = source;
    this.pattern = pattern;
    this.size = pattern.programSize();
    // For a large pattern RE2/J's worst case would cost more than an input earns.
    boolean large = size > LARGEST_UNTABLED;
    automaton = large ? Automaton.of(source) : null;
    work = large ? -1 : 0;
    tabled = automaton != null;
    preparing = 200 + 4L * size + folded + (large ? STEPS_OF_AN_AUTOMATON : 0);
  }

  @Pure(slow = true)
  public static @Nullable Object prepare(@Nullable Object regex) {
    try {
      return regex instanceof String text
              && text.length() <= 8 * Budget.SHORT
              && unrolledSize(text) <= 8 * Budget.SHORT
          ? COMPILED.get(text, Regex::compile)
          : regex;
    } catch (Fault | LimitException onlyIfReached) {
      return regex;
    }
  }

  static Regex of(@Nullable Object regex) {
    return regex instanceof Regex prepared
        ? prepared
        : COMPILED.get(Strings.text(regex, 1), Regex::compile);
  }

  boolean matches(String text, Budget budget) {
    payToStart(budget, text.length(), tabled ? 4 : weight());
    Automaton quick = automatonFor(text);
    return quick != null ? quick.matches(text) : pattern.matcher(text).matches();
  }

  /** The matches in a text, one after another. */
  Search search(String text, Budget budget) {
    boolean counted = budget.isLimited() && text.length() > LONGEST_PAID_AT_ONCE;
    payToStart(
        budget,
        counted ? 0 : 2 * text.length(),
        tabled && pattern.groupCount() == 0 ? 32 : weight());
    return new Search(
        counted ? new CountedText(text, budget, weight()) : text,
        counted ? null : automatonFor(text));
  }

  @Override
  public String toString() {
    return "pattern " + Phrases.quote(source);
  }

  /** It pays for compiling once in an evaluation, whatever is in the cache. */
  private void payToStart(Budget budget, long length, int weight) {
    if (budget.isLimited()) {
      budget.once(source, preparing);
      budget.scan(source.length() + (tabled ? 0 : size) + length * weight / 4);
    }
  }

  private int weight() {
    return 4 + size / 2;
  }

  private @Nullable Automaton automatonFor(String text) {
    Automaton known = automaton;
    if (known == null && work >= 0) {
      work += 20 + text.length() / 8;
      if (work > WORK_BEFORE_AUTOMATON) {
        work = -1;
        known = Automaton.of(source);
        automaton = known;
      }
    }
    return known;
  }

  private static Regex compile(String text) {
    if (text.length() > LARGEST || unrolledSize(text) > LARGEST) {
      throw new LimitException(
          "A regular expression is over the limit of "
              + LARGEST
              + " parts, with its counts written out");
    }
    long folded = CaseFolding.check(text);
    try {
      return new Regex(text, Pattern.compile(text), folded);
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

  /** One pass over a text. */
  final class Search {
    private final CharSequence text;
    private final @Nullable Automaton quick;
    private @Nullable Matcher matcher;
    private int start = -1;
    private int end;

    /**
     * Whether the groups of this match have been looked for, and their places if the automaton
     * found them.
     */
    private boolean grouped;

    private int @Nullable [] spans;

    private Search(CharSequence text, @Nullable Automaton quick) {
      this.text = text;
      this.quick = quick;
    }

    /** Moves to the next match, and says whether there is one. */
    boolean find() {
      if (quick == null) {
        Matcher own = matcher();
        boolean found = own.find();
        start = found ? own.start() : -1;
        end = found ? own.end() : 0;
        return found;
      }
      grouped = false;
      int from = start == end ? end + 1 : end;
      long span = from > text.length() ? -1 : quick.find(text.toString(), from);
      start = (int) (span >> Integer.SIZE);
      end = (int) span;
      return span >= 0;
    }

    int start() {
      return start;
    }

    int end() {
      return end;
    }

    int groupCount() {
      return pattern.groupCount();
    }

    /** -1 if there is none. */
    int groupNamed(String name) {
      return pattern.namedGroups().getOrDefault(name, -1);
    }

    /** Null if it took no part in the match. */
    @Nullable String group(int group) {
      if (group == 0) {
        return text.subSequence(start, end).toString();
      }
      if (quick != null && !grouped) {
        grouped = true;
        spans = new int[2 * groupCount() + 2];
        if (!quick.groups(text.toString(), start, end, spans)) {
          spans = null;
          matcher().find(start);
        }
      }
      if (spans != null) {
        return spans[2 * group] < 0
            ? null
            : text.subSequence(spans[2 * group], spans[2 * group + 1]).toString();
      }
      return matcher().group(group);
    }

    private Matcher matcher() {
      matcher = matcher != null ? matcher : pattern.matcher(text);
      return matcher;
    }
  }
}
