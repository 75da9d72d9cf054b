package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lazy result of a stage that is a routine. Each iterator is a new pass. */
public final class Staged implements LazySequence {
  private static final int MOST_SHOWN = 64;

  private final String name;
  private final Function<Staged, Cursor> passes;
  private final Budget budget = Budget.current();
  private final long sizeHint;
  final Object source;
  final Site site;

  /** Those that it goes through after its source. */
  List<?> later = List.of();

  Staged(String name, @Nullable Object source, Site site, Function<Staged, Cursor> passes) {
    this.name = name;
    this.source = Sequences.require(source);
    this.site = site;
    this.passes = passes;
    sizeHint = Sequences.sizeHint(this.source);
  }

  /** The elements of the sequences that {@code expand} gives for those of the source. */
  public static Staged flat(
      String name, @Nullable Object source, Site site, Function<@Nullable Object, ?> expand) {
    return new Staged(name, source, site, staged -> new Expansion(staged, expand));
  }

  @Override
  public Cursor iterator() {
    try {
      return passes.apply(this);
    } catch (Fault fault) {
      throw site.error(fault);
    }
  }

  @Override
  public List<?> sources() {
    return Stream.concat(Stream.of(source), later.stream().limit(MOST_SHOWN)).toList();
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
}
