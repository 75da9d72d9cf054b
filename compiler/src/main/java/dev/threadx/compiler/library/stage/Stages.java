package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.library.contract.OnElements;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.library.stage.Staged.Many;
import dev.threadx.compiler.library.stage.Staged.Stage;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lazy stages that are routines. */
public final class Stages {
  private Stages() {}

  @OnElements
  public static Staged flattenDeep(@Nullable Object source, Site site) {
    return new Staged("flattenDeep", source, site, () -> element -> spread(element));
  }

  private static @Nullable Object spread(@Nullable Object element) {
    Object plain = Views.plain(element);
    return plain != null && Sequences.isSequence(plain) ? new Many(plain, true) : element;
  }

  @OnElements
  public static Staged batch(@Nullable Object source, @Nullable Object size, Site site) {
    long most = Scalars.positive(size, "the size of a batch");
    return new Staged(
        "batch",
        source,
        site,
        () ->
            new Stage() {
              private List<@Nullable Object> batch = new ArrayList<>();

              @Override
              public Object apply(@Nullable Object element) {
                Budget.current().keep(element);
                batch.add(element);
                return batch.size() == most ? atEnd() : Marker.SKIP;
              }

              @Override
              public Object atEnd() {
                List<@Nullable Object> full = batch;
                batch = new ArrayList<>();
                Budget.current().cells(4);
                return full.isEmpty() ? Marker.SKIP : full;
              }
            });
  }

  public static Staged concat(@Nullable Object first, List<?> others, Site site) {
    List<Object> all =
        Stream.concat(Stream.of(first), others.stream()).map(Sequences::require).toList();
    return new Staged(
        "concat",
        first,
        site,
        () ->
            new Stage() {
              private boolean ended;

              @Override
              public @Nullable Object apply(@Nullable Object element) {
                return ended ? new Many(element, false) : element;
              }

              @Override
              public Object atEnd() {
                ended = true;
                return new Many(all.subList(1, all.size()), true);
              }
            });
  }

  public static Staged iterate(
      @Nullable Object start, Function<@Nullable Object, ?> step, Site site) {
    return new Staged(
        "iterate",
        Collections.singletonList(start),
        site,
        () -> first -> new Many(Stream.iterate(first, step::apply), false));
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
        "permutations",
        wanted > items.size() ? List.of() : List.of(items),
        site,
        () -> unused -> new Many(new Permutations(items, (int) wanted), false));
  }
}
