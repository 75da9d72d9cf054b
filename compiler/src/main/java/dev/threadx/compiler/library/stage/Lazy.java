package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stages with no fold after them. Each iterator is a new pass over the source. */
public final class Lazy implements LazySequence {
  /**
   * What all evaluations of one run of stages share.
   *
   * @param site where the source is reported
   * @param locates whether errors get the source's position; an inner loop leaves it to the outer
   */
  public record Layout(List<StageKind> kinds, List<Site> sites, Site site, boolean locates) {
    /**
     * Whether a fold has a stream push its elements. Inner loops are much faster pulled, so with
     * those it does only where the loop may stop early.
     */
    public boolean isPushed() {
      return !kinds.contains(StageKind.FLAT_MAP)
          || kinds.contains(StageKind.TAKE)
          || kinds.contains(StageKind.TAKE_WHILE)
          || kinds.contains(StageKind.ZIP);
    }
  }

  /** A compiled way to do the same pass. */
  public interface Shortcut {
    /** Null for a source that it has no code for. */
    @Nullable Cursor open(Object source, Budget budget);
  }

  private static final int DEEPEST_HINT = 32;

  private final @Nullable Shortcut shortcut;
  private final Budget budget;
  private final int depth;
  final Layout layout;
  final Object source;
  final @Nullable Object[] arguments;
  final Object @Nullable [] constants;

  /**
   * Checks the source, but does not open it.
   *
   * @param arguments for each stage its {@code Function}, its count or its other sequence
   * @param constants what the sites need to show the expression
   * @param budget null in trusted code
   */
  public Lazy(
      Layout layout,
      @Nullable Object source,
      @Nullable Object[] arguments,
      Object @Nullable [] constants,
      @Nullable Shortcut shortcut,
      @Nullable Object budget) {
    this.budget = budget == null ? Budget.NONE : (Budget) budget;
    this.depth = source instanceof Lazy inner ? inner.depth + 1 : 0;
    this.shortcut = shortcut;
    this.layout = layout;
    this.arguments = arguments;
    this.constants = constants;
    try {
      this.source = Sequences.require(source);
    } catch (Fault fault) {
      RuntimeException error = layout.site().with(constants).error(fault);
      discardZipped(error);
      throw error;
    }
  }

  /** Closes the other sides of its zips, where the pass fails before they are all open. */
  void discardZipped(Throwable failure) {
    zipped().forEach(other -> Sequences.discardAfter(failure, other));
  }

  private List<?> zipped() {
    return IntStream.range(0, arguments.length)
        .filter(i -> layout.kinds().get(i) == StageKind.ZIP)
        .mapToObj(i -> arguments[i])
        .toList();
  }

  @Override
  public List<?> sources() {
    return Stream.concat(Stream.of(source), zipped().stream()).toList();
  }

  @Override
  public Cursor iterator() {
    Cursor compiled = shortcut == null ? null : shortcut.open(source, budget);
    return compiled != null ? compiled : new LazyCursor(this);
  }

  @Override
  public long sizeHint() {
    return depth < DEEPEST_HINT ? Sequences.sizeHint(source) : 0;
  }

  @Override
  public Budget budget() {
    return budget;
  }

  /** Does not go through the elements: there may be no end to them, or no second pass. */
  @Override
  public String toString() {
    StringJoiner stages = new StringJoiner(", ", "lazy sequence (", ")");
    layout.kinds().forEach(kind -> stages.add(kind.text()));
    return stages.toString();
  }
}
