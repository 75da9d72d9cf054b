package dev.threadx.compiler.library.stage;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Lookahead;
import dev.threadx.compiler.value.sequence.Pass;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lazy result of a stage that is a routine. Each iterator is a new pass, with a new stage. */
public final class Staged implements LazySequence {
  /** Each method gives an element, {@link Marker#SKIP} for none, or {@link Many}. */
  public interface Stage {
    @Nullable Object apply(@Nullable Object element);

    default @Nullable Object atEnd() {
      return Marker.SKIP;
    }
  }

  /** The elements of a sequence. With {@code again}, they go through the stage too. */
  public record Many(@Nullable Object sequence, boolean again) {}

  private record Inner(Cursor elements, boolean again) {}

  private final String name;
  private final Object source;
  private final Site site;
  private final Supplier<Stage> stages;
  private final Budget budget = Budget.current();
  private final long sizeHint;

  public Staged(String name, @Nullable Object source, Site site, Supplier<Stage> stages) {
    this.name = name;
    this.source = Sequences.require(source);
    this.site = site;
    this.stages = stages;
    sizeHint = Sequences.sizeHint(this.source);
  }

  @Override
  public Cursor iterator() {
    try {
      return new Run();
    } catch (Fault fault) {
      throw site.error(fault);
    }
  }

  @Override
  public long sizeHint() {
    return sizeHint;
  }

  @Override
  public Budget budget() {
    return budget;
  }

  @Override
  public String toString() {
    return "lazy sequence (" + name + ")";
  }

  private final class Run extends Lookahead {
    private final Deque<Inner> open = new ArrayDeque<>();
    private final Stage stage;
    private final Cursor elements;
    private boolean ended;

    Run() {
      budget.opened();
      stage = budget.within(stages);
      elements = new Pass(source, budget);
    }

    @Override
    protected @Nullable Object advance() {
      Inner inner = open.peek();
      if (inner == null && ended) {
        return Marker.STOP;
      }
      // What the source throws has its position already.
      ended = ended || (inner == null && !elements.hasNext());
      Object element = inner == null && !ended ? elements.next() : null;
      try {
        try {
          return budget.isLimited()
              ? budget.within(() -> step(inner, element))
              : step(inner, element);
        } catch (Fault fault) {
          throw site.error(fault);
        }
      } catch (EvaluationException error) {
        throw ended ? error : Site.locate(error, position());
      }
    }

    private @Nullable Object step(@Nullable Inner inner, @Nullable Object element) {
      if (inner == null) {
        return give(ended ? stage.atEnd() : stage.apply(element));
      }
      if (!inner.elements.hasNext()) {
        open.pop().elements.close();
        return Marker.SKIP;
      }
      return inner.again ? give(stage.apply(inner.elements.next())) : inner.elements.next();
    }

    private @Nullable Object give(@Nullable Object result) {
      if (result instanceof Many many) {
        Depth.check(open.size());
        open.push(new Inner(new Pass(many.sequence, budget), many.again));
        return Marker.SKIP;
      }
      return result;
    }

    @Override
    public String position() {
      return String.valueOf(elements.position());
    }

    @Override
    protected void release() {
      budget.closed();
      try (elements) {
        open.forEach(inner -> inner.elements.close());
      }
    }
  }
}
