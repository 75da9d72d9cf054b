package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;

import dev.threadx.compiler.Both;
import java.util.HashSet;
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
}
