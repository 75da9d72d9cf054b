package dev.threadx.compiler.library.stage;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Pair;
import dev.threadx.compiler.value.sequence.Pass;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a {@link Lazy}, and the reference for what stages mean: a fused loop makes the same
 * calls in the same order. It is a loop over the stages, so their number costs no stack.
 */
public final class LazyCursor implements Cursor {
  /**
   * An open iterator, whose elements enter at stage {@code from}; -1 for the other side of a zip.
   */
  private record Feed(Pass elements, int from) {}

  private final Lazy lazy;
  private final List<StageKind> kinds;

  /** The source, the zips' other sides, and then the sequences that flatMaps are in. */
  private final List<Feed> open = new ArrayList<>();

  /** For each stage: the other side of a zip, or what it has seen. */
  private final Object[] states;

  /** For each stage: how many it has seen or, for skipWhile, whether it has begun to pass. */
  private final long[] counts;

  private final Feed source;
  private final int firstInner;
  private boolean counted = true;

  /** The last stage that wants no more input, or -1. */
  private int finished = -1;

  private @Nullable Object next = Marker.SKIP;

  public LazyCursor(Lazy lazy) {
    this.lazy = lazy;
    kinds = lazy.layout.kinds();
    counts = new long[kinds.size()];
    states = new Object[kinds.size()];
    lazy.budget().opened();
    try {
      source = open(lazy.source, 0, lazy.layout.site());
      for (int i = 0; i < kinds.size(); i++) {
        if (kinds.get(i) == StageKind.ZIP) {
          states[i] = open(lazy.arguments[i], -1, lazy.layout.sites().get(i)).elements;
        } else if (kinds.get(i) == StageKind.TAKE && amount(i) == 0) {
          finished = i;
        } else if (kinds.get(i) == StageKind.DISTINCT_BY) {
          states[i] = Intrinsics.newKeys(lazy.budget());
        } else if (kinds.get(i) == StageKind.DEDUP_ADJACENT) {
          states[i] = Previous.start(lazy.budget());
        } else if (kinds.get(i) == StageKind.WITH_STATE) {
          states[i] = Objects.requireNonNull(call(i, null));
        }
      }
    } catch (Throwable failure) {
      abandon(failure);
      lazy.discardZipped(failure);
      throw failure;
    }
    firstInner = open.size();
  }

  /**
   * Makes a whole pass. {@code step} gets the total and an element, and {@code finish} the total
   * and the count, each as a pair.
   */
  public static @Nullable Object fold(
      Lazy lazy, @Nullable Object start, Function<Pair, ?> step, Function<Pair, ?> finish) {
    LazyCursor elements = new LazyCursor(lazy);
    Fold fold = elements.new Fold(start, step);
    try {
      if (elements.finished < 0 && lazy.layout.isPushed()) {
        elements.source.elements.push(fold::takePushed);
      }
      while (elements.hasNext()) {
        fold.take();
      }
    } catch (Throwable failure) {
      elements.abandon(failure);
      throw failure;
    }
    return finish.apply(Pair.of(fold.total, fold.count));
  }

  @Override
  public boolean hasNext() {
    try {
      while (next == Marker.SKIP && !open.isEmpty()) {
        advance();
      }
    } catch (Throwable failure) {
      abandon(failure);
      throw failure;
    }
    return next != Marker.SKIP;
  }

