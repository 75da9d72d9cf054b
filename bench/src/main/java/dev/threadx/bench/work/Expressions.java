package dev.threadx.bench.work;

import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.x;
import static dev.threadx.bench.work.Peer.AVIATOR;
import static dev.threadx.bench.work.Peer.CEL;
import static dev.threadx.bench.work.Peer.CLOJURE;
import static dev.threadx.bench.work.Peer.JANINO;
import static dev.threadx.bench.work.Peer.JEXL;
import static dev.threadx.bench.work.Peer.MVEL2;
import static dev.threadx.bench.work.Peer.SPEL;

import dev.threadx.Condition;
import dev.threadx.Expr;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Conditions on single rows, beside a lambda and the peers. */
@SuppressWarnings("NullAway") // The lambdas know that each key is there, as their authors would.
final class Expressions {
  static final String ARITHMETIC = "x.price * x.qty - x.off * 2 > 10";
  static final String ARITHMETIC_IN_JAVA =
      "Map m = (Map) row; return ((Double) m.get(\"price\")).doubleValue() * ((Integer) m.get(\"qty\")).intValue()"
          + " - ((Integer) m.get(\"off\")).intValue() * 2 > 10";

  private static final int ROWS = 8192;
  private static final int RULES = 200;
  private static final String HOST = "T(" + Peer.Host.class.getName() + ")";

  private final Workload workload;
  private final Supplier<List<?>> rows;

  private Expressions(String name, String text, int count, int tests, Function<Random, ?> row) {
    workload = new Workload(Workload.Group.EXPRESSION, name, text, (long) count * tests);
    rows = Data.shared(() -> Data.rows(count, 1, row));
  }

  static List<Workload> all() {
    return List.of(
        path(),
        arithmetic(),
        records(false),
        records(true),
        strings(),
        answerSheet(),
        rules("rule of 30 conditions", ROWS, Data.rows(1, 2, random -> Rule.random(random, 10, 3))),
        mixed(),
        rules(
            RULES + " rules on each row",
            256,
            Data.rows(RULES, 3, random -> Rule.random(random, 1, 3))));
  }

  static boolean arithmetic(Object row) {
    Map<?, ?> m = (Map<?, ?>) row;
    return (Double) m.get("price") * (Integer) m.get("qty") - (Integer) m.get("off") * 2 > 10;
  }

  private static Workload arithmetic() {
    return of("arithmetic on maps", ARITHMETIC, Data::sale, Expressions::arithmetic)
        .peer(JANINO, ARITHMETIC_IN_JAVA + ";")
        .peer(SPEL, "['price'] * ['qty'] - ['off'] * 2 > 10.0")
        .peer(MVEL2, "price * qty - off * 2 > 10")
        .peer(AVIATOR, "price * qty - off * 2 > 10")
        .peer(JEXL, ARITHMETIC)
        .peer(CEL, "price * double(qty) - double(off * 2) > 10.0")
        .peer(
            CLOJURE,
            "(> (- (* (double (.get x \"price\")) (long (.get x \"qty\"))) (* (long (.get x \"off\")) 2)) 10.0)")
        .workload;
  }

  private static Workload path() {
    return of(
            "nested path",
            "x.get(\"a\").get(0) >= 3",
            Data::nested,
            row -> (Integer) ((List<?>) ((Map<?, ?>) row).get("a")).get(0) >= 3)
        .peer(JANINO, "return ((Integer) ((List) ((Map) row).get(\"a\")).get(0)).intValue() >= 3;")
        .peer(SPEL, "['a'][0] >= 3")
        .peer(MVEL2, "a[0] >= 3")
        .peer(AVIATOR, "a[0] >= 3")
        .peer(JEXL, "x.a[0] >= 3")
        .peer(CEL, "a[0] >= 3")
        .peer(CLOJURE, "(>= (long (.get ^java.util.List (.get x \"a\") 0)) 3)")
        .workload;
  }

  private static Workload records(boolean typed) {
    String text = "x.total * 1.2 > 50 && x.qty + 1 >= 300";
    Supplier<Condition> declared =
        () -> {
          Expr<Order> order = x(Order.class);
          return order.get(Order::total).mul(1.2).gt(50).and(order.get(Order::qty).add(1).ge(300));
        };
    return new Expressions(
            typed ? "records, typed" : "records, untyped", text, ROWS, 1, Data::order)
        .ours(
            () ->
                List.of(row -> ((Order) row).total() * 1.2 > 50 && ((Order) row).qty() + 1 >= 300),
            () -> List.of(typed ? declared.get() : condition(text)))
        .peer(JANINO, "Order o = (Order) row; return o.total() * 1.2 > 50 && o.qty() + 1 >= 300;")
        .peer(SPEL, "total * 1.2 > 50.0 && qty + 1 >= 300")
        .peer(MVEL2, "total * 1.2 > 50 && qty + 1 >= 300")
        .peer(AVIATOR, text)
        .peer(JEXL, text)
        .peer(CEL, "total * 1.2 > 50.0 && qty + 1 >= 300")
        .peer(CLOJURE, "(and (> (* (.total x) 1.2) 50.0) (>= (+ (.qty x) 1) 300))")
        .workload;
  }

