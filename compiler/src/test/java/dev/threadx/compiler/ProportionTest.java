package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Expr;
import dev.threadx.LimitException;
import dev.threadx.Options;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Restricted text may work in proportion to its data, but may not fill the heap or hang. */
class ProportionTest {
  /** Runs in a small heap. */
  static final class SelfJoin {
    public static void main(String[] args) {
      List<Object> rows =
          IntStream.range(0, 100_000)
              .<Object>mapToObj(i -> Map.of("k", 1, "id", i, "name", "row " + i))
              .toList();
      Expr<Object> join = parse("join(x, x.k, x.k) |> map(merge(x[0], x[1])) |> toList");
      for (Function<Object, Object> way : List.of(join.interpret(), join.compile())) {
        assertThatThrownBy(() -> way.apply(rows)).isInstanceOf(LimitException.class);
      }
      System.out.println(
          parse("map(merge(x, x, x, x, x, x, x, x, x, x, x, x) |> len) |> sum").apply(rows));
    }
  }

  public static final class Account {
    private final Collection<Object> secrets =
        Collections.unmodifiableCollection(new Untouchable(new AssertionError("private")));
    private final Collection<Object> orders = new Untouchable(new AssertionError("lazy"));
    private final Collection<Object> lines =
        Collections.unmodifiableCollection(new Untouchable(null));

    public Collection<Object> getOrders() {
      return orders;
    }

    public Collection<Object> getLines() {
      return lines;
    }

    int secretCount() {
      return secrets.size();
    }
  }

  private static final class Untouchable extends AbstractCollection<Object> {
    private final AssertionError error;

    Untouchable(AssertionError error) {
      this.error = error;
    }

    @Override
    public Iterator<Object> iterator() {
      if (error != null) {
        throw error;
      }
      throw new IllegalStateException("detached");
    }

    @Override
    public int size() {
      return 0;
    }
  }

  @Test
  void aSelfJoinThatIsKeptIsRefusedBeforeTheHeapIsFull() {
    assertThat(NewJvm.run(SelfJoin.class, List.of("-Xmx256m"))).isEqualTo("300000");
  }

  @Test
  void sizingTheInputTouchesOnlyWhatMayBeRead() {
    Both.of(parse("map(1) |> sum", Options.restricted().withMaxSteps(10)))
        .gives(Stream.generate(Account::new).limit(100).toList(), 100L);
  }

  @Test
  void aLargePatternOnManyShortStringsIsNotRefused() {
    List<String> mails = Collections.nCopies(2000, "a".repeat(17) + "@" + "b".repeat(17));
    for (String test :
        List.of("matches(x, $p)", "len(findAll(x, $p)) == 1", "search(x, $p) != null")) {
      Both.of(
              parse("countIf(" + test + ")", Options.restricted().withMaxSteps(100_000))
                  .with("p", "[a-z]{1,64}@[a-z]{1,255}"))
          .gives(mails, 2000L);
    }
  }

  @Test
  void rowsFromARegisteredFunctionAreInput() {
    Options options =
        Options.restricted()
            .withMaxSteps(1000)
            .withMaxBuilt(5000)
            .withFunction("stream", (Integer n) -> Stream.iterate(0, i -> i + 1).limit(n))
            .withFunction("list", (Integer n) -> Collections.nCopies(n, 1))
            .withFunction("same", (Object value) -> value);
    Both.of(parse("[stream(x) |> map([x]) |> count, list(x + 1) |> sum]", options))
        .gives(50_000, List.of(50_000L, 50_001L));
    for (String greedy :
        List.of(
            "range(x) |> map(list(500) |> sum) |> sum",
            "same(range(x)) |> sum",
            "let a = same([1] * 900); a |> flatMap(a |> take(9)) |> sum")) {
      Both.of(parse(greedy, options)).fails(50_000).isInstanceOf(LimitException.class);
    }
  }

  @TestFactory
  Stream<DynamicTest> aPatternThatIgnoresCaseEnds() {
    return Table.on(
        "É",
        """
        matches(x, r'(?i)[\\x{80}-\\x{FFFF}]') => !cannot ignore case
        matches(x, r'(?i:a|[^\\x{1C80}])') => !cannot ignore case
        matches(x, '(?is)\\u1c84') => !cannot ignore case
        [matches(x, r'(?i:a)?[\\x{80}-\\x{FFFF}]'), matches(x, r'(?i)(?-i:[\\x{80}-\\x{FFFF}])')] => [true, true]
        [matches(x, r'(?i)[\\x00-\\x{10FFFF}]'), matches(x, r'(?i)[à-ÿ\\p{Cyrillic}\\W-]')] => [true, true]
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x[0] == x[1]", "x[0] in x[1:]", "distinct |> count", "str(x)", "sort"})
  void veryDeepTrustedDataIsOverALimit(String text) {
    List<Object> deep = new ArrayList<>(List.of(List.of(), List.of()));
    for (int i = 0; i < 100_000; i++) {
      deep.replaceAll(List::of);
    }
    Expr<Object> expr = parse(text, Options.trusted());
    for (Function<Object, Object> way : List.of(expr.interpret(), expr.compile())) {
      assertThatThrownBy(() -> way.apply(deep))
          .isInstanceOf(LimitException.class)
          .hasMessageContaining("nesting");
    }
  }

  @Test
  void jsonCallsALimitALimitWhichAttemptStillCatches() {
    String deep = "[".repeat(600) + "]".repeat(600);
    for (String text : List.of(deep, "1".repeat(2000))) {
      Both.text("json")
          .fails(text)
          .isInstanceOf(LimitException.class)
          .hasMessageContaining("over a limit")
          .hasMessageNotContaining("malformed");
    }
    Both.text("jsonLines |> count")
        .fails("1\n" + deep)
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("line 2");
    Both.text("attempt(json).isErr()").gives(deep, true);
  }
}