  @Override
  public @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Object element = next;
    next = Marker.SKIP;
    return element;
  }

  @Override
  public String position() {
    return String.valueOf(source.elements.position());
  }

  @Override
  public void close() {
    uncount();
    try {
      while (!open.isEmpty()) {
        closeLast();
      }
    } catch (Throwable failure) {
      abandon(failure);
      throw failure;
    }
  }

  /** Pulls one element from the innermost sequence, and takes it as far as it goes. */
  private void advance() {
    boolean inner = open.size() > firstInner;
    Feed feed = inner ? open.get(open.size() - 1) : source;
    if (feed.from <= finished || (!inner && !feed.elements.hasNext())) {
      close();
      return;
    }
    Object element = null;
    if (!inner) {
      element = feed.elements.next();
    }
    try {
      if (!inner) {
        next = pass(element, 0);
      } else if (feed.elements.hasNext()) {
        next = pass(feed.elements.next(), feed.from);
      } else {
        closeLast();
      }
    } catch (EvaluationException error) {
      throw lazy.layout.locates() ? Site.locate(error, position()) : error;
    }
  }

  private @Nullable Object pass(@Nullable Object element, int from) {
    Object value = element;
    for (int i = from; i < counts.length && value != Marker.SKIP; i++) {
      value = stage(i, value);
    }
    return value;
  }

  private @Nullable Object stage(int i, @Nullable Object value) {
    return switch (kinds.get(i)) {
      case MAP, SELECT -> call(i, value);
      case FILTER -> test(i, value) ? value : Marker.SKIP;
      case TAP -> {
        call(i, value);
        yield value;
      }
      case FLAT_MAP -> {
        open(call(i, value), i + 1, lazy.layout.sites().get(i));
        yield Marker.SKIP;
      }
      case TAKE_WHILE -> test(i, value) ? value : finish(i, Marker.SKIP);
      case SKIP_WHILE -> {
        counts[i] = counts[i] == 0 && test(i, value) ? 0 : 1;
        yield counts[i] == 0 ? Marker.SKIP : value;
      }
      case TAKE -> ++counts[i] == amount(i) ? finish(i, value) : value;
      case SKIP -> counts[i]++ < amount(i) ? Marker.SKIP : value;
      case DISTINCT_BY -> isNew(i, call(i, value)) ? value : Marker.SKIP;
      case DEDUP_ADJACENT -> isNew(i, value) ? value : Marker.SKIP;
      case WITH_STATE -> Pair.of(states[i], value);
      case DISTINCT, FLATTEN, NON_NULL ->
          throw new AssertionError("It is lowered to another stage");
      case ZIP ->
          ((Cursor) states[i]).hasNext()
              ? Pair.of(value, ((Cursor) states[i]).next())
              : finish(i, Marker.SKIP);
      case ENUMERATE -> Pair.of(Numbers.narrow(counts[i]++), value);
    };
  }

  private boolean isNew(int stage, @Nullable Object key) {
    try {
      return states[stage] instanceof KeyTable seen
          ? seen.isNew(seen.intern(key))
          : ((Previous) states[stage]).differs(key);
    } catch (Fault fault) {
      throw lazy.layout.sites().get(stage).with(lazy.constants).error(fault);
    }
  }

  private @Nullable Object finish(int stage, @Nullable Object last) {
    finished = Math.max(finished, stage);
    return last;
  }

  @SuppressWarnings("unchecked")
  private @Nullable Object call(int stage, @Nullable Object value) {
    return ((Function<@Nullable Object, ?>) Objects.requireNonNull(lazy.arguments[stage]))
        .apply(value);
  }

  private boolean test(int stage, @Nullable Object value) {
    return Boolean.TRUE.equals(call(stage, value));
  }

  private long amount(int stage) {
    return (Long) Objects.requireNonNull(lazy.arguments[stage]);
  }

  private Feed open(@Nullable Object sequence, int from, Site site) {
    try {
      // The other side of a zip goes no further than the source does.
      boolean paid = from == 0 || (from > 0 && site.isRestricted());
      Feed feed = new Feed(new Pass(sequence, paid ? lazy.budget() : Budget.NONE), from);
      open.add(feed);
      return feed;
    } catch (Fault fault) {
      throw site.with(lazy.constants).error(fault);
    }
  }

  private void uncount() {
    if (counted) {
      counted = false;
      lazy.budget().closed();
    }
  }

  private void closeLast() {
    Sequences.close(open.remove(open.size() - 1).elements);
  }

  /** Closes everything after a failure, which stays the one to report. */
  private void abandon(Throwable failure) {
    uncount();
    while (!open.isEmpty()) {
      Sequences.abandon(failure, open.remove(open.size() - 1).elements);
    }
  }

  private final class Fold {
    private final Function<Pair, ?> step;
    private @Nullable Object total;
    private long count;

    Fold(@Nullable Object start, Function<Pair, ?> step) {
      this.total = start;
      this.step = step;
    }

    /** Takes all that comes of one element of the source, and says whether more are wanted. */
    boolean takePushed() {
      do {
        advance();
        if (next != Marker.SKIP) {
          take();
        }
      } while (open.size() > firstInner);
      return !open.isEmpty() && finished < 0;
    }

    void take() {
      try {
        total = step.apply(Pair.of(total, next()));
        count++;
      } catch (EvaluationException error) {
        throw Site.locate(error, position());
      }
    }
  }
}
