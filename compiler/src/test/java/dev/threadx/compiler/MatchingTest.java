package dev.threadx.compiler;

import static dev.threadx.Flow.attemptMatching;
import static dev.threadx.Flow.firstMatching;
import static dev.threadx.Flow.matching;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.param;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Condition;
import dev.threadx.DeniedException;
import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.Failure;
import dev.threadx.Flow;
import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.Rules;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.Trace;
import dev.threadx.TypeException;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatchingTest {
  public record Order(String region, double total, RandomRules.Level level) {}

  /** Its getter is user code. */
  public static final class Counting {
    int reads;

    public int getN() {
      return ++reads;
    }
  }

  private static Rules rules(String... namesAndTexts) {
    Map<String, Condition> all = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      all.put(namesAndTexts[i], condition(namesAndTexts[i + 1]));
    }
    return Rules.of(all);
  }

  private static Rules many(int count, IntFunction<Predicate<?>> rule) {
    Map<String, Predicate<?>> all = new LinkedHashMap<>();
    IntStream.range(0, count).forEach(i -> all.put("r" + i, rule.apply(i)));
    return Rules.of(all);
  }

  @Test
  void namesComeInTheMapsOrder() {
    Rules rules = rules("z", "x.n > 1", "b", "x.n == 1", "a", "x.n in [2, 3]");
    Both.of(matching(rules))
        .gives(Map.of("n", 2.0), List.of("z", "a"))
        .gives(Map.of("n", 0), List.of());
    Both.of(firstMatching(rules)).gives(Map.of("n", 2), "z").gives(Map.of("n", 0), null);
    Both.of(matching(Map.of())).gives(null, List.of());
    Both.text("matching({})").gives(1, List.of());
    Both.text("let least = 2; map(firstMatching({big: x > least, 'not big': true})) |> toList")
        .gives(List.of(3, 1), List.of("big", "not big"));
    Both.of(parse("matching($rules)").with("rules", rules)).gives(Map.of("n", 1), List.of("b"));
    Both.of(matching(param("rules")).with("rules", new LinkedHashMap<>(rules)))
        .gives(Map.of("n", 1), List.of("b"));
  }

  @Test
  void aRuleIsLeftOutOnlyWhereItCouldNotFail() {
    Rules rules = many(50, i -> condition("x.n > " + i + " && x.kind == 'k" + i + "'"));
    Both.of(matching(rules))
        .gives(Map.of("n", 9, "kind", "k7"), List.of("r7"))
        .fails(Map.of("n", "9", "kind", "other"))
        .isInstanceOf(EvaluationException.class)
        .hasMessageStartingWith("In r0:\nx.n > 0 && ");
    Both.of(Steps.map(matching(rules)).then(Steps.toList()))
        .fails(List.of(Map.of("n", 0), Map.of()))
        .hasMessageEndingWith("(step 1, map; element 2)");
    Both.of(firstMatching(rules("a", "x > 0", "b", "x.nothing")))
        .gives(1, "a")
        .fails(0)
        .hasMessageStartingWith("In b:");
  }

  @Test
  void eachRuleKeepsItsRestrictionAndItsBudget() {
    Condition costly = condition("(range(80) |> sum) > 0", Options.restricted().withMaxSteps(100));
    Rules rules =
        many(3, i -> costly)
            .with(
                "endless",
                condition("(range(999) |> sum) > 0", Options.restricted().withMaxSteps(100)))
            .with("denied", condition("x.getClass() != null"))
            .with("trusted", condition("x.getClass() != null", Options.trusted()));
    Both.of(attemptMatching(rules).then(parse("[x.matched, keys(x.failed)]")))
        .gives("", List.of(List.of("r0", "r1", "r2", "trusted"), List.of("endless", "denied")));
    Both.of(matching(rules))
        .fails("")
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("In endless:");
    Both.of(matching(rules.without("endless"))).fails("").isInstanceOf(DeniedException.class);
    // Text must not get more by writing rules of its own.
    Both.of(
            parse(
                "attemptMatching({a: (range(80) |> sum) > 0, b: (range(80) |> sum) > 0})",
                Options.restricted().withMaxSteps(100)))
        .fails(0)
        .isInstanceOf(LimitException.class);
  }

  @Test
  void userCodeIsCalledAsInTheLoop() {
    Both.of(matching(many(9, i -> condition("x.n == " + (i % 2 == 0 ? i + 1 : 0)))))
        .givesOnFresh(Counting::new, List.of("r0", "r2", "r4", "r6", "r8"));
    IllegalStateException own = new IllegalStateException();
    Predicate<Object> broken =
        value -> {
          throw own;
        };
    Both.of(matching(Map.of("broken", broken))).fails(1).isSameAs(own);
    assertThat(own.getStackTrace()).anyMatch(frame -> frame.getMethodName().equals("broken"));
  }

  @Test
  void explainSaysWhatIsIndexed() {
    Rules typed =
        many(
            9,
            i ->
                x(Order::total)
                    .between(i, i + 1)
                    .and(x(Order::level).in(Set.of(RandomRules.Level.LOW)))
                    .and(x(Order::region).startsWith("n")));
    Both.of(matching(typed))
        .gives(new Order("north", 3, RandomRules.Level.LOW), List.of("r2", "r3"))
        .fails(new Order(null, 3, RandomRules.Level.LOW))
        .hasMessageStartingWith("In r2:");
    assertThat(matching(typed).explain())
        .contains("r8: indexed by x.total(), x.level(), x.region()\n");
    Rules rules =
        rules(
            "late",
            "x.a * 2 > x.b && x.c == 1",
            "risky",
            "x.a / x.b > 1 && x.c == 1",
            "loop",
            "(x.a |> any(x > 1)) && x.c == 1",
            "sum",
            "x.a + x.b > 1");
    assertThat(Steps.json().then(matching(rules)).explain())
        .contains(
            "late: indexed by x.c\n",
            "risky: not indexed: a test before",
            "loop: not indexed: x.a |> any(x > 1) has to run",
            "sum: not indexed: it has no",
            "{a=*, b=*, c=*}");
    assertThat(parse("matching({a: x.k == 1})").explain()).contains("a: indexed by x.k");
    assertThat(matching(rules).uses().paths()).containsExactly("x.a", "x.b", "x.c", "x.a[*]");
  }

  @Test
  void traceSaysWhyARuleDidNotMatch() {
    for (Expr<?> expr :
        List.of(
            matching(rules("a", "x.n > 1", "b", "x.n > 0 && x.k == 'q'")),
            parse("matching({a: x.n > 1, b: x.n > 0 && x.k == 'q'})"))) {
      Trace trace = expr.trace(Map.of("n", 2, "k", "p"));
      assertThat(trace.value()).isEqualTo(List.of("a"));
      assertThat(trace.rule("b").orElseThrow().reasons())
          .extracting(Trace::text)
          .containsExactly("x.k == \"q\"");
      assertThat(trace.toString()).contains("b is false");
      assertThat(trace.rule("c")).isEmpty();
    }
  }

  @Test
  void aTraceHasTheFailureOfARule() {
    assertThat(
            attemptMatching(rules("a", "x.n > 1")).trace(Map.of()).rule("a").orElseThrow().value())
        .isInstanceOf(Failure.class);
  }

  @Test
  void stepsDifferIfTheirRulesAreInAnotherOrder() {
    assertThat(firstMatching(rules("a", "x > 0", "b", "x > 1")))
        .isEqualTo(firstMatching(rules("a", "x > 0", "b", "x > 1")))
        .isNotEqualTo(firstMatching(rules("b", "x > 1", "a", "x > 0")));
  }

  @Test
  void allOfIsAConjunction() {
    Rules rules = many(9, i -> Flow.allOf(x.at("n").gt(0), x.at("k").eq(i)));
    Both.of(matching(rules))
        .gives(Map.of("n", 1, "k", 4), List.of("r4"))
        .fails(Map.of("k", 4))
        .hasMessageStartingWith("In r0:");
    assertThat(matching(rules).explain()).contains("r4: indexed by x.n, x.k");
  }

  @Test
  void mistakesAreFoundBeforeAnyEvent() {
    assertThatThrownBy(() -> rules("a", "x.k == 1 && x.n > $least"))
        .isInstanceOf(TypeException.class)
        .hasMessageContainingAll("In a:", "$least");
    assertThatThrownBy(() -> rules("two\nlines", "true"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> parse("matching({a: true, a: false})").compile())
        .hasMessageContaining("earlier rule");
    assertThatThrownBy(() -> parse("matching({(x.k): true})").compile())
        .hasMessageContaining("cannot name a rule");
    Both.text("matching(x)")
        .fails(Map.of("a", true))
        .hasMessageContaining("from names to conditions");
  }

  @Test
  void aChangeLeavesTheOldSetAsItWas() {
    Rules before = many(9, i -> x.eq(i));
    Rules after = before.with("r1", x.eq(2)).without("r2").with("r2", x.gt(0));
    Both.of(matching(before)).gives(2, List.of("r2"));
    Both.of(matching(after)).gives(2, List.of("r1", "r2")).gives(3, List.of("r3", "r2"));
    assertThatThrownBy(() -> before.remove("r1")).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aSetThatIsDroppedIsCollectedWithItsCode() throws InterruptedException {
    List<WeakReference<Object>> dropped = usedAndDropped();
    for (int i = 0; i < 50 && dropped.stream().anyMatch(one -> !one.refersTo(null)); i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(dropped).allMatch(one -> one.refersTo(null));
  }

  private static List<WeakReference<Object>> usedAndDropped() {
    Rules rules = many(30, i -> x.at("n").mul(i).gt(50));
    Function<Object, List<String>> route =
        firstMatching(rules).then(parse("[x]")).then(Steps.<String>toList()).compile();
    IntStream.range(0, 500)
        .forEach(i -> assertThat(route.apply(Map.of("n", 10))).containsExactly("r6"));
    assertThat(Threadx.xf(Map.of("n", 10), firstMatching(rules))).isEqualTo("r6");
    return List.of(new WeakReference<>(rules), new WeakReference<>(route.getClass()));
  }

  @Test
  void storedRulesOpen() throws IOException, ClassNotFoundException {
    Expr<?> stored = SerializationTest.stored("rules");
    Both.of(stored).gives("{\"n\": 2}", List.of("z", "a"));
    Rules copy = SerializationTest.copy(rules("z", "x.n > 1", "denied", "x.getClass() != null"));
    Both.of(matching(copy)).fails(Map.of("n", 2)).isInstanceOf(DeniedException.class);
  }
}
