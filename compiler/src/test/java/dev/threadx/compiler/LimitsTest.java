package dev.threadx.compiler;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.flatMap;
import static dev.threadx.Steps.jsonLines;
import static dev.threadx.Steps.range;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.when;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.LimitException;
import dev.threadx.Options;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Restricted text is bounded in time and memory, and its input is not. */
class LimitsTest {
  private static final Options TIGHT = Options.restricted().withMaxSteps(1000).withMaxBuilt(1000);
  private static final int ROWS = 20_000;

  record Note(int id, String body, List<Integer> marks) {}

  private static Both tight(String text) {
    return Both.of(parse(text, TIGHT));
  }

  private static Note note(int id) {
    return new Note(id, "Word ".repeat(200), List.of(1, 2, 3));
  }

  @Tag("long")
  @Test
  void everyExcessIsRefusedInASmallHeap() {
    assertThat(NewJvm.run(Excesses.class, List.of("-Xmx256m")))
        .isEqualTo("tried " + Excesses.TEXTS.size());
  }

  @Test
  void eachLimitIsExactNamedAndCanBeRaised() {
    tight("range(x) |> count")
        .warmedOn(3)
        .gives(1000, 1000L)
        .fails(1001)
        .isInstanceOf(LimitException.class)
        .hasMessageContainingAll("1000 loop steps", "Options.withMaxSteps");
    tight("len('a' * x)")
        .warmedOn(3)
        .gives(1000, 1000)
        .fails(1001)
        .isInstanceOf(LimitException.class)
        .hasMessageContainingAll("1000 characters", "Options.withMaxBuilt");
    Both.text("len('a' * x) + (range(x) |> count)").gives(10_000_000, 20_000_000L);
    Both.of(parse("len('a' * x)", Options.restricted().withMaxBuilt(Long.MAX_VALUE)))
        .gives(20_000_000, 20_000_000);
    Both.trusted("len('a' * x)").gives(20_000_000, 20_000_000);
  }

  @Test
  void aWarmSiteStillPays() {
    String big = "a".repeat(600);
    tight("range(x) |> map('" + big + "' + x.toString()) |> count")
        .warmedOn(1)
        .fails(2)
        .isInstanceOf(LimitException.class);
    tight("'ab'.repeat(x)").warmedOn(2).fails(501).isInstanceOf(LimitException.class);
    tight("x.a * x.b")
        .warmedOn(Map.of("a", 2, "b", 3))
        .fails(Map.of("a", "s", "b", 99_999))
        .isInstanceOf(LimitException.class);
    tight("x ** 9999")
        .warmedOn(BigInteger.ONE)
        .fails(BigInteger.TEN)
        .isInstanceOf(LimitException.class);
  }

  @Test
  void inputOfAnySizeIsNotRefused() {
    List<Note> notes = IntStream.range(0, ROWS).mapToObj(LimitsTest::note).toList();
    List<Map<String, Object>> maps =
        notes.stream()
            .map(n -> Map.<String, Object>of("id", n.id, "body", n.body, "marks", n.marks))
            .toList();
    for (String text :
        List.of(
            "count",
            "filter(x.body.toLowerCase().contains('word')) |> count",
            "map({id: x.id, label: x.body + ' (' + str(x.id) + ')'}) |> toList |> len",
            "map(x.marks |> map(x * 2) |> toList) |> toList |> count",
            "flatMap(x.marks) |> filter(x == 2) |> count",
            "len(x)")) {
      for (Supplier<Object> input :
          List.<Supplier<Object>>of(
              () -> notes,
              () -> maps,
              notes::stream,
              maps::iterator,
              () -> new LinkedHashSet<>(notes))) {
        assertThat(((Number) tight(text).onFresh(input).get()).intValue()).as(text).isEqualTo(ROWS);
      }
    }
    tight("x.rows |> map(str(x) + '!') |> toList |> len")
        .givesOnFresh(() -> Map.of("rows", IntStream.range(0, ROWS).boxed()), ROWS);
    tight("map(x.id) |> str |> x.split(',') |> count").gives(notes, (long) ROWS);
    tight("[groupBy(x) |> len, sort |> distinct |> toList |> len]")
        .gives(IntStream.range(0, ROWS).toArray(), List.of(ROWS, ROWS));
    tight("map(x * x) |> sum").gives(new int[ROWS], 0L);
    tight("len(x.toUpperCase() + '!')").gives("a".repeat(ROWS), ROWS + 1);
    Both.of(parse("$rows |> map(x.body[1:]) |> toList |> len", TIGHT).with("rows", notes))
        .gives(null, ROWS);
  }

