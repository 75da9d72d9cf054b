package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.compiler.Both;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class IndexMembersTest {
  @Test
  void aSetIsIndexedForEachRun() {
    Set<Long> ids = LongStream.range(0, 100).boxed().collect(Collectors.toCollection(HashSet::new));
    Both both =
        Rewritten.by(IndexMembers.class, trusted("filter(x.id in $ids) |> count").with("ids", ids))
            .has("holds(")
            .run()
            .gives(sales(), 100L);
    ids.remove(1L);
    ids.add(-1L);
    both.gives(sales(), 99L);
  }

  @Test
  void aLoopThatMayChangeItIsLeft() {
    Set<Object> seen = new HashSet<>();
    Supplier<Object> fresh =
        () -> {
          seen.clear();
          return sales();
        };
    Rewritten.notBy(
            IndexMembers.class,
            trusted("map(x.weight) |> filter(!(x in $seen)) |> tap($seen.add(x)) |> count")
                .with("seen", seen))
        .givesOnFresh(fresh, 100L);
    Rewritten.by(IndexMembers.class, trusted("filter(x in $seen) |> count").with("seen", seen))
        .run()
        .givesOnFresh(
            () -> {
              seen.clear();
              return IntStream.range(0, 200).boxed().peek(seen::add);
            },
            200L);
  }

  @Test
  void aLazyResultSeesALaterChange() {
    List<Integer> ids = new ArrayList<>(List.of(1));
    List<?> lazy =
        (List<?>)
            trusted("map(range(20) |> filter(x in $ids)) |> toList")
                .with("ids", ids)
                .compile()
                .apply(List.of(0, 0));
    assertThat((Iterable<?>) lazy.get(0)).hasSize(1);
    ids.add(2);
    assertThat((Iterable<?>) lazy.get(1)).hasSize(2);
  }
}
