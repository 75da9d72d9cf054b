package dev.threadx.compiler.value.budget;

import dev.threadx.LimitException;
import dev.threadx.tree.Restriction;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one evaluation of restricted text has spent. Terms pass it along, and it is the thread's
 * {@link #current} one only inside a call that may need it; the JIT removes one that is not used.
 *
 * <p>The input pays for work in proportion to its size. It is measured only once a limit is
 * reached, and only as far as is needed.
 */
public final class Budget {
  /** Of trusted code. It counts nothing. */
  public static final Budget NONE = new Budget(Long.MAX_VALUE, Long.MAX_VALUE, null);

  /** Looking at this many characters is one step. */
  public static final int CHARS_IN_A_STEP = 32;

  /** Looking at a string or a number of up to this many characters is free. */
  public static final int SHORT = 128;

  private static final ThreadLocal<@Nullable Budget> CURRENT = new ThreadLocal<>();

  /** More than any machine could do, and small enough that no total overflows. */
  private static final long LARGEST_CHARGE = 1L << 55;

  private static final int MOST_OPEN = 400;

  /**
   * Something that the text was given. A sequence among these may be gone through once for free.
   */
  private static final class Given {
    final @Nullable Object value;
    final @Nullable Given earlier;
    boolean measured;
    boolean passed;

    Given(@Nullable Object value, @Nullable Given earlier) {
      this.value = value;
      this.earlier = earlier;
    }
  }

  private final long maxSteps;
  private final long maxBuilt;
  private final @Nullable Object input;
  private long steps;
  private long chars;
  private long cells;
  private long earnedChars;
  private long earnedCells;

  /** Until characters and cells together pass this, neither the limit nor the heap needs a look. */
  private long ceiling;

  private int open;
  private boolean inputMeasured;
  private boolean inputPassed;
  private @Nullable Given given;
  private @Nullable Census measuring;
  private @Nullable Allowance extras;
  private boolean shared;
  private @Nullable String firstPrepared;
  private @Nullable String secondPrepared;

  // The piece of streamed input that is being worked on, if it has not earned yet.
  private @Nullable Object latest;
  private long latestLength = -1;

  private Budget(long maxSteps, long maxBuilt, @Nullable Object input) {
    this.maxSteps = maxSteps;
    this.maxBuilt = maxBuilt;
    this.ceiling = maxBuilt;
    this.input = input;
  }

  public static Budget start(Object limits, @Nullable Object input) {
    return new Budget(((Restriction) limits).maxSteps(), ((Restriction) limits).maxBuilt(), input);
  }

  /** One of its own for a trial, which has no input and may spend this much. */
  public static Budget ofTrial(long most) {
    return new Budget(most, most, null);
  }

  /** The budget that a term passes along, where null stands for trusted code. */
  public static Budget of(@Nullable Object budget) {
    return budget == null ? NONE : (Budget) budget;
  }

  /** Notes a further part of the input. */
  public static Budget admit(Object budget, @Nullable Object value) {
    Budget own = (Budget) budget;
    own.given = new Given(value, own.given);
    return own;
  }

  public static Budget current() {
    Budget budget = CURRENT.get();
    return budget != null ? budget : NONE;
  }

  /** Makes this the current one. Pass the result to {@link #leave}, whatever happens. */
  public @Nullable Budget enter() {
    Budget outer = CURRENT.get();
    CURRENT.set(isLimited() ? this : null);
    return outer;
  }

  public static void leave(@Nullable Budget outer) {
    CURRENT.set(outer);
  }

  /** Does some work as the current one. */
  public <T extends @Nullable Object> T within(Supplier<T> work) {
    if (!isLimited()) {
      return work.get();
    }
    Budget outer = enter();
    try {
      return work.get();
    } catch (StackOverflowError e) {
      throw tooDeep();
    } finally {
      leave(outer);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean isLimited() {
    return this != NONE;
  }

  // Spending. Where it can, a caller pays before it does the work.

  public void steps(long count) {
    if (shared) {
      spend(count, 0, 0);
    } else if (isLimited() && (steps += Math.min(count, LARGEST_CHARGE)) > maxSteps) {
      settle();
    }
  }

  public void scan(long characters) {
    steps(characters / CHARS_IN_A_STEP);
  }

  /** At each place in a text, a search may compare all of what it looks for. */
  public void search(long length, long sought) {
    scan(length * (1 + Math.min(sought, length) / 8));
  }

  /** Characters or digits that are built. */
  public void chars(long count) {
    if (shared) {
      spend(0, count, 0);
    } else if (isLimited() && (chars += Math.min(count, LARGEST_CHARGE)) + cells > ceiling) {
      settleBuilding(count);
    }
  }

  /** Places in lists, maps and arrays that are built. */
  public void cells(long count) {
    if (shared) {
      spend(0, 0, count);
    } else if (isLimited() && (cells += Math.min(count, LARGEST_CHARGE)) + chars > ceiling) {
      settleBuilding(count);
    }
  }

  private synchronized void spend(long moreSteps, long moreChars, long moreCells) {
    steps += Math.min(moreSteps, LARGEST_CHARGE);
    chars += Math.min(moreChars, LARGEST_CHARGE);
    cells += Math.min(moreCells, LARGEST_CHARGE);
    if (chars + cells > ceiling) {
      settleBuilding(moreChars + moreCells);
    } else if (steps > maxSteps) {
      settle();
    }
  }

  /** A large input may earn more than the heap has, so what it earns is spent a slice at a time. */
  private synchronized void settleBuilding(long coming) {
    if (built() > maxBuilt || steps > maxSteps) {
      settle();
    }
    Heap.requireRoomFor(coming);
    ceiling = chars + cells + Math.min(maxBuilt - built(), Heap.SLICE);
  }

  /** Pays for preparing a text, unless this evaluation has just done so. */
  public void once(String prepared, long cost) {
    if (!isLimited() || prepared.equals(firstPrepared) || prepared.equals(secondPrepared)) {
      return;
    }
    if (firstPrepared == null) {
      firstPrepared = prepared;
    } else if (secondPrepared == null) {
      secondPrepared = prepared;
    } else if (extras().remembers(prepared)) {
      return;
    }
    steps(cost);
  }

  /** What has been spent; or null, if spending it again would not cost the same. */
  public @Nullable Cost spent() {
    return firstPrepared == null && extras == null ? new Cost(steps, chars, cells) : null;
  }

  /** Makes it safe to spend from other threads. Call it before they start. */
  public Budget share() {
    if (isLimited()) {
      shared = true;
    }
    return this;
  }

  /** A place for a value that may be new. */
  public void keep(@Nullable Object value) {
    if (isLimited()) {
      cells(Cost.ofKeeping(value));
    }
  }

  /**
   * Pays for going through all of a value, as {@code hashCode} does, and gives its size in steps. A
   * part that stands in it many times counts each time.
   */
  public long weigh(@Nullable Object value) {
    if (!isLimited()) {
      return 0;
    }
    if (value instanceof String || value instanceof Long || value instanceof Integer) {
      long size = 1L + (value instanceof String text ? text.length() / CHARS_IN_A_STEP : 0);
      steps(size);
      return size;
    }
    Census census = new Census(value, false);
    long paid = 0;
    for (boolean more = true; more; ) {
      more = census.advance();
      long size = census.values + census.chars / CHARS_IN_A_STEP;
      steps(size - paid);
      paid = size;
    }
    return paid;
  }

  /** Notes a lazy pass, whose depth is that of the stack. Pair it with {@link #closed}. */
  public void opened() {
    if (isLimited() && countOpen(1) > MOST_OPEN) {
      throw tooDeep();
    }
  }

  public void closed() {
    if (isLimited()) {
      countOpen(-1);
    }
  }

  private synchronized int countOpen(int change) {
    open += change;
    return open;
  }

  public static LimitException tooDeep() {
    return new LimitException(
        "The evaluation is over the nesting limit for data of " + MOST_OPEN + " levels");
  }

  // The input

  /** Whether this pass over a sequence is the loop over the input itself. */
  @SuppressWarnings("ReferenceEquality")
  public synchronized boolean claim(Object sequence) {
    for (Given part = given; part != null; part = part.earlier) {
      if (part.value == sequence && !part.passed) {
        part.passed = true;
        return true;
      }
    }
    boolean first = sequence == input && !inputPassed;
    inputPassed |= first;
    return first;
  }

  /** Whether the input that streams by should be measured. So it cannot be saved up without end. */
  private boolean isTight() {
    return steps > maxSteps / 2 || built() > maxBuilt / 2;
  }

  /** Credits a piece of streamed input of which only the length is known. */
  public void earn(long characters) {
    if (isLimited()) {
      latestLength = characters;
      earnIfTight();
    }
  }

  public void earnFor(@Nullable Object element) {
    latest = element;
    earnIfTight();
  }

  private void earnIfTight() {
    if (isTight()) {
      earnLatest();
    }
  }

  private synchronized void earnLatest() {
    if (latestLength >= 0) {
      credit(1, latestLength);
    }
    if (latest != null) {
      Census census = new Census(latest, true);
      census.advance();
      credit(census.values, census.chars);
    }
    latest = null;
    latestLength = -1;
  }

  /** What few evaluations need. Only a limited budget has it. */
  public synchronized Allowance extras() {
    if (extras == null) {
      extras = new Allowance();
    }
    return extras;
  }

  /** What takes this budget back to its present state, for each pass over a lazy result. */
  public Runnable rewinder() {
    long[] spent = {steps, chars, cells, earnedChars, earnedCells, ceiling};

    List<Given> parts =
        Stream.iterate(given, Objects::nonNull, part -> part.earlier)
            .filter(part -> !part.passed)
            .toList();
    return () -> {
      synchronized (this) {
        steps = spent[0];
        chars = spent[1];
        cells = spent[2];
        earnedChars = spent[3];
        earnedCells = spent[4];
        ceiling = spent[5];
        open = 0;
        inputMeasured = false;
        inputPassed = false;
        measuring = null;
        parts.forEach(
            part -> {
              part.passed = false;
              part.measured = false;
            });
      }
    };
  }

  private long built() {
    return Math.max(chars - earnedChars, 0) + Math.max(cells - earnedCells, 0);
  }

  private void credit(long values, long characters) {
    long count = Math.min(values, LARGEST_CHARGE >> 8);
    steps -= 16 * count + characters;
    earnedChars += 64 * count + 8 * characters;
    earnedCells += 64 * count + 2 * characters;
  }

  private synchronized void settle() {
    earnLatest();
    while (steps > maxSteps || built() > maxBuilt) {
      Census census = measuring != null ? measuring : nextToMeasure();
      if (census == null) {
        throw new LimitException(
            steps > maxSteps
                ? "The evaluation is over the limit of "
                    + maxSteps
                    + " loop steps; Options.withMaxSteps raises it"
                : "The evaluation is over the limit of "
                    + maxBuilt
                    + " characters, elements or digits built; Options.withMaxBuilt raises it");
      }
      measuring = census.advance() ? census : null;
      // The root is not counted, so that a limit is exact where the input is a number or null.
      credit(census.values - 1, census.chars);
      census.values = 1;
      census.chars = 0;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Census nextToMeasure() {
    if (!inputMeasured) {
      inputMeasured = true;
      return new Census(input, true);
    }
    for (Given part = given; part != null; part = part.earlier) {
      if (!part.measured && part.value != input) {
        Object value = part.value;
        Stream.iterate(given, Objects::nonNull, same -> same.earlier)
            .filter(same -> same.value == value)
            .forEach(same -> same.measured = true);
        return new Census(value, true);
      }
    }
    return null;
  }
}
