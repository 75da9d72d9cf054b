package dev.threadx.tour;

import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.json;
import static dev.threadx.Steps.lines;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.range;
import static dev.threadx.Steps.sum;
import static dev.threadx.Steps.toList;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.param;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.xl;
import static dev.threadx.Threadx.y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Condition;
import dev.threadx.Expr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the code that the README and the docs show. */
class DocsTest {
  private static final Path ROOT = Path.of("../..");

  record Order(double total) {}

  @Test
  void theReadmesExample() {
    List<Map<String, Object>> rows =
        List.of(
            Map.of("name", "ada", "a", List.of(3), "qty", 3, "time", 40),
            Map.of("name", "lin", "a", List.of(2), "qty", 2, "time", 2));
    Path path = Path.of("requests.jsonl");

    Condition enough = x.get("a").get(0).ge(3);
    Condition same = condition("x.get('a').get(0) >= 3");
    List<String> names = rows.stream().filter(enough).map(x.get("name").as(String.class)).toList();
    Number total = xl(path, lines(), map(String::strip), map(json()), map(x.get("time")), sum());
    Function<Object, Number> job =
        pipe(filter(x.get("qty").gt(param("min"))), map(x.get("time")), sum())
            .with("min", 2)
            .compile();

    assertThat(List.of(same, names, total, job.apply(rows)))
        .containsExactly(enough, List.of("ada"), 3287L, 40L);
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
    for (String page : List.of("README.md", "docs/java.md")) {
      List<String> blocks = blocks(Files.readString(ROOT.resolve(page)), "java");
      assertThat(blocks).isNotEmpty();
      blocks.stream()
          .filter(block -> !block.startsWith("import"))
          .forEach(block -> assertThat(tested).contains(squeeze(block)));
    }
  }

  @Test
  void everyExampleOfTheLanguageGivesWhatItShows() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/language.md"));
    Map<?, ?> row = (Map<?, ?>) xf(blocks(page, "json").get(0), json());
    List<MatchResult> examples =
        Pattern.compile("(?m)^\\| `([^`]+)` \\| `([^`]+)` \\|.*\\|$")
            .matcher(page)
            .results()
            .toList();
    assertThat(examples).hasSizeGreaterThan(50);
    for (MatchResult example : examples) {
      Expr<String> expr =
          parse("str(" + example.group(1).replace("\\|", "|") + ")").as(String.class);
      Object input = example.start() > page.indexOf("## The library") ? row.get("xs") : row;
      Object expected = xf(example.group(2), parse("json |> str"));
      assertThat(List.of(expr.interpret().apply(input), expr.compile().apply(input)))
          .as(example.group(1))
          .containsOnly((String) expected);
    }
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
