package dev.threadx.compiler.library.stage;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.library.contract.OnElements;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lazy stages that are routines. */
public final class Stages {
  private Stages() {}

  @OnElements
  public static Staged flattenDeep(@Nullable Object source, Site site) {
    return new Staged("flattenDeep", source, site, Leaves::new);
  }

  @OnElements
  public static Staged batch(@Nullable Object source, @Nullable Object size, Site site) {
    long most = Scalars.positive(size, "the size of a batch");
    return new Staged("batch", source, site, staged -> new Batches(staged, most));
  }

  public static Staged concat(@Nullable Object first, List<?> others, Site site) {
    try {
      List<Object> rest = others.stream().map(Sequences::require).toList();
      Staged joined =
          new Staged(
              "concat",
              first,
              site,
              staged -> new Concatenation(staged.source, rest.iterator(), staged.budget(), site));
      joined.later = rest;
      return joined;
    } catch (Fault fault) {
      Sequences.discardAfter(fault, first);
      others.forEach(other -> Sequences.discardAfter(fault, other));
      throw fault;
    }
  }

  public static Staged iterate(
      @Nullable Object start, Function<@Nullable Object, ?> step, Site site) {
    return new Staged(
        "iterate", Collections.singletonList(start), site, staged -> new Iteration(staged, step));
  }

  @OnElements
  public static Staged permutations(@Nullable Object source, Site site) {
    List<@Nullable Object> items = Sequences.toList(source);
    return permutations(items, items.size(), site);
  }

  @OnElements
  public static Staged permutations(@Nullable Object source, @Nullable Object length, Site site) {
    long wanted = Intrinsics.amount(length);
    List<@Nullable Object> items = Sequences.toList(source);
    return new Staged(
        "permutations", items, site, staged -> new Permutations(items, wanted, staged.budget()));
  }

  private static final class Leaves extends StageCursor {
    /** The class of the last leaf. Asking whether a value is a sequence takes several tests. */
    private Class<?> leaf = Void.class;

    Leaves(Staged staged) {
      super(staged);
    }

    @Override
    public boolean hasNext() {
      return current.hasListed(leaf) || super.hasNext();
    }

    @Override
    public @Nullable Object next() {
      return !holdsOne() && current.hasListed(leaf) ? current.nextListed() : super.next();
    }

    @Override
    protected @Nullable Object advance() {
      Object element;
      try {
        if (!current.hasNext()) {
          return leave();
        }
        element = current.next();
      } catch (EvaluationException error) {
        throw isInside() ? located(error) : error;
      }
      return element == null || element.getClass() == leaf ? element : open(element);
    }

    private Object open(Object element) {
      Object plain = Views.plain(element);
      if (plain != null && Sequences.isSequence(plain)) {
        enter(plain);
        return Marker.SKIP;
      }
      leaf = Views.isAdapted(element.getClass()) ? leaf : element.getClass();
      return element;
    }
  }

  private static final class Batches extends StageCursor {
    private static final int MOST_RESERVED = 1024;

    private final long most;
    private boolean ended;

    Batches(Staged staged, long most) {
      super(staged);
      this.most = most;
    }

    @Override
    protected Object advance() {
      ended = ended || !source.hasNext();
      if (ended) {
        return Marker.STOP;
      }
      // Restricted text has not paid for places that may stay empty.
      List<@Nullable Object> batch =
          new ArrayList<>((int) Math.min(most, budget.isLimited() ? 10 : MOST_RESERVED));
      do {
        Object element = source.next();
        budget.keep(element);
        batch.add(element);
        ended = batch.size() < most && !source.hasNext();
      } while (batch.size() < most && !ended);
      budget.cells(4);
      return batch;
    }
  }

  private static final class Iteration extends StageCursor {
    private final Function<@Nullable Object, ?> step;
    private @Nullable Object value;
    private long count;

    Iteration(Staged staged, Function<@Nullable Object, ?> step) {
      super(staged);
      this.step = step;
    }

    @Override
    protected @Nullable Object advance() {
      if ((count & Interrupts.MASK) == Interrupts.MASK) {
        Interrupts.check();
      }
      try {
        value = count++ == 0 ? source.next() : step.apply(value);
      } catch (EvaluationException error) {
        throw located(error);
      }
      budget.steps(1);
      return value;
    }
  }
}
