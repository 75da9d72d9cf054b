package dev.threadx.compiler.library.flow;

import dev.threadx.compiler.library.contract.OnElements;
import dev.threadx.compiler.library.contract.OnElements.Gives;
import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Pass;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The stages that make several calls at once. */
public final class Concurrent {
  private Concurrent() {}

  /** The planner gives it its effect. By itself, it passes its input on. */
  @OnElements(gives = Gives.ELEMENTS)
  public static @Nullable Object parallel(@Nullable Object source) {
    return source;
  }

  @OnElements(gives = Gives.ELEMENTS)
  public static @Nullable Object parallel(@Nullable Object source, @Nullable Object executor) {
    return source;
  }

  @OnElements
  public static Calling mapConcurrent(
      @Nullable Object source, @Nullable Object most, Function<@Nullable Object, ?> f, Site site) {
    return new Calling(source, most, true, element -> FlowSteps.run(f, element, site), site);
  }

  @OnElements
  public static Calling mapConcurrentUnordered(
      @Nullable Object source, @Nullable Object most, Function<@Nullable Object, ?> f, Site site) {
    return new Calling(source, most, false, element -> FlowSteps.run(f, element, site), site);
  }

  @OnElements(gives = Gives.ELEMENTS)
  public static Calling filterConcurrent(
      @Nullable Object source,
      @Nullable Object most,
      Function<@Nullable Object, ?> condition,
      Site site) {
    return new Calling(source, most, true, keeping(condition, site), site);
  }

  @OnElements(gives = Gives.ELEMENTS)
  public static Calling filterConcurrentUnordered(
      @Nullable Object source,
      @Nullable Object most,
      Function<@Nullable Object, ?> condition,
      Site site) {
    return new Calling(source, most, false, keeping(condition, site), site);
  }

  private static Function<@Nullable Object, ?> keeping(
      Function<@Nullable Object, ?> condition, Site site) {
    return element -> {
      try {
        return FlowSteps.holds(condition, element) ? element : Marker.SKIP;
      } catch (Fault fault) {
        throw site.error(fault);
      }
    };
  }

  /** Each iterator makes the calls anew. */
  public static final class Calling implements LazySequence {
    private final Object source;
    private final InFlight.Terms terms;
    private final Function<@Nullable Object, ?> call;
    private final Site site;
    private final Budget budget = Budget.current();

    Calling(
        @Nullable Object source,
        @Nullable Object most,
        boolean ordered,
        Function<@Nullable Object, ?> call,
        Site site) {
      this.source = Sequences.require(source);
      this.terms =
          new InFlight.Terms(
              (int) Math.min(Scalars.positive(most, "the most calls at once"), Integer.MAX_VALUE),
              ordered,
              true);
      this.call = call;
      this.site = site;
    }

    @Override
    public Cursor iterator() {
      try {
        return new InFlight(new Pass(source, budget), terms, call, budget);
      } catch (Fault fault) {
        throw site.error(fault);
      }
    }

    /** The calls are what takes the time, so compiling the loop after them would gain nothing. */
    @Override
    public long sizeHint() {
      return 0;
    }

    @Override
    public Budget budget() {
      return budget;
    }

    @Override
    public String toString() {
      return "lazy sequence (concurrent calls)";
    }
  }
}
