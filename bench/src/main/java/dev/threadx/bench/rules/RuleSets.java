package dev.threadx.bench.rules;

import static dev.threadx.Flow.matching;
import static dev.threadx.Threadx.condition;

import dev.threadx.Condition;
import dev.threadx.Rules;
import dev.threadx.Steps;
import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Workload;
import dev.threadx.bench.work.Workload.Group;
import dev.threadx.bench.work.Workload.Task;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import software.amazon.event.ruler.Machine;
import tools.jackson.databind.json.JsonMapper;

/** Many rules on each event, beside a loop over lambdas and AWS Event Ruler. */
public final class RuleSets {
  public static final String RULER = "Event Ruler";
  public static final String STRUCTURED = "Event Ruler, structured";
  private static final int EVENTS = 512;
  private static final int BUILT = 10_000;

  private RuleSets() {}

  /** Some rules, by name, and events for them. */
  private record Case<T>(Map<String, Spelt<T>> rules, List<T> events) {
    static <T> Case<T> of(int size, Function<Random, Spelt<T>> rule, Function<Random, T> event) {
      Random random = new Random(size);
      Map<String, Spelt<T>> rules = new LinkedHashMap<>();
      IntStream.range(0, size).forEach(i -> rules.put("rule-" + i, rule.apply(random)));
      return new Case<>(rules, Stream.generate(() -> event.apply(random)).limit(EVENTS).toList());
    }

    List<String> texts() {
      return events.stream().map(new JsonMapper()::writeValueAsString).toList();
    }

    Rules ours() {
      Map<String, Condition> all = new LinkedHashMap<>();
      rules.forEach((name, rule) -> all.put(name, condition(rule.text())));
      return Rules.of(all);
    }

    Function<Object, List<String>> onJson() {
      return Steps.json().then(matching(ours())).compile();
    }

    Function<Object, List<String>> ruler() {
      return ruler(false);
    }

    Function<Object, List<String>> ruler(boolean structured) {
      Machine machine = Machine.builder().withStructuredMatching(structured).build();
      try {
        for (Map.Entry<String, Spelt<T>> rule : rules.entrySet()) {
          machine.addRule(rule.getKey(), rule.getValue().pattern());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }

      return event -> {
        try {
          return machine.rulesForJSONEvent((String) event);
        } catch (Exception e) {
          throw new IllegalStateException(e);
        }
      };
    }

    Function<T, List<String>> loop() {
      String[] names = rules.keySet().toArray(String[]::new);
      List<Predicate<T>> tests =
          new ArrayList<>(
              rules.values().stream().map(rule -> Objects.requireNonNull(rule.lambda())).toList());
      return event -> {
        List<String> matched = new ArrayList<>();
        for (int i = 0; i < names.length; i++) {
          if (tests.get(i).test(event)) {
            matched.add(names[i]);
          }
        }
        return matched;
      };
    }
  }

  public static List<Workload> all() {
    return List.of(
        onJson(Group.RULES_ON_JSON, "rules: 100 on JSON", payments(100)),
        onJson(Group.RULES_ON_JSON, "rules: 10,000 on JSON", payments(10_000)),
        onJson(Group.MOST_RULES_ON_JSON, "rules: 100,000 on JSON", payments(100_000)),
        onJson(
            Group.FRESH_RULES,
            "rules: 2,000 alerts on mixed JSON",
            Data.shared(() -> Case.of(2000, Alerts::rule, Alerts::event))),
        onRecords(Group.FEW_RULES, "rules: 100 on records", payments(100)),
        onRecords(Group.MANY_RULES, "rules: 10,000 on records", payments(10_000)),
        onRecords(
                Group.ARITHMETIC_RULES,
                "rules: 1,000 of arithmetic",
                Data.shared(
                    () ->
                        Case.of(1000, Routing::arithmetic, random -> Payment.random(random, 1000))))
            .warmUpLonger(8),
        building(payments(BUILT)),
        changing(payments(BUILT)),
        heap(payments(BUILT)));
  }

  private static Supplier<Case<Payment>> payments(int size) {
    return Data.shared(
        () ->
            Case.of(
                size,
                random -> Routing.indexable(random, size),
                random -> Payment.random(random, size)));
  }

