package dev.threadx.tour;

import static dev.threadx.Data.toJson;
import static dev.threadx.Data.toLong;
import static dev.threadx.Flow.attempt;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.json;
import static dev.threadx.Steps.lines;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.mapConcurrent;
import static dev.threadx.Steps.partition;
import static dev.threadx.Steps.range;
import static dev.threadx.Steps.sum;
import static dev.threadx.Steps.toList;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.xl;
import static dev.threadx.Threadx.y;
import static dev.threadx.validate.Validators.integer;
import static dev.threadx.validate.Validators.list;
import static dev.threadx.validate.Validators.object;
import static dev.threadx.validate.Validators.record;
import static dev.threadx.validate.Validators.string;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Condition;
import dev.threadx.Data;
import dev.threadx.Expr;
import dev.threadx.Flow;
import dev.threadx.Options;
import dev.threadx.Result;
import dev.threadx.Rules;
import dev.threadx.Split;
import dev.threadx.Steps;
import dev.threadx.Trace;
import dev.threadx.TypedCondition;
import dev.threadx.validate.Contract;
import dev.threadx.validate.UnknownKeys;
import dev.threadx.validate.Validator;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the code that the README and the docs show. */
class DocsTest {
  private static final Path ROOT = Path.of("../..");

  record Order(double total) {}

  @Test
  void embedding() {
    Options options =
        Options.restricted().withInput(Order.class).withFunction("vat", (Double net) -> net / 4);
    Condition rule = condition("x.total > 10 && vat(x.total) < $most", options).with("most", 5);

    Set<String> paths = rule.uses().paths();
    String why = rule.trace(new Order(40)).reasons().get(0).text();

    ToSql sql = new ToSql(Set.of("qty", "name"), new ArrayList<>());
    String where = sql.write(condition("x.qty > 2 || x.name == 'ada'").tree());

    assertThat(List.of(paths, why, where, sql.values()))
        .containsExactly(
            Set.of("x.total"), "vat(x.total) < 5", "((qty > ?) OR (name = ?))", List.of(2, "ada"));
    assertThatThrownBy(() -> condition("x.totl > 10", options))
        .hasMessage(blocks(page("embedding.md"), "text").get(0).stripTrailing());
  }

  @Test
  void architecture() {
    assertThat(parse("filter(x.qty > 500) |> map(x.time) |> sum", Options.trusted()).explain())
        .startsWith(blocks(page("architecture.md"), "text").get(1))
        .contains("jvm/Compiled ", "jvm/Loop ");
  }

  @Test
  void csv() {
    String text = "item;qty;price\npen;3;0,10\nink;NA;0,20\n";
    Number total =
        xl(
            text,
            Steps.csv(Map.of("exact", true, "nulls", List.of("NA"))),
            Steps.sumBy(x.get("price")));

    assertThat(total).hasToString("0.30");
    assertThat(xf(text, parse(page("csv.md").split("In text it is `|`\\.\n", -1)[1])))
        .isEqualTo(total);
  }

  @Test
  void rules() {
    Map<String, Condition> written = new LinkedHashMap<>();
    written.put("large", condition("x.kind == 'sale' && x.total > 100"));
    written.put("nordic", condition("x.region in ['no', 'se', 'dk']"));
    Rules rules = Rules.of(written);
    Function<Object, List<String>> route = Steps.json().then(Flow.matching(rules)).compile();
    List<String> names = route.apply("{\"kind\": \"refund\", \"region\": \"no\"}");

    Rules next = rules.with("large", condition("x.total > 500")).without("nordic");

    Trace trace = Flow.matching(next).trace(Map.of("total", 200));
    String why = trace.rule("large").orElseThrow().reasons().get(0).text();

    assertThat(List.of(names, why)).containsExactly(List.of("nordic"), "x.total > 500");
    assertThat(Flow.matching(rules).explain()).contains(blocks(page("rules.md"), "text").get(0));
    assertThat(Routes.run()).containsExactly(List.of("pager", "archive"), List.of("slow"));
  }