  private static Workload strings() {
    String text = "x.name.startsWith(\"a\") && x.name.length() > 5 || x.city.endsWith(\"cd\")";
    return of(
            "string methods",
            text,
            Data::person,
            row -> {
              Map<?, ?> m = (Map<?, ?>) row;
              String name = (String) m.get("name");
              return (name.startsWith("a") && name.length() > 5)
                  || ((String) m.get("city")).endsWith("cd");
            })
        .peer(
            JANINO,
            "Map m = (Map) row; String name = (String) m.get(\"name\"); return name.startsWith(\"a\")"
                + " && name.length() > 5 || ((String) m.get(\"city\")).endsWith(\"cd\");")
        .peer(SPEL, "['name'].startsWith('a') && ['name'].length() > 5 || ['city'].endsWith('cd')")
        .peer(MVEL2, text.replace("x.", ""))
        .peer(
            AVIATOR,
            "string.startsWith(name, 'a') && string.length(name) > 5 || string.endsWith(city, 'cd')")
        .peer(JEXL, text)
        .peer(CEL, text.replace("x.", "").replace("length", "size"))
        .peer(
            CLOJURE,
            "(let [^String n (.get x \"name\")] (or (and (.startsWith n \"a\") (> (.length n) 5))"
                + " (.endsWith ^String (.get x \"city\") \"cd\")))")
        .workload;
  }

  static boolean isCorrect(Object row) {
    Map<?, ?> m = (Map<?, ?>) row;
    return ((IntBinaryOperator) m.get("op")).applyAsInt((Integer) m.get("a"), (Integer) m.get("b"))
        == (Integer) m.get("answer");
  }

  /** CEL has no values that are functions. */
  private static Workload answerSheet() {
    return of(
            "answer sheet",
            "x.get(\"op\")(x.get(\"a\"), x.get(\"b\")) == x.get(\"answer\")",
            Data::question,
            Expressions::isCorrect)
        .peer(
            JANINO,
            "Map m = (Map) row; return ((IntBinaryOperator) m.get(\"op\")).applyAsInt(((Integer) m.get(\"a\")).intValue(),"
                + " ((Integer) m.get(\"b\")).intValue()) == ((Integer) m.get(\"answer\")).intValue();")
        .peer(SPEL, "['op'].applyAsInt(['a'], ['b']) == ['answer']")
        .peer(MVEL2, "op.applyAsInt(a, b) == answer")
        .peer(AVIATOR, "host.call(op, a, b) == answer")
        .peer(JEXL, "x.op.applyAsInt(x.a, x.b) == x.answer")
        .peer(
            CLOJURE,
            "(== (.applyAsInt ^java.util.function.IntBinaryOperator (.get x \"op\") (int (.get x \"a\")) (int (.get x \"b\")))"
                + " (long (.get x \"answer\")))")
        .workload;
  }

  private static Workload mixed() {
    Function<String, String> spelt =
        read ->
            read.formatted("price")
                + " * "
                + read.formatted("qty")
                + " - "
                + read.formatted("off")
                + " * 2.0 > 10.0";
    return of(
            "mixed Integer, Long, Double",
            ARITHMETIC,
            Data::mixedSale,
            row -> {
              Map<?, ?> m = (Map<?, ?>) row;
              return ((Number) m.get("price")).doubleValue() * ((Number) m.get("qty")).doubleValue()
                      - ((Number) m.get("off")).doubleValue() * 2
                  > 10;
            })
        .peer(
            JANINO,
            "Map m = (Map) row; return "
                + spelt.apply("((Number) m.get(\"%s\")).doubleValue()")
                + ";")
        .peer(SPEL, spelt.apply(HOST + ".number(['%s'])"))
        .peer(MVEL2, spelt.apply("((Number) %s).doubleValue()"))
        .peer(AVIATOR, spelt.apply("%s"))
        .peer(JEXL, ARITHMETIC)
        .peer(CEL, spelt.apply("double(%s)"))
        .peer(
            CLOJURE,
            "(> (- (* (double (.get x \"price\")) (double (.get x \"qty\"))) (* (double (.get x \"off\")) 2.0)) 10.0)")
        .workload;
  }

  private static Workload rules(String name, int count, List<Rule> rules) {
    String sample =
        new Rule(rules.get(0).alternatives().subList(0, 1)).threadx()
            + (rules.size() > 1 ? ", ..." : " || ...");
    Expressions all =
        new Expressions(name, sample, count, rules.size(), Data::account)
            .ours(
                () -> Lambdas.of(rules),
                () -> rules.stream().map(rule -> condition(rule.threadx())).toList());
    for (Peer peer : Peer.values()) {
      all.peer(peer, () -> rules.stream().map(rule -> rule.source(peer)).toList());
    }
    return all.workload.warmUpLonger(rules.size() > 1 ? 5 : 1);
  }

  private static Expressions of(
      String name, String text, Function<Random, ?> row, Predicate<Object> lambda) {
    return new Expressions(name, text, ROWS, 1, row)
        .ours(() -> List.of(lambda), () -> List.of(condition(text)));
  }

  private Expressions ours(
      Supplier<List<Predicate<Object>>> lambdas, Supplier<List<Condition>> conditions) {
    workload
        .baseline("lambda", () -> Matches.of(rows.get(), lambdas.get()))
        .add(
            Workload.THREADX,
            () ->
                Matches.of(
                    rows.get(),
                    conditions.get().stream().<Predicate<Object>>map(Condition::compile).toList()))
        .add(Workload.DIRECT, () -> Matches.of(rows.get(), List.copyOf(conditions.get())));
    return this;
  }

  private Expressions peer(Peer peer, String source) {
    return peer(peer, () -> List.of(source));
  }

  private Expressions peer(Peer peer, Supplier<List<String>> sources) {
    workload.add(
        peer.title(),
        () -> {
          List<?> data = rows.get();
          return Matches.of(
              data, sources.get().stream().map(source -> peer.predicate(source, data)).toList());
        });
    return this;
  }
}