  @Test
  void linesThatStreamByAreInputToo() {
    String file = "{\"id\": 1, \"name\": \"ada\"}\n".repeat(ROWS);
    String rest = "map({n: x.name + '!'}) |> count";
    tight("lines |> map(json) |> " + rest)
        .gives(file, (long) ROWS)
        .givesOnFresh(() -> new StringReader(file), (long) ROWS);
    Both.of(pipe(jsonLines(), parse("filter(x.id + 1 > 0)", TIGHT), parse(rest, TIGHT)))
        .givesOnFresh(() -> new StringReader(file), (long) ROWS);
    Both.of(pipe(flatMap(range(ROWS)), parse("map(str) |> count", TIGHT)))
        .gives(List.of(1), (long) ROWS);
  }

  @Test
  void inputDoesNotPayForWorkThatGrowsFasterThanItDoes() {
    List<Integer> numbers = IntStream.range(0, 2000).boxed().toList();
    for (String text :
        List.of(
            "a -> a |> flatMap(a) |> count",
            "map('a' * 1000) |> toList",
            "map(range(500) |> sum) |> sum")) {
      tight(text).fails(numbers).isInstanceOf(LimitException.class);
      tight(text)
          .fails((Iterable<Integer>) () -> numbers.stream().iterator())
          .isInstanceOf(LimitException.class);
    }
  }

  @Test
  void aLargeParameterCanBeSearchedForEachRow() {
    List<Long> ids = LongStream.range(0, 5000).map(n -> n * 2).boxed().toList();
    for (Object given : List.of(ids, new HashSet<>(ids))) {
      Both.of(parse("filter(x in $ids) |> count", TIGHT).with("ids", given))
          .gives(IntStream.range(0, ROWS).toArray(), 5000L);
    }
  }

  @Test
  void eachEvaluationAndEachPassHasTheWholeBudget() {
    Both.of(pipe(filter(condition("(range(900) |> count) > x", TIGHT)), count()))
        .gives(new int[50], 50L);
    for (String text : List.of("range(900)", "range(900) |> map(x + 1)", "[0] * 900 |> map(x)")) {
      Expr<Object> expr = parse(text, TIGHT);
      for (Function<Object, ?> way : List.of(expr.interpret(), expr.compile())) {
        Iterable<?> lazy = (Iterable<?>) way.apply(null);
        assertThat(List.of(xf(lazy, count()), xf(lazy, count()))).containsExactly(900L, 900L);
      }
    }
  }

  @Test
  void longLoopsStopWhenInterrupted() {
    List<Object> calls = new ArrayList<>();
    Consumer<Object> interrupt = element -> Thread.currentThread().interrupt();
    for (String text :
        List.of(
            "range(1000000000000) |> count",
            "Collections.nCopies(99999, 1) |> a -> a |> flatMap(a) |> sum",
            "Collections.nCopies(2000000000, 1) |> tap($log(x)) |> count",
            "-1 in range(1000000000000)",
            "x |> count",
            "len(x)",
            "x |> filter(false)")) {
      Expr<?> expr =
          pipe(
              when(
                  v -> {
                    interrupt.accept(v);
                    return true;
                  },
                  x),
              parse(text, Options.trusted()).with("log", (Consumer<Object>) calls::add));
      for (Function<Object, ?> way : List.of(expr.interpret(), expr.compile())) {
        Outcome outcome = Outcome.of(() -> way.apply(Stream.generate(() -> 1)));
        assertThat(Thread.interrupted()).as(text).isTrue();
        assertThat(outcome.error())
            .as(text)
            .isInstanceOf(EvaluationException.class)
            .hasCauseInstanceOf(InterruptedException.class);
      }
    }
    assertThat(calls).hasSizeLessThan(200);
  }

  @Test
  void aShortLoopRunsOnAnInterruptedThread() {
    Both both = Both.text("flatMap(range(x)) |> sum");
    Thread.currentThread().interrupt();
    try {
      both.gives(List.of(3, 4), 9L);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