  @Test
  void scaling() {
    Split<Object> split = Split.of(parse("filter(x > 1) |> mean |> round"));
    Split.Partial merged = split.piece(List.of(1, 2)).merge(split.piece(List.of(7)));
    Object result = split.finish(merged);

    Function<Object, CompletableFuture<String>> fetch =
        id -> CompletableFuture.supplyAsync(() -> "#" + id);
    CompletableFuture<List<Object>> pages =
        pipe(mapConcurrent(8, fetch), toList()).applyAsync(List.of(1, 2));

    assertThat(List.of(result, pages.join())).containsExactly(5L, List.of("#1", "#2"));
  }

  @Test
  void validation() {
    List<List<Object>> parts =
        xf(List.of("1", "a"), map(attempt(toLong())), partition(x.get("ok")));

    Validator<Map<String, Object>> basket =
        object()
            .field("name", string().before(String::strip).minLength(1))
            .optional("sizes", list(integer().coerce().min(1)))
            .unknownKeys(UnknownKeys.REJECT);
    String errors = xf(Map.of("name", "ada", "sizes", List.of("2", 0)), basket, toJson());

    Validator<Order> order =
        record(Order.class).checkAt("total", o -> o.total() >= 0, "must not be negative");
    Order built = order.apply(Map.of("total", 5)).unwrap();

    assertThat(parts.get(0)).containsExactly(Result.ok(1L));
    assertThat(xf(parts.get(1), parse("single.error.input"))).isEqualTo("a");
    assertThat(errors).isEqualTo(blocks(page("validation.md"), "json").get(0).strip());
    assertThat(built).isEqualTo(new Order(5));
  }

  @Test
  void theReadmesExample() {
    List<Map<String, Object>> rows =
        List.of(
            Map.of("name", "ada", "a", List.of(3), "qty", 3, "time", 40),
            Map.of("name", "lin", "a", List.of(2), "qty", 2, "time", 2));
    Path path = Path.of("requests.jsonl");

    List<Order> orders = List.of(new Order(4), new Order(40));

    List<Order> byLambda = orders.stream().filter(o -> o.total() > 10).toList();
    List<Order> byPlaceholder = orders.stream().filter(x(Order::total).gt(10)).toList();
    Predicate<Object> enough = x.get("a").get(0).ge(3);
    Predicate<Object> same = condition("x.get('a').get(0) >= 3");
    Number total = xl(path, Steps.lines(), Steps.map(Steps.json()), Steps.sumBy(x.get("time")));
    Function<Object, Number> job =
        pipe(Steps.filter(x.get("qty").gt(2)), Steps.map(x.get("time")), Steps.sum()).compile();

    assertThat(byPlaceholder).isEqualTo(byLambda).hasSize(1);
    assertThat(List.of(same, total, job.apply(rows))).containsExactly(enough, 3287L, 40L);
  }

  @Test
  void threading() {
    List<?> sheet = List.of(AnswerSheet.question(2, Integer::sum, 3, 5, 3));

    List<Integer> r = xf(20, range(10, x, 3), toList());
    String s = xf(" a ", String::strip, call(String::repeat, 3), v -> v + "!");
    Object m = xf(3, call(Math.class, "max", 7));
    Condition correct = x.get("op").invoke(x.get("a"), x.get("b")).eq(x.get("answer"));
    boolean passed = xl(sheet, filter(correct), map(x.get("marks")), sum(), x.ge(3));

    assertThat(List.of(r, s, m, passed)).containsExactly(List.of(10, 13, 16, 19), "aaa!", 7, true);
  }

  @Test
  void theTypedForm() {
    List<Order> orders = List.of(new Order(4), new Order(40));

    TypedCondition<Order> large = x(Order::total).gt(10);
    List<Double> totals = xl(orders, filter(large), map(x(Order::total)), toList());
    Condition late = condition("x.days > 30").named("lateFee");

    assertThat(totals).containsExactly(40.0);
    assertThatThrownBy(() -> late.test(Map.of())).hasMessageStartingWith("In lateFee:");
  }

