package dev.threadx.compiler;

import static dev.threadx.Flow.attemptMatching;
import static dev.threadx.Flow.firstMatching;
import static dev.threadx.Flow.matching;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Condition;
import dev.threadx.Data;
import dev.threadx.Options;
import dev.threadx.Rules;
import dev.threadx.Steps;
import dev.threadx.ThreadxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Random rules on dirty events, beside a loop that is written here. */
class MatchingAgreementTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int ROUNDS = Integer.getInteger("rounds", 9);

  private final List<Object> calls = new ArrayList<>();

  private Options withFunctions(Options options) {
    return options
        .withFunction("note", (Object value) -> calls.add(value))
        .withFunction(
            "change",
            (Object event) -> {
              if (event instanceof LinkedHashMap<?, ?> map) {
                map.remove(calls.size() % 2 == 0 ? "n" : "kind");
              }
              return calls.add("changed");
            });
  }

  private Condition rule(RandomRules random, boolean arithmetic, boolean acts) {
    Options options =
        random.pick(
            Options.restricted(),
            Options.trusted(),
            Options.restricted().withMaxSteps(1).withMaxBuilt(1));
    return condition(arithmetic ? random.arithmetic() : random.rule(acts), withFunctions(options));
  }

  /** The names that match, the failures, and the calls. */
  private String byLoop(Map<String, Predicate<Object>> rules, Object event) {
    calls.clear();
    List<String> matched = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    rules.forEach(
        (name, rule) -> {
          try {
            if (rule.test(event)) {
              matched.add(name);
            }
          } catch (ThreadxException e) {
            failed.add(name + " " + e.getClass().getSimpleName());
          }
        });
    return List.of(matched, failed, calls).toString();
  }

  private String byStep(Function<Object, Rules.Outcome> step, Object event) {
    calls.clear();
    Rules.Outcome outcome = step.apply(event);
    return List.of(
            outcome.matched(),
            outcome.failed().entrySet().stream()
                .map(e -> e.getKey() + " " + e.getValue().exception().getClass().getSimpleName())
                .toList(),
            calls)
        .toString();
  }

  @Test
  void setsThatChangeGiveWhatTheLoopGives() {
    for (int round = 0; round < ROUNDS; round++) {
      long seed = SEED * 1000 + round;
      RandomRules random = new RandomRules(seed);
      boolean arithmetic = round % 9 == 4;
      Map<String, Condition> plain = new LinkedHashMap<>();
      for (int i = arithmetic ? 12 : random.pick(4, 30, 120); i > 0; i--) {
        plain.put("r" + i, rule(random, arithmetic, round % 3 == 0));
      }
      Rules rules = Rules.of(plain);
      for (int version = 0; version < 2; version++) {
        assertThat(rules).containsExactlyEntriesOf(plain);
        Map<String, Predicate<Object>> loop = new LinkedHashMap<>();
        plain.forEach((name, rule) -> loop.put(name, rule.interpret()));
        Function<Object, Rules.Outcome> step = attemptMatching(rules).compile();
        Both all = Both.of(matching(rules));
        Both first = Both.of(firstMatching(rules));
        for (int i = 0; i < (arithmetic ? 400 : 50); i++) {
          long own = (seed * 1000 + i) * 0x9E3779B97F4A7C15L + version;
          // A rule may change its event.
          Supplier<Object> event = () -> new RandomRules(own).event(false);
          assertThat(byStep(step, event.get()))
              .as(() -> "seed " + seed + ", " + event.get() + ", " + plain)
              .isEqualTo(byLoop(loop, event.get()));
          if (round % 3 != 0) {
            all.onFresh(event);
            first.onFresh(event);
          }
        }
        for (int i = random.pick(1, 9, 60); i > 0; i--) {
          String name = "r" + random.pick(1, 2, 3, 4, 20, 200, 201, 202 + i);
          Condition rule = random.pick(true, true, false) ? rule(random, arithmetic, false) : null;
          plain.compute(name, (unused, old) -> rule);
          rules = rule == null ? rules.without(name) : rules.with(name, rule);
        }
      }
    }
  }

  @Test
  void rulesWrittenInPlaceOrReadFromJsonAgreeToo() {
    for (int round = 0; round < ROUNDS; round++) {
      RandomRules random = new RandomRules(SEED * 1000 + round);
      Map<String, Condition> rules = new LinkedHashMap<>();
      StringJoiner text = new StringJoiner(", ", "({", "})");
      for (int i = random.pick(2, 6, 25); i > 0; i--) {
        String rule = random.rule(false);
        rules.put("r" + i, condition(rule));
        text.add("r" + i + ": " + rule);
      }
      String step = random.pick("matching", "firstMatching");
      Options options =
          random.pick(
              Options.trusted(),
              Options.restricted(),
              Options.restricted().withMaxSteps(1).withMaxBuilt(1));
      Both written = Both.of(parse(step + text, options));
      Both attempted =
          Both.of(
              parse(
                  "attemptMatching" + text + " |> [x.matched, x.failed |> mapValues(x.message)]"));
      List<Both> fromJson =
          List.of(Both.text("json |> " + step + text), Both.of(Steps.json().then(matching(rules))));
      for (int i = 0; i < 60; i++) {
        Object event = random.event(false);
        written.on(event);
        attempted.on(event);
        String json = xf(random.event(true), Data.toJson());
        fromJson.forEach(both -> both.on(json));
      }
    }
  }
}