  private static <T> Workload onJson(Group group, String name, Supplier<Case<T>> data) {
    Supplier<Function<Object, List<String>>> ruler = Data.shared(() -> data.get().ruler());
    Workload workload =
        new Workload(group, name, "json |> matching($rules)", EVENTS)
            .warmUpLonger(3)
            .baseline(RULER, () -> task(ruler.get(), data.get().texts()))
            .add(Workload.THREADX, () -> task(data.get().onJson(), data.get().texts()));
    // The heap has no room for a second machine of the largest size.
    return group.needsLargeHeap()
        ? workload
        : workload.add(STRUCTURED, () -> task(data.get().ruler(true), data.get().texts()));
  }

  private static <T> Workload onRecords(Group group, String name, Supplier<Case<T>> data) {
    return new Workload(group, name, "matching($rules)", EVENTS)
        .warmUpLonger(2)
        .baseline("lambdas", () -> task(data.get().loop(), data.get().events))
        .add(
            Workload.THREADX, () -> task(matching(data.get().ours()).compile(), data.get().events));
  }

  /**
   * From the rules' text to the answers for the events, since our indexes are finished on first
   * use.
   */
  private static Workload building(Supplier<Case<Payment>> data) {

    return new Workload(Group.RULES_BUILT, "rules: building 10,000", "Rules.of(rules)", 1)
        .add(RULER, () -> built(data.get(), Case::ruler))
        .add(Workload.THREADX, () -> built(data.get(), Case::onJson));
  }

  private static Task built(
      Case<Payment> data, Function<Case<Payment>, Function<Object, List<String>>> make) {
    List<String> texts = data.texts();
    return () -> task(make.apply(data), texts).run();
  }

  /** Each change is to the set that the last one gave, so some make the set anew. */
  private static Workload changing(Supplier<Case<Payment>> data) {
    return new Workload(
            Group.RULES_CHANGED, "rules: replacing one of 10,000", "rules.with(name, rule)", 1)
        .warmUpLonger(5)
        .baseline(
            "all anew",
            () -> {
              Map<String, Condition> all = new LinkedHashMap<>(data.get().ours());
              return () -> compiled(Rules.of(all));
            })
        .add(
            Workload.THREADX,
            () -> {
              Rules[] latest = {data.get().ours()};
              List<Map.Entry<String, Condition>> all = List.copyOf(latest[0].entrySet());
              Random random = new Random(1);
              return () -> {
                Map.Entry<String, Condition> rule = all.get(random.nextInt(all.size()));
                latest[0] = latest[0].with(rule.getKey(), rule.getValue());
                return compiled(latest[0]);
              };
            });
  }

  private static Object compiled(Rules rules) {
    return matching(rules).compile().apply(Payment.random(new Random(1), BUILT));
  }

  private static Workload heap(Supplier<Case<Payment>> data) {
    return new Workload(Group.HEAP, "rules: heap for 10,000", "Rules.of(rules)", 1)
        .add(RULER, () -> () -> kept(data.get(), Case::ruler))
        .add(Workload.THREADX, () -> () -> kept(data.get(), Case::onJson));
  }

  /** In bytes, once the events have gone through it. The first is made only to load the classes. */
  private static long kept(
      Case<Payment> data, Function<Case<Payment>, Function<Object, List<String>>> make) {
    List<String> texts = data.texts();
    List<Task> alive = new ArrayList<>();
    long[] used = new long[2];
    try {
      for (int i = 0; i < used.length; i++) {
        alive.add(task(make.apply(data), texts));
        alive.get(i).run();
        System.gc();
        used[i] = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      }
    } finally {
      Reference.reachabilityFence(alive);
    }
    return used[1] - used[0];
  }

  /** The answer is the same in whatever order the names come. */
  private static <T> Task task(Function<? super T, List<String>> route, List<T> events) {
    return () -> {
      long sum = 0;
      for (T event : events) {
        for (String name : route.apply(event)) {
          sum += name.hashCode();
        }
      }
      return sum;
    };
  }
}