  interface Accounts {
    int open(String name);
  }

  @Test
  void contracts() {
    Accounts plain = String::length;

    Accounts checked =
        Contract.of(Accounts.class)
            .argument("open", 0, string().before(String::strip).minLength(1))
            .result("open", integer().min(1))
            .around(plain);

    assertThat(checked.open(" ada ")).isEqualTo(3);
  }

  @Test
  void compiling() {
    Condition enough = x.ge(3);

    Function<Object, Boolean> f = enough.compile();
    IntBinaryOperator plus = x.add(y).compile(IntBinaryOperator.class);
    ToDoubleFunction<Order> gross =
        x(Order.class).get(Order::total).mul(1.2).compile(ToDoubleFunction.class);

    assertThat(f.apply(3)).isTrue();
    assertThat(plus.applyAsInt(2, 3)).isEqualTo(5);
    assertThat(gross.applyAsDouble(new Order(10))).isEqualTo(12.0);
  }

  @Test
  void everyJavaBlockIsInThisFile() throws IOException {
    String tested =
        squeeze(Files.readString(Path.of("src/test/java/dev/threadx/tour/DocsTest.java")));
    // The example for Spark is run by its own module.
    for (String page :
        List.of(
            "README.md",
            "docs/java.md",
            "docs/embedding.md",
            "docs/validation.md",
            "docs/csv.md",
            "docs/rules.md",
            "docs/scaling.md")) {
      List<String> blocks =
          blocks(Files.readString(ROOT.resolve(page)).split("## Spark", -1)[0], "java");
      assertThat(blocks).isNotEmpty();
      blocks.stream()
          .filter(block -> !block.startsWith("import"))
          .forEach(block -> assertThat(tested).contains(squeeze(block)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"language.md", "library.md"})
  void everyExampleGivesWhatItShows(String name) {
    String page = page(name);
    Object input = xf(blocks(page, "json").get(0), json());
    List<MatchResult> examples =
        Pattern.compile("(?m)^\\| `([^`]+)` \\| `([^`]+)` \\|.*\\|$")
            .matcher(page)
            .results()
            .toList();
    assertThat(examples).hasSizeGreaterThan(25);
    for (MatchResult example : examples) {
      Expr<String> expr = parse(example.group(1).replace("\\|", "|")).then(toJson());
      assertThat(List.of(expr.interpret().apply(input), expr.compile().apply(input)))
          .as(example.group(1))
          .containsOnly(xf(example.group(2), json(), toJson()));
    }
  }

  @Test
  void theLibrarysPageHasEveryName() {
    String page = page("library.md");
    Stream.of(Steps.class, Data.class, Flow.class)
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(builder -> Modifier.isPublic(builder.getModifiers()))
        .forEach(
            builder ->
                assertThat(page).containsPattern("[`( \\[]" + builder.getName() + "[`(, \\])]"));
  }

  @Test
  void everyIdiomParses() {
    List<String> idioms =
        page("idioms.md")
            .lines()
            .filter(line -> line.endsWith("` |"))
            .flatMap(
                line ->
                    Stream.of(
                        line.substring(line.lastIndexOf(" | `") + 4, line.length() - 3)
                            .split("`, `", -1)))
            .toList();
    assertThat(idioms)
        .hasSizeGreaterThan(20)
        .allSatisfy(text -> parse(text.replace("\\|", "|")).compile());
  }

  private static String page(String name) {
    return String.join("\n", xf(ROOT.resolve("docs").resolve(name), lines())) + "\n";
  }

  @Test
  void theErrorIsAsShown() {
    String page = page("language.md");
    String error = blocks(page, "text").get(0).stripTrailing();
    assertThatThrownBy(
            () ->
                xf(
                    List.of(0, Map.of("a", List.of(1)), Map.of()),
                    parse(error.lines().findFirst().orElseThrow())))
        .hasMessage(error);
  }

  private static List<String> blocks(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String squeeze(String code) {
    return code.replaceAll("(?m)//.*$", "").replaceAll("\\s", "");
  }
}
